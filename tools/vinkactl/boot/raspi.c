// SPDX-License-Identifier: GPL-2.0-only
/* The systems that a Raspberry Pi's firmware boots: Raspberry Pi OS, Debian, Ubuntu and others. */
#include <string.h>

#include "dt/parameters.h"
#include "config-edit.h"
#include "config-txt.h"
#include "systems.h"

#define DEBIAN_HOOK	"/etc/kernel/postinst.d/z50-raspi-firmware"
#define DEBIAN_CUSTOM	"/etc/default/raspi-firmware-custom"
#define ARMBIAN_HOOK	"/etc/kernel/postrm.d/zzz-remove-old-files"

/*
 * Ubuntu's flash-kernel gathers a new kernel's overlays from here too. A hook in
 * /etc/kernel/postinst.d would be too early: under dpkg, flash-kernel waits for its trigger.
 */
#define FLASH_KERNEL	"/etc/flash-kernel/dtbs/overlays"

/*
 * The overlay called @name in the firmware's folder. If that is missing or damaged, our
 * shipped one of that name, or else NULL.
 */
static struct node *overlay_named(const struct boot *boot, const char *name)
{
	return tree_parse(root_read(dtbo_path(boot->folder, name))) ?:
	       tree_parse(dtbo_shipped(name));
}

static bool takes(const struct node *overlay, const struct dtparam *dtparam)
{
	return parameter_exists(overlay, up_to(dtparam->setting, "="));
}

/* Find out which dtparam lines are for the overlay above them, and which for the board's tree. */
static void mark_captured(const struct boot *boot, struct config_txt *config)
{
	for (int i = 0; i < config->num_loads; i++) {
		struct load *load = &config->loads[i];
		struct node *overlay = load->num_dtparams ? overlay_named(boot, load->name) : NULL;

		for (int j = 0; j < load->num_dtparams; j++)
			load->dtparams[j].captured = takes(overlay, &load->dtparams[j]);
	}
}

/* Read config.txt or Debian's custom file, with the changes that are planned so far. */
static struct config_txt read_config(const struct boot *boot, const char *path)
{
	struct config_txt config = config_txt_read(path_folder(boot->file), path);

	mark_captured(boot, &config);
	return config;
}

/*
 * Whether taking out @load could hand a dtparam line below it to the overlay above it. A
 * line that @load captures always counts, since the overlay above may later be replaced by
 * one that has that parameter.
 */
static bool would_pass_on(const struct boot *boot, const struct load *load)
{
	struct node *above = load->above ? overlay_named(boot, load->above) : NULL;

	for (int i = 0; load->above && i < load->num_dtparams; i++)
		if (load->dtparams[i].captured || takes(above, &load->dtparams[i]))
			return true;
	return false;
}

/* Take our line for @load out of the file at @path, or out of one that it includes. */
static void disable_in(const struct boot *boot, const char *path, const struct load *load,
		       bool replaced)
{
	struct config_txt config = read_config(boot, path);

	for (int i = config.num_loads; i--;) {
		const struct load *found = &config.loads[i];

		if (found->added && !found->section && loads_equal(found, load)) {
			config_edit_remove(found, !replaced && would_pass_on(boot, found));
			return;
		}
	}
}

static void enable(const struct boot *boot, struct load *load, const struct load *next)
{
	if (!load->skipped)
		return;
	load->file = next ? next->file : boot->our_file ?: boot->file;
	config_edit_insert(load->file, load, next);
}

static void disable(const struct boot *boot, const struct load *load, bool replaced)
{
	disable_in(boot, boot->file, load, replaced);
}

/*
 * Debian's hook writes config.txt anew at each kernel update, and ends it with the custom file. We
 * do not run it, because it rewrites the kernel in place too. Both files get the line from us.
 */
static void enable_on_debian(const struct boot *boot, struct load *load, const struct load *next)
{
	if (load->lost_on_update)
		config_edit_insert(DEBIAN_CUSTOM, load, next);
	if (load->skipped)
		config_edit_insert(boot->file, load, next);
}

static void disable_on_debian(const struct boot *boot, const struct load *load, bool replaced)
{
	disable_in(boot, DEBIAN_CUSTOM, load, replaced);
	disable_in(boot, boot->file, load, replaced);
}

static const struct system raspberry_pi_os = { "Raspberry Pi OS", true, "vinka-", enable, disable };
static const struct system ubuntu = { "Ubuntu on a Raspberry Pi", true, "vinka-", enable, disable };
static const struct system armbian = { "Armbian on a Pi", true, "vinka-", enable, disable };
static const struct system debian = {
	"Debian on a Raspberry Pi", true, "vinka-", enable_on_debian, disable_on_debian,
};

