// SPDX-License-Identifier: GPL-2.0-only
/*
 * vinkactl boot-overlays ACTION FOLDER, for the installer: keep copies of the shipped overlays in
 * FOLDER where a Raspberry Pi's firmware looks for them. It edits no boot file.
 *
 *	install		copy them, and say what to do next
 *	restore		the same, after version 1.0.0's package has deleted its copies
 *	retire		before an upgrade, delete the copies that "install" will replace
 *	remove		delete all the copies
 *
 * A file that differs from ours is the user's, and is never touched. $OVERLAYDIR names the boot
 * loader's folder where we cannot find it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/change.h"
#include "boot/find.h"
#include "boot/hook.h"
#include "dt/dtbo.h"
#include "command.h"

/* The folders where any version may have put copies, or to which flash-kernel moves them */
static const char * const past_folders[] = {
	"/boot/overlays", "/boot/overlay-user", "/boot/firmware/overlays",
	"/boot/firmware/current/overlays", "/boot/firmware/new/overlays",
	"/boot/firmware/old/overlays", NULL
};

static const char *chosen_folder(void)
{
	const char *folder = getenv("OVERLAYDIR");

	return folder && *folder ? folder : NULL;
}

/* Whether the board is a Pi. In a chroot the boot files or $OVERLAYDIR tell. */
static bool has_pi_pins(const struct boot *boot)
{
	if (board_has_tree())
		return board_is_pi();
	return boot->system ? boot->system->pi_firmware : !!chosen_folder();
}

/*
 * Whether to copy the shipped overlays to the boot partition. Only a Pi's firmware can use
 * them, and u-boot-menu would enable every overlay in its folder.
 */
static bool wants_copies(const struct boot *boot)
{
	return has_pi_pins(boot) && (boot->system ? boot->system->pi_firmware : !!chosen_folder());
}

static const char **folders_of(const struct boot *boot)
{
	const char **folders = NULL;
	int count = 0;

	if (chosen_folder() || boot->folder)
		APPEND(folders, count, chosen_folder() ?: boot->folder);
	for (const char **mirror = boot->mirrors; *mirror; mirror++)
		APPEND(folders, count, *mirror);
	APPEND(folders, count, NULL);
	return folders;
}

static bool is_enabled(const struct boot *boot, const char *path)
{
	for (int i = 0; i < boot->num_loads; i++)
		if (!strcmp(dtbo_path(boot->folder, boot->loads[i].name), path))
			return true;
	return false;
}

static void delete_copies(const struct boot *boot, const char *ours, const char * const *folders,
			  bool upgrading)
{
	for (; *folders; folders++) {
		for (const char **name = dtbo_names_in(ours); *name; name++) {
			struct blob original = root_read(dtbo_path(ours, *name));
			char *copy = dtbo_path(*folders, *name);
			/* On a system that we do not know, any copy may be in use. */
			bool in_use = !boot->system || is_enabled(boot, copy);

			if (blob_equal(root_read(copy), original) &&
			    !(upgrading && in_use && !wants_copies(boot)))
				change_delete(copy);
		}
	}
}

static void copy(const char *ours, const char *folder, const char *name)
{
	char *from = dtbo_path(ours, name), *to = dtbo_path(folder, name);

	if (!root_has("%s", to))
		change_write(to, root_read(from));
	else if (!blob_equal(root_read(to), root_read(from)))
		printf("Kept your own %s; ours is %s.\n", to, from);
}

static void warn(const struct boot *boot, const struct load *load)
{
	char *path = dtbo_path(boot->folder, load->name);
	struct blob dtbo = root_read(path);

	if (!dtbo_is_ours(dtbo))
		return;
	if (load->lost_on_update)
		printf("Warning: the next kernel update drops dtoverlay=%s from %s.\n%s\n",
		       load->name, load->file, "\"vinkactl add\" enables it for good.");
	if (!has_pi_pins(boot) && tree_is_for_pi(tree_parse(dtbo)))
		printf("Warning: %s enables %s, which was kept.\n%s\n%s\n", load->file, path,
		       "It names a Raspberry Pi's pins, which on this board may be the eMMC's.",
		       "Take it out, and use \"vinkactl add\" with this board's pins.");
}

/* Make a spare copy of each enabled overlay that vinkactl made, since version 1.1.0 kept none. */
static void keep_spares(const struct boot *boot)
{
	for (int i = 0; i < boot->num_loads; i++) {
		const char *name = boot->loads[i].name;
		struct blob dtbo = root_read(dtbo_path(boot->folder, name));

		if (made_name_parse(name).number && tree_parse(dtbo))
			change_spare(dtbo_path(SPARE_FOLDER, name), dtbo);
	}
}

static void install(const struct boot *boot, const char *ours, bool restore)
{
	const char **folders = folders_of(boot);

	for (const char **name = dtbo_names_in(ours); *name; name++) {
		char *path = boot->system ? dtbo_path(boot->folder, *name) : NULL;

		for (const char **folder = folders; wants_copies(boot) && *folder; folder++)
			copy(ours, *folder, *name);
		if (restore && path && is_enabled(boot, path) && !root_has("%s", path))
			copy(ours, boot->folder, *name);
	}
	keep_spares(boot);
	hook_install(boot);
	change_commit();

	if (wants_copies(boot))
		printf("The overlays are in %s.\n", *folders);
	else if (chosen_folder())
		puts("OVERLAYDIR was not used: the shipped overlays are for a Raspberry Pi.");
	for (int i = 0; i < boot->num_loads; i++)
		warn(boot, &boot->loads[i]);

	if (has_pi_pins(boot)) {
		puts("Next, name your chip and its pins, as in:");
		puts("    sudo vinkactl add vk1640 clk=23 data=24 digits=16");
	} else {
		puts("Next, name your chip and its pins, with each LINE as gpioinfo shows it:");
		puts("    sudo vinkactl add vk1640 clk=LINE data=LINE digits=16");
	}
}

static void list_what_stays(const struct boot *boot)
{
	for (int i = 0; i < boot->num_loads; i++) {
		const struct load *load = &boot->loads[i];

		if (dtbo_is_ours(root_read(dtbo_path(boot->folder, load->name))))
			printf("%s still enables %s. Without the drivers, that does nothing.\n",
			       load->file, load->name);
	}
}

static int run(const char * const *operands)
{
	const char *action = operands[0], *ours = action ? operands[1] : NULL;
	const struct boot *boot;

	if (!ours || operands[2] || !is_one_of(action, "install|restore|retire|remove"))
		usage("boot-overlays needs install, restore, retire or remove, and a folder.");
	change_lock();
	boot = boot_find();
	if (is_one_of(action, "install|restore")) {
		install(boot, ours, is_one_of(action, "restore"));
		return EXIT_SUCCESS;
	}

	if (is_one_of(action, "remove")) {
		list_what_stays(boot);
		hook_remove();
	}
	delete_copies(boot, ours, folders_of(boot), is_one_of(action, "retire"));
	delete_copies(boot, ours, past_folders, is_one_of(action, "retire"));
	change_commit();
	return EXIT_SUCCESS;
}

const struct command boot_overlays_command = {
	.name = "boot-overlays",
	.operands = "install|restore|retire|remove FOLDER",
	.help = "For the installer: keep copies of the shipped overlays in FOLDER where a\n"
		"Raspberry Pi's firmware looks for them.",
	.max_operands = ANY_NUMBER,
	.run = run,
};
