// SPDX-License-Identifier: GPL-2.0-only
/* From a line in a boot file to a node in the running device tree. */
#include <string.h>

#include "boot/boot.h"
#include "doctor.h"

/* Where the manuals of various systems tell people to enable an overlay */
#define BOOT_FILES	"/boot/*.txt|/boot/firmware/*.txt"

/* How many displays of the running tree are like @model, which is NULL for any. */
static int count_live(const struct node *model, bool same_name)
{
	int count = 0;

	for (struct node *node = tree_live(); node; node = node_after(node)) {
		if (!node_is_display(node) || !node_is_wanted(node))
			continue;
		if (model && !node_is_compatible(node, property_string(model, "compatible")))
			continue;
		count += !same_name || !strcmp(node->name, model->name);
	}
	return count;
}

static const struct node *first_display(struct node *overlay)
{
	for (struct node *node = overlay; node; node = node_after(node))
		if (node_is_display(node))
			return node;
	return NULL;
}

/* Parameters can rename a node, so then each use of the overlay must have a display of its kind. */
static bool is_applied(const struct boot *boot, const struct load *load, const struct node *display)
{
	int uses = 0;

	if (!*load->settings)
		return count_live(display, true);
	for (const struct load *other = boot->loads; other <= load; other++)
		uses += !other->section && !strcmp(other->name, load->name);
	return count_live(display, false) >= uses;
}

static void command_to_add(const struct load *load)
{
	int order = boot_made_order(boot_find(), load->name, NULL);
	char *words = shell_quoted(load->name);

	/* The name of an overlay that it made does not tell what it was made from. */
	if (order) {
		/* One with labels goes with its display's. */
		command("sudo vinkactl remove %s", order % 2 ? "LABEL" : words);
		command("sudo vinkactl add");
		return;
	}
	for (const char **setting = load->settings; *setting; setting++)
		words = format("%s %s", words, shell_quoted(*setting));
	command("sudo vinkactl add %s", words);
}

static void command_to_copy(const char *from, const char *to)
{
	command("sudo install -D -m 644 %s %s", shell_quoted(from), shell_quoted(to));
}

/* The installed overlay of that name, or NULL */
static const char *original_of(const struct load *load)
{
	return *root_glob(format("/usr/local/%1$s/%2$s.dtbo|/usr/%1$s/%2$s.dtbo",
				 "share/vinka/overlays", load->name));
}

/* Ubuntu makes the firmware's folder anew for each kernel, from copies that are kept elsewhere. */
static const char *missing_mirror(const struct boot *boot, const struct load *load)
{
	for (const char **folder = boot->mirrors; *folder; folder++)
		if (!root_has("%s", dtbo_path(*folder, load->name)))
			return dtbo_path(*folder, load->name);
	return NULL;
}

/* Returns whether the overlay is one of ours that this board is meant to have. */
static bool check_load(const struct boot *boot, const struct load *load)
{
	const char *path = dtbo_path(boot->folder, load->name);
	struct node *overlay = tree_parse(root_read(path));
	const struct node *display = first_display(overlay);
	char *place = format("%s%s", load->line ? format("line %d of ", load->line) : "",
			     load->file);

	if (!display && !load->added && !original_of(load))
		return false;

	if (!board_is_pi() && tree_is_for_pi(overlay)) {
		fault("%s enables %s, which names a Raspberry Pi's pins.", place, load->name);
		advise("On this board they may be the eMMC's, and using them would cost it its");
		advise("root file system. Take the overlay out, and name this board's pins:");
		command("sudo vinkactl add");
	} else if (load->section) {
		/* A card may be meant for several boards. */
		if (count_live(NULL, false))
			return false;
		fault("%s enables %s under %s, which this board skips.", place, load->name,
		      load->section);
		advise("Move the line under [all], or run:");
		command_to_add(load);
	} else if (!overlay) {
		if (root_has("%s", path))
			fault("%s is not a compiled overlay.", path);
		else
			fault("%s enables %s, but there is no %s.", place, load->name, path);
		advise("Put the overlay there:");
		if (boot->system->pi_firmware && original_of(load))
			command_to_copy(original_of(load), path);
		else
			command_to_add(load);
	} else if (load->cut_short) {
		fault("%s is longer than the 98 characters that the firmware reads.", place);
		advise("Delete the line, and give all its parameters to this command:");
		command("sudo vinkactl add %s NAME=VALUE...", shell_quoted(load->name));
	} else if (load->fleeting) {
		fault("%s enables %s, but the next kernel update writes that file anew.", place,
		      load->name);
		advise("Enable it in a place that lasts:");
		command_to_add(load);
	} else if (missing_mirror(boot, load)) {
		fault("%s is missing, so the next kernel will not get that overlay.",
		      missing_mirror(boot, load));
		advise("Copy it there:");
		command_to_copy(path, missing_mirror(boot, load));
	} else if (display && !is_applied(boot, load, display)) {
		fault("%s enables %s, but its node is not in the running device tree.", place,
		      load->name);
		advise("An overlay is applied as the board starts:");
		command("sudo reboot");
		advise("If you have done that, the boot loader refused it. This shows why:");
		command_to_add(load);
	}
	return true;
}

static bool has_loads_from(const struct boot *boot, const char *file)
{
	for (int i = 0; i < boot->num_loads; i++)
		if (!strcmp(boot->loads[i].file, file))
			return true;
	return !strcmp(boot->file, file);
}

static void explain_no_overlay(const struct boot *boot)
{
	if (!boot->system) {
		fault("the running device tree has no node for a display.");
		advise("%s", boot->obstacle ?: "This system's boot loader is not one we know.");
		advise("This makes an overlay, and says what to do with it:");
		command("sudo vinkactl add");
		return;
	}

	fault("no overlay for a display is enabled in %s, which %s reads.", boot->file,
	      boot->system->name);
	for (const char **file = root_glob(BOOT_FILES); *file; file++) {
		char *text = root_read(*file).data;

		if (!has_loads_from(boot, *file) &&
		    (line_after(text, "dtoverlay=vk") || line_after(text, "user_overlays=vk")))
			advise("%s names one, but this system does not read that file.", *file);
	}
	advise("This asks for the chip and its pins, and enables one:");
	command("sudo vinkactl add");
}

void check_overlays(void)
{
	const struct boot *boot = boot_find();
	bool enabled = false;

	if (!board_has_tree()) {
		fault("this machine did not boot with a device tree, and the drivers need one.");
		advise("Use a board such as a Raspberry Pi, or try \"make demo\".");
		return;
	}
	if (boot->system && !root_read(boot->file).data) {
		unseen(format("which overlays %s enables", boot->file));
		if (count_live(NULL, false))
			return;
	}

	for (int i = 0; i < boot->num_loads; i++)
		enabled |= check_load(boot, &boot->loads[i]);

	/* A display may be in the board's own tree, or have been applied at run time. */
	if (!enabled && !count_live(NULL, false))
		explain_no_overlay(boot);
}