/* The place in @boot->loads of the copy that config.txt has of a line of the custom file, or -1. */
static int find_copy(const struct boot *boot, const struct load *custom)
{
	for (int i = boot->num_loads; i--;) {
		struct load whole = boot->loads[i];

		whole.settings = load_all_settings(&whole);
		if (whole.lost_on_update && !whole.section == !custom->section &&
		    (loads_equal(&boot->loads[i], custom) || loads_equal(&whole, custom)))
			return i;
	}
	return -1;
}

/* Merge the loads of the custom file into those of config.txt, keeping the order of both. */
static void find_debian(struct boot *boot)
{
	struct config_txt custom = read_config(boot, DEBIAN_CUSTOM);
	int place = boot->num_loads;

	boot->system = &debian;
	boot->our_file = DEBIAN_CUSTOM;
	for (int i = 0; i < boot->num_loads; i++)
		boot->loads[i].lost_on_update = true;

	for (int i = custom.num_loads; i--;) {
		struct load load = custom.loads[i];
		int copy = find_copy(boot, &load);

		if (copy < 0) {
			load.skipped = true;
			APPEND(boot->loads, boot->num_loads, load);
			memmove(&boot->loads[place + 1], &boot->loads[place],
				(boot->num_loads - 1 - place) * sizeof(load));
		} else {
			place = copy;
			/* The next boot goes by the dtparam lines of config.txt. */
			load.dtparams = boot->loads[copy].dtparams;
			load.num_dtparams = boot->loads[copy].num_dtparams;
			if (load.added && !boot->loads[copy].added)
				load.hand_copy = load_place(&boot->loads[copy]);
		}
		boot->loads[place] = load;
	}
}

/* A kernel that is installed but not yet tried waits in new/, which will become current/. */
static void find_ubuntu(struct boot *boot, const char *partition)
{
	boot->system = &ubuntu;
	words_add(&boot->mirrors, FLASH_KERNEL);
	if (root_has("%s/new/overlays", partition))
		words_add(&boot->mirrors, format("%s/new/overlays", partition));
}

static void find_armbian(struct boot *boot)
{
	boot->system = &armbian;
	boot->needs_hook = true;
	words_add(&boot->mirrors, SPARE_FOLDER);
}

/* The file that config.txt includes for its user's settings, as on Volumio, or NULL. */
static const char *users_file(const struct config_txt *config, const char *text)
{
	for (const char **file = config->included; *file; file++)
		if (ends_with(*file, "/userconfig.txt") ||
		    (ends_with(*file, "/usercfg.txt") && strcasestr(text, "do not")))
			return *file;
	return NULL;
}

static char *overlay_folder(const char *partition, const struct config_txt *config)
{
	char *folder = format("%s/%s%s", partition, config->os_prefix, config->overlay_prefix);

	/* The firmware puts os_prefix in front only if that leads to a README. */
	if (*config->overlay_prefix == '/' || !root_has("%sREADME", folder))
		folder = format("%s/%s", partition, config->overlay_prefix);
	return format("/%s", join(split(folder, "/"), "/"));
}

bool raspi_find(struct boot *boot)
{
	const char *partition = root_has("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	const char *file = format("%s/config.txt", partition), *text = root_text("%s", file) ?: "";
	struct config_txt config = config_txt_read(partition, file);

	if (!root_has("%s", file) || (board_has_tree() && !board_is_pi()))
		return false;
	/* Raspberry Pi OS 12 has a note in /boot/config.txt that the real file has moved. */
	if (starts_with(text, "DO NOT EDIT THIS FILE") && !*config.included) {
		boot->unmounted = "/boot/firmware";
		return true;
	}
	/* U-Boot may load a tree of its own, in place of the firmware's. */
	if (strstr(config.kernel, "u-boot") && u_boot_menu_find(boot))
		return true;
	if (!ends_with(config.overlay_prefix, "/")) {
		boot->obstacle = format("The overlay_prefix in %s is not a folder.", file);
		return true;
	}

	boot->system = &raspberry_pi_os;
	boot->file = file;
	boot->our_file = users_file(&config, text);
	boot->folder = overlay_folder(partition, &config);
	mark_captured(boot, &config);
	boot->loads = config.loads;
	boot->num_loads = config.num_loads;

	/* Raspberry Pi OS has a hook with the name of Debian's, which leaves config.txt alone. */
	if (strstr(root_text(DEBIAN_HOOK) ?: "", DEBIAN_CUSTOM))
		find_debian(boot);
	else if (root_has(ARMBIAN_HOOK))
		find_armbian(boot);
	else if (!strcmp(config.os_prefix, "current/") || root_has("/etc/flash-kernel"))
		find_ubuntu(boot, partition);
	return true;
}
