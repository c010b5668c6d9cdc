// SPDX-License-Identifier: GPL-2.0-only
/* From a node in the running device tree to a driver that is bound to it. */
#include <stdlib.h>
#include <string.h>
#include <syslog.h>

#include "board/device.h"
#include "dt/chips.h"
#include "doctor.h"

#define BLACKLISTS	"/etc/modprobe.d/*.conf|/lib/modprobe.d/*.conf"
#define DEFERRED	"/sys/kernel/debug/devices_deferred"
#define TAKE_OVER	"/etc/modprobe.d/vinka-take-over.conf"

static void explain_no_device(const struct node *node)
{
	const struct node *bus = node->parent;
	const char *bus_driver = device_driver(device_at_path(node_path(bus)));

	if (!node_is_enabled(bus)) {
		fault("%s is on a bus that is turned off.", node_path(node));
		advise("Turn %s on, and reboot. On a Raspberry Pi, the line", node_path(bus));
		if (starts_with(bus->name, "spi")) {
			advise("dtparam=spi=on in config.txt does that for SPI0.");
		} else {
			advise("dtparam=i2c_arm=on in config.txt does that for I2C bus 1, and");
			advise("dtparam=i2c_vc=on for bus 0.");
		}
	} else if (node_is_gpio_bus(bus) && !node_is_ours(bus) && !bus_driver) {
		fault("%s is on a bus that has no driver.", node_path(node));
		advise("Its pins may be in use, or the kernel may lack the module. Try:");
		cure("sudo modprobe %s", property_string(bus, "compatible"));
	} else if (!node_is_ours(bus) || bus_driver) {
		fault("the kernel has made no device for %s.", node_path(node));
		advise("The driver of its bus is missing, or has refused it. The log may say why:");
		cure("sudo dmesg | grep -F %s", node->name);
	}
}

/* The module that modprobe would load for a node, or NULL. */
static const char *module_of(const struct node *node)
{
	const char *aliases = root_text("/lib/modules/%s/modules.alias", kernel_running());
	const char *module = NULL;

	for (const char **each = property_strings(node, "compatible"); *each && !module; each++)
		module = line_after(aliases, format("alias of:N*T*C%s ", *each));
	return module;
}

static void explain_not_loaded(const struct node *node, const char *module)
{
	fault("the module %s, which %s needs, is not loaded.", module, node_path(node));
	for (const char **conf = root_glob(BLACKLISTS); *conf; conf++) {
		char *rest = line_after(root_read(*conf).data, format("blacklist %s", module));

		if (rest && !*rest)
			advise("%s blacklists it: take that line out.", *conf);
	}
	advise("Load it:");
	cure("sudo modprobe %s", module);
}

/* What a deferred probe waits for, which may be "", or NULL if the probe is not deferred. */
static const char *deferral(const char *device)
{
	char *list = root_read(DEFERRED).data;

	if (!list)
		note_unchecked("the list of deferred probes, in debugfs");
	while (list) {
		char *line = strsep(&list, "\n");

		if (!strcmp(strsep(&line, "\t"), path_name(device)))
			return line ?: "";
	}
	return atoi(root_text("%s/waiting_for_supplier", device) ?: "0") ? "" : NULL;
}

static void cure_by_probing(const char *device)
{
	cure("echo %s | sudo tee %s/drivers_probe", path_name(device), device_bus(device));
}

