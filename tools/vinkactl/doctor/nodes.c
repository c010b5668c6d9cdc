// SPDX-License-Identifier: GPL-2.0-only
/* From a node in the running device tree to a driver that is bound to it. */
#include <stdlib.h>
#include <string.h>
#include <syslog.h>

#include "board/gpio.h"
#include "doctor.h"

#define VENDOR		"vinka,"
#define BLACKLISTS	"/etc/modprobe.d/*.conf|/lib/modprobe.d/*.conf"
#define DEFERRED	"/sys/kernel/debug/devices_deferred"

static const char *compatible_of(const struct node *node)
{
	return property_string(node, "compatible") ?: "";
}

/* A chip, or a bus that chips share */
static bool is_ours(const struct node *node)
{
	return node_is_display(node) || node_is_compatible(node, VENDOR "bitbang-bus");
}

/* Whether a node is ours and is meant to be used, even if another driver's bus is not. */
bool node_is_wanted(const struct node *node)
{
	return is_ours(node) && is_one_of(property_string(node, "status") ?: "okay", "okay|ok") &&
	       (!is_ours(node->parent) || node_is_wanted(node->parent));
}

/* The node's device, as a path under /sys/bus, or NULL. */
static const char *device_of(const struct node *node)
{
	for (const char **device = root_glob("/sys/bus/*/devices/*"); *device; device++)
		if (node_of_device(*device) == node)
			return *device;
	return NULL;
}

static bool is_bound(const char *device)
{
	return device && root_has("%s/driver", device);
}

static void explain_no_device(const struct node *node)
{
	const struct node *bus = node->parent;

	if (!node_is_enabled(bus)) {
		fault("%s is on a bus that is turned off.", node_path(node));
		advise("Turn %s on, and reboot. On a Raspberry Pi, the line", node_path(bus));
		advise("dtparam=i2c_arm=on in config.txt does that for I2C.");
	} else if (!is_ours(bus) || is_bound(device_of(bus))) {
		fault("the kernel has made no device for %s.", node_path(node));
		advise("The driver of its bus is missing, or has refused it. The log may say why:");
		command("sudo dmesg | grep -F %s", node->name);
	}
}

/* The module that modprobe would load for a node, or NULL. */
static const char *module_of(const struct node *node)
{
	return line_after(root_text("/lib/modules/%s/modules.alias", kernel_running()),
			  format("alias of:N*T*C%s ", compatible_of(node)));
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
	command("sudo modprobe %s", module);
}

/* What a deferred probe waits for, which may be "", or NULL if the probe is not deferred. */
static const char *deferral(const char *device)
{
	char *list = root_read(DEFERRED).data;

	if (!list)
		unseen("the list of deferred probes, in debugfs");
	while (list) {
		char *line = strsep(&list, "\n");

		if (!strcmp(strsep(&line, "\t"), path_name(device)))
			return line ?: "";
	}
	return atoi(root_text("%s/waiting_for_supplier", device) ?: "0") ? "" : NULL;
}

static void command_to_probe(const char *device)
{
	command("echo %s | sudo tee %.*s/drivers_probe", path_name(device),
		(int)(strstr(device, "/devices/") - device), device);
}

static void explain_unbound(const struct node *node, const char *device)
{
	const char *chip = compatible_of(node) + strlen(VENDOR), *module = module_of(node);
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
		command("sudo udevadm trigger --action=add");
		return;
	}

	why = log_last(device, LOG_ERR);
	if (why) {
		fault("the driver refused %s. The log says:", path);
		advise("%s", why);
		advise("If that is about the overlay, correct it with \"sudo vinkactl add\".");
		advise("If it is about the chip, check its supply and wires, and try again:");
		command_to_probe(device);
	} else if (!module && !*root_glob(format("/sys/bus/*/drivers/*%s", chip))) {
		fault("no driver for %s (%s) is loaded, and modprobe knows of none.", path,
		      compatible_of(node));
		advise("Check that name. If it is right, run this in the project's folder:");
		command("sudo make install");
	} else {
		fault("no driver is bound to %s. It was unbound, or its probe failed.", path);
		advise("Try again, and then run \"sudo vinkactl doctor\":");
		command_to_probe(device);
	}
}

/* Who has the pin of @use, if that is anyone but its node. */
static const char *rival(const struct pin_use *use, bool bound)
{
	const char *holder = pin_function_holder(use->pin);
	struct pin_use *uses;
	int count;

	/* A driver that is bound has got its lines from gpiolib, which gives each out once. */
	if (holder || bound)
		return holder;

	count = pin_uses(tree_live(), &uses);
	for (int i = 0; i < count; i++)
		if (uses[i].node != use->node && pin_equal(uses[i].pin, use->pin) &&
		    is_bound(device_of(uses[i].node)))
			return node_path(uses[i].node);
	return pin_gpio_holder(use->pin);
}

/* Most pin controllers hand over a pin that is in use with no error, so look even if @bound. */
static bool check_pins(const struct node *node, bool bound)
{
	struct pin_use *uses;
	int count = pin_uses(tree_live(), &uses), before = report_faults();

	for (const struct pin_use *use = uses; use < uses + count; use++) {
		const char *holder;

		if (use->node != node)
			continue;
		if (pin_blind_spot())
			unseen("whether I2C, a UART or the like is using a display's pins");
		holder = rival(use, bound);
		if (!holder)
			continue;
		fault("%s of %s is %s, which %s is using.", use->property, node_path(node),
		      pin_name(use->pin), holder);
		advise("Turn that off, or move the wire to a free pin and start again:");
		command("sudo vinkactl remove");
		command("sudo vinkactl add");
	}
	return report_faults() == before;
}

/* A new vinkactl runs at once, and new modules only once they are loaded. */
static void check_version(const struct node *node, const char *device)
{
	if (!*root_glob(format("%s/leds/*/ram", device)) ||
	    *root_glob(format("%s/leds/*/layout", device)))
		return;
	fault("the driver that runs %s is older than this vinkactl.", node_path(node));
	advise("Load the new one:");
	command("sudo reboot");
}

static void check_node(const struct node *node)
{
	const char *device = device_of(node), *warning;

	if (!device) {
		explain_no_device(node);
	} else if (is_bound(device)) {
		check_pins(node, true);
		check_version(node, device);
		warning = log_last(device, LOG_WARNING);
		if (warning)
			note("the last warning about %s was: %s", node_path(node), warning);
	} else if (check_pins(node, false)) {
		explain_unbound(node, device);
	}
}

void check_nodes(void)
{
	for (struct node *node = tree_live(); node; node = node_after(node))
		if (node_is_wanted(node))
			check_node(node);
}
