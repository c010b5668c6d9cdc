// SPDX-License-Identifier: GPL-2.0-only
/* Whether each kernel has its headers and a build of the drivers. The installer asks here too. */
#include <elf.h>
#include <stdio.h>
#include <string.h>

#include "boot/find.h"
#include "doctor.h"

#define MODULES		"/lib/modules"
#define DKMS_TREE	"/var/lib/dkms/vinka"
#define DKMS_SOURCE	"/usr/src/vinka-"

/* What stays the same when a kernel is upgraded: 6.6.51+rpt-rpi-v8 has "rpi-v8". */
static const char *flavour(const char *release)
{
	const char *rest = strchrnul(release, '-');

	rest += !!*rest;
	return matches_one_of(rest, "[0-9]*-*|rpi[0-9]*-*") ? strchr(rest, '-') + 1 : rest;
}

/* A folder in /lib/modules proves nothing: headers make one, and a removed kernel leaves one. */
static bool is_installed(const char *release)
{
	return root_has(MODULES "/%s/kernel", release);
}

/* The kernel that an upgrade has brought for the next boot, or NULL. */
static const char *kernel_next(void)
{
	const char *running = kernel_running(), *next = NULL;

	for (const char **folder = root_glob(MODULES "/*"); *folder; folder++) {
		const char *release = path_name(*folder);

		if (strverscmp(release, next ?: running) > 0 && is_installed(release) &&
		    !strcmp(flavour(release), flavour(running)))
			next = release;
	}
	return next;
}

/* The package with this kernel's headers, and then the one that brings those of its successors. */
char *kernel_headers(const char *release)
{
	/* Armbian has no package for each version. */
	if (matches_one_of(flavour(release), "current-*|edge-*|legacy-*|vendor-*"))
		return format("linux-headers-%s", flavour(release));
	/* Raspberry Pi OS before 12 */
	if (matches_one_of(release, "*[0-9]+|*-v7l+"))
		return format("raspberrypi-kernel-headers");
	if (!*flavour(release))
		return format("linux-headers-%s", release);
	return format("linux-headers-%s linux-headers-%s", release, flavour(release));
}

static bool has_headers(const char *release)
{
	return root_has(MODULES "/%s/build/Makefile", release);
}

/* Whether modprobe would find the drivers, or they are a part of the kernel. */
static bool has_drivers(const char *release)
{
	char *index = root_text(MODULES "/%s/modules.dep", release);

	while (index) {
		char *line = strsep(&index, "\n"), *path = strsep(&line, ":");

		if (matches_one_of(path, "*/vinka-display.ko*"))
			return root_has(MODULES "/%s/%s", release, path);
	}
	return strstr(root_text(MODULES "/%s/modules.builtin", release) ?: "", "/vinka-display.ko");
}

/* The latest version whose source DKMS can build, or NULL. */
static const char *dkms_version(void)
{
	char *latest = NULL;

	for (const char **conf = root_glob(DKMS_SOURCE "[0-9]*/dkms.conf"); *conf; conf++) {
		char *version = up_to(*conf + strlen(DKMS_SOURCE), "/");

		if (!latest || strverscmp(version, latest) > 0)
			latest = version;
	}
	return latest;
}

static bool system_is_32_bit(void)
{
	struct blob shell = root_read("/bin/sh");

	return shell.size > EI_CLASS && starts_with(shell.data, ELFMAG) &&
	       shell.data[EI_CLASS] == ELFCLASS32;
}

/*
 * The config.txt beside a 32-bit kernel that can run this Raspberry Pi, or NULL. A Pi 5 never had
 * one, and newer releases have dropped the Pi 4's: arm_64bit=0 would then stop the board booting.
 */
static const char *config_for_32_bits(void)
{
	const struct boot *boot = boot_find();
	const char *image = board_matches("brcm,bcm2711") ? "kernel7l.img" : "kernel7.img";

	if (!boot->system || !boot->system->pi_firmware || board_matches("brcm,bcm2712"))
		return NULL;
	if (!root_has("%.*s%s", (int)(path_name(boot->file) - boot->file), boot->file, image))
		return NULL;
	return boot->file;
}