static void explain_unbound(const struct node *node, const char *device)
{
	const char *chip = node_chip(node) ?: "bitbang-bus", *module = module_of(node);
	const char *path = node_path(node), *why;

	if (module && !root_has("/sys/module/%s", module)) {
		explain_not_loaded(node, module);
		return;
	}

	why = deferral(device);
	if (why) {
		fault("the probe of %s is deferred.", path);
		if (*why)
			advise("The kernel says: %s", why);
		advise("Its GPIO controller or its regulator has no driver yet. Check that");
		advise("the node for that is enabled, and have udev load what is missing:");
		cure("sudo udevadm trigger --action=add");
		return;
	}

	why = log_last(device, LOG_ERR);
	if (why) {
		fault("the driver refused %s. The log says:", path);
		advise("%s", why);
		advise("If that is about the overlay, correct it with \"sudo vinkactl add\".");
		advise("If it is about the chip, check its supply and wires, and try again:");
		cure_by_probing(device);
	} else if (!module && !*root_glob(format("/sys/bus/*/drivers/*%s", chip))) {
		fault("no driver for %s (%s) is loaded, and modprobe knows of none.", path,
		      property_string(node, "compatible"));
		advise("Check that name. If it is right, run this in the project's folder:");
		cure("sudo make install");
	} else {
		fault("no driver is bound to %s. It was unbound, or its probe failed.", path);
		advise("Try again, and then run \"sudo vinkactl doctor\":");
		cure_by_probing(device);
	}
}

/* The TM16xx driver binds to the same nodes as ours, and keeps them until it is told not to. */
static void explain_other_driver(const struct node *node, const char *driver)
{
	const char *modules = starts_with(driver, "tm16xx") ? "tm16xx*" : driver;

	note("%s is held by the driver %s, and not by ours.", node_path(node), driver);
	if (*root_glob(format("/sys/module/%s/initstate", modules))) {
		advise("To hand it over, run this and reboot:");
		advise("echo 'install %s /bin/true' | sudo tee " TAKE_OVER, modules);
	} else if (modules == driver) {
		advise("That driver is built in, so only a kernel without it can hand it over.");
	} else {
		advise("That driver is built in. To hand it over, add this to the kernel's");
		advise("command line: initcall_blacklist=tm16xx_i2c_driver_init,%s",
		       "tm16xx_spi_driver_init");
	}
}

/* A chip that can answer, such as the TM1637, stays bound while it does not. The log tells. */
static void check_answer(const struct node *node, const char *device)
{
	const char *last = log_last_saying(device, "answer"), *warning;

	if (last && ends_with(last, "retrying")) {
		fault("the chip of %s does not answer rightly. The log says:", node_path(node));
		advise("%s", last);
		advise("It lights by itself as soon as that is mended.");
		return;
	}
	warning = log_last(device, LOG_WARNING);
	if (warning && !(last && strstr(warning, "answer")))
		note("the last warning about %s was: %s", node_path(node), warning);
}

/* Whether a display on @device, or one of its lines of text, has a @file of that name. */
static bool has_file(const char *device, const char *file)
{
	return *root_glob(format("%1$s/leds/*/%2$s|%1$s/leds/*/digits-*/%2$s", device, file));
}

/*
 * After an upgrade the old drivers run until the next boot. Those of 1.0.0 have no "layout", and
 * those of 1.1.0 no "notice".
 */
static void check_version(const struct node *node, const char *device)
{
	if ((!has_file(device, "ram") || has_file(device, "layout")) &&
	    (!has_file(device, "message") || has_file(device, "notice")))
		return;
	fault("the driver that runs %s is older than this vinkactl.", node_path(node));
	advise("Load the new one:");
	cure("sudo reboot");
}

static void check_node(const struct node *node)
{
	const char *device = device_at_path(node_path(node)), *driver = device_driver(device);

	if (!device) {
		explain_no_device(node);
	} else if (!driver) {
		if (check_pins_of(node))
			explain_unbound(node, device);
	} else if (!*root_glob(format("%s/leds/*/ram", device)) &&
		   matches_one_of(driver, "tm16xx*|tm1628")) {
		explain_other_driver(node, driver);
	} else {
		check_pins_of(node);
		check_version(node, device);
		check_answer(node, device);
	}
}

void check_nodes(void)
{
	for (struct node *node = tree_live(); node; node = node_after(node))
		if (node_is_wanted(node))
			check_node(node);
}
