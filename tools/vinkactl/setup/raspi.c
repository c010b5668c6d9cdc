// SPDX-License-Identifier: GPL-2.0-only
/* The systems that a Raspberry Pi's firmware boots: Raspberry Pi OS, Debian and Ubuntu. */
#include <string.h>

#include "config-txt.h"

#define DEBIAN_HOOK	"/etc/kernel/postinst.d/z50-raspi-firmware"
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"

/*
 * Ubuntu's flash-kernel gathers a new kernel's overlays from here too. A hook in
 * /etc/kernel/postinst.d would be too early: under dpkg, flash-kernel waits for its trigger.
 */
#define FLASH_KERNEL	"/etc/flash-kernel/dtbs/overlays"

/*
 * Debian's hook is not run, because it rewrites the kernel, cmdline.txt and config.txt in place.
 * config.txt gets the lines that the hook will give it.
 */
static void enable(const struct boot *boot, const struct load *load, const struct load *next)
{
	if (boot->settings_file)
		config_txt_enable(boot->settings_file, load, next);
	config_txt_enable(next && !boot->settings_file ? next->file : boot->file, load, next);
}

static void disable(const struct boot *boot, const struct load *load)
{
	config_txt_disable(load->file, load);
	if (boot->settings_file && !strcmp(load->file, boot->settings_file))
		config_txt_disable(boot->file, load);
}

static const struct system raspberry_pi_os = { "Raspberry Pi OS", true, "vinka-", enable, disable };
static const struct system debian = { "Debian on a Raspberry Pi", true, "vinka-", enable, disable };
static const struct system ubuntu = { "Ubuntu on a Raspberry Pi", true, "vinka-", enable, disable };

/* The hook writes config.txt anew, and ends it with the custom file. */
static void find_debian(struct boot *boot, const char *partition)
{
	struct config_txt custom = config_txt_read(partition, DEBIAN_CUSTOM);

	boot->system = &debian;
	boot->settings_file = DEBIAN_CUSTOM;
	for (int i = 0; i < boot->num_loads; i++)
		boot->loads[i].fleeting = true;

	for (int i = 0; i < custom.num_loads; i++) {
		const char *text = custom.loads[i].text;
		int at = 0;

		while (at < boot->num_loads &&
		       (!boot->loads[at].fleeting || strcmp(boot->loads[at].text, text)))
			at++;
		if (at < boot->num_loads)
			boot->loads[at] = custom.loads[i];
		else
			APPEND(boot->loads, boot->num_loads, custom.loads[i]);
	}
}

/* A kernel that is installed but not yet tried waits in new/, which will become current/. */
static void find_ubuntu(struct boot *boot, const char *partition)
{
	char *waiting = format("%s/new/overlays", partition);
	int count = 0;

	boot->system = &ubuntu;
	boot->mirrors = NULL;
	APPEND(boot->mirrors, count, FLASH_KERNEL);
	if (host_has(waiting))
		APPEND(boot->mirrors, count, waiting);
	APPEND(boot->mirrors, count, NULL);
}

static char *overlay_folder(const char *partition, const struct config_txt *config)
{
	char *folder = format("%s/%s%s", partition, config->os_prefix, config->overlay_prefix);

	/* The firmware puts os_prefix in front only if that leads to a README. */
	if (*config->overlay_prefix == '/' || !host_has(format("%sREADME", folder)))
		folder = format("%s/%s", partition, config->overlay_prefix);
	return format("/%s", join(split(folder, "/"), "/"));
}

bool raspi_find(struct boot *boot)
{
	/* Raspberry Pi OS 12 keeps a stub in /boot/config.txt. */
	const char *partition = host_has("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	char *file = format("%s/config.txt", partition);
	struct config_txt config = config_txt_read(partition, file);

	if (!host_has(file) || (board_has_tree() && !board_is_pi()))
		return false;
	/* U-Boot may load a tree of its own, in place of the firmware's. */
	if (strstr(config.kernel, "u-boot") && u_boot_menu_find(boot))
		return true;
	if (!ends_with(config.overlay_prefix, "/")) {
		boot->obstacle = format("The overlay_prefix in %s is not a folder.", file);
		return true;
	}

	boot->system = &raspberry_pi_os;
	boot->file = file;
	boot->folder = overlay_folder(partition, &config);
	boot->loads = config.loads;
	boot->num_loads = config.num_loads;

	/* Raspberry Pi OS has a hook of the same name, which leaves config.txt alone. */
	if (strstr(host_read(DEBIAN_HOOK).data ?: "", DEBIAN_CUSTOM))
		find_debian(boot, partition);
	else if (!strcmp(config.os_prefix, "current/") || host_has("/etc/flash-kernel"))
		find_ubuntu(boot, partition);
	return true;
}