/* Report a 64-bit kernel under a 32-bit system, and return false if that is what this is. */
bool check_word_size(const char *release)
{
	const char *config;

	if (!matches_one_of(flavour(release), "v8*|2712*|rpi-v8*|rpi-2712*|*arm64*") ||
	    !system_is_32_bit())
		return true;

	fault("Linux %s is a 64-bit kernel under a 32-bit system.", release);
	advise("The system has no headers and compiler that can build modules for it.");
	config = config_for_32_bits();
	if (config) {
		advise("Boot the 32-bit kernel instead, and then install the drivers again:");
		cure("printf '\\n[all]\\narm_64bit=0\\n' | sudo tee -a %s", config);
		cure("sudo reboot");
	} else {
		advise("Install the 64-bit edition of the system. This one has no 32-bit kernel");
		advise("for this board, so arm_64bit=0 would stop it from booting.");
	}
	return false;
}

static bool check_config(const char *release, const char *role)
{
	char *config = root_text(MODULES "/%s/build/.config", release);

	if (strverscmp(release, "6.1") >= 0 &&
	    (!config || line_after(config, "CONFIG_LEDS_CLASS=")))
		return true;
	fault("%s, Linux %s, cannot run these drivers.", role, release);
	advise("Install a kernel of version 6.1 or later that has CONFIG_LEDS_CLASS.");
	return false;
}

/* Check one kernel, which @role describes, on a system where DKMS should have built for it. */
void check_build(const char *release, const char *role)
{
	const char *version = dkms_version();
	bool built = has_drivers(release);

	if (!built && (!check_word_size(release) || !check_config(release, role)))
		return;

	if (!version) {
		if (built)
			return;
		fault("the drivers are not installed for Linux %s.", release);
		advise("Install the package vinka-dkms, or run this in the project's folder:");
		cure("sudo make install");
	} else if (!has_headers(release)) {
		fault("%s, Linux %s, has no headers.", role, release);
		advise(built ? "DKMS needs them to build the drivers again. Install them:" :
		       "DKMS cannot build the drivers without them. Install them, and build:");
		cure("sudo apt install %s", kernel_headers(release));
		if (!built)
			cure("sudo dkms install vinka/%s -k %s", version, release);
	} else if (!built) {
		fault("%s, Linux %s, has no DKMS build of the drivers.", role, release);
		if (root_has(DKMS_TREE "/%s/build/make.log", version))
			advise("The last build failed: see %s/%s/build/make.log.", DKMS_TREE,
			       version);
		if (!root_has(MODULES "/%s/build/scripts/mod/modpost", release)) {
			advise("Its headers are not configured yet. Finish their installation:");
			cure("sudo dpkg --configure -a");
		}
		advise("Build and install them:");
		/* DKMS will not install what it believes to be there, and 2.8 ignores --force. */
		if (*root_glob(format(DKMS_TREE "/kernel-%s-*", release)))
			cure("sudo dkms uninstall vinka/%s -k %s", version, release);
		cure("sudo dkms install vinka/%s -k %s", version, release);
	}
}

void check_kernels(void)
{
	const char *running = kernel_running(), *next = kernel_next();
	bool loaded = display_all() || root_has("/sys/module/vinka_display");

	/* Drivers that were loaded by hand, or are a part of the kernel, need no DKMS. */
	if (loaded && !dkms_version())
		return;

	if (is_installed(running) || !next) {
		check_build(running, "the running kernel");
	} else if (!loaded) {
		fault("an upgrade has removed the running kernel, Linux %s.", running);
		advise("Boot its successor:");
		cure("sudo reboot");
	}
	if (next && (dkms_version() || has_drivers(running)))
		check_build(next, "the next kernel");
	if (!loaded)
		check_signing();
}
