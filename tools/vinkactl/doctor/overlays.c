// SPDX-License-Identifier: GPL-2.0-only
/* Whether this system's boot files ask for a display at all, and lines that only seem to. */
#include <string.h>

#include "boot/find.h"
#include "dt/chips.h"
#include "overlay/configure.h"
#include "doctor.h"

/* Where the manuals of various systems tell people to enable an overlay */
#define BOOT_FILES	"/boot/*.txt|/boot/firmware/*.txt"

static bool any_display_runs(void)
{
	for (struct node *node = tree_live(); node; node = node_after(node))
		if (node_is_display(node) && node_is_wanted(node))
			return true;
	return false;
}

/* A card may be meant for several boards, so a hidden line is a fault only if nothing runs. */
static void check_section(const struct boot *boot, const struct load *load)
{
	const char **words = split(load->name, "");

	if (any_display_runs() ||
	    !(load->added || dtbo_is_ours(root_read(dtbo_path(boot->folder, load->name)))))
		return;
	fault("%s enables %s under %s, which this board skips.", place_of(load), load->name,
	      load->section);
	advise("Move the line under [all]%s", dtbo_shipped(load->name).data ? ", or run:" : ".");
	for (const char **setting = load->settings; *setting; setting++)
		words_add(&words, *setting);
	if (dtbo_shipped(load->name).data)
		cure_with_vinkactl("add", words);
}

/* A line with no overlay behind it, whose name shows that it was meant for one of ours. */
static void check_near_miss(const struct boot *boot, const struct load *load)
{
	const char **words = split(format("%s,%s", load->name, join(load->settings, ",")), " \t,;");
	const char *marking = up_to(*words ?: "", "-_.");

	if (load->added || root_has("%s", dtbo_path(boot->folder, load->name)) ||
	    (boot->system->pi_firmware && dtbo_shipped(load->name).data) ||
	    !(chip_by_marking(marking) || chip_not_driven(marking) || starts_with(marking, "vk1")))
		return;

	fault("%s enables \"%s\", but there is no overlay of that name.", place_of(load),
	      load->name);
	words[0] = canonical_name(up_to(*words, "."));
	if (chip_not_driven(marking))
		advise("Sorry: %s", chip_not_driven(marking));
	else if (boot->system->pi_firmware && dtbo_shipped(*words).data)
		advise("Make the line read \"dtoverlay=%s\".", join(words, ","));
	else
		advise("Take it out. \"sudo vinkactl add\" lists the overlays, and enables one.");
}

static bool is_read(const struct boot *boot, const char *file)
{
	for (int i = 0; i < boot->num_loads; i++)
		if (!strcmp(boot->loads[i].file, file))
			return true;
	return !strcmp(boot->file, file);
}

static bool names_a_chip(const char *text, const char *prefix)
{
	return chip_by_marking(up_to(line_after(text, prefix) ?: "", "-,: "));
}

static void explain_no_overlay(const struct boot *boot)
{
	if (!boot->system) {
		fault("the running device tree has no node for a display.");
		advise("%s", boot->obstacle ?: "This system's boot loader is not one we know.");
		advise("This makes an overlay, and says what to do with it:");
		cure("sudo vinkactl add");
		return;
	}

	fault("no overlay for a display is enabled in %s, which %s reads.", boot->file,
	      boot->system->name);
	for (const char **file = root_glob(BOOT_FILES); *file; file++) {
		char *text = root_text("%s", *file);

		if (!is_read(boot, *file) &&
		    (names_a_chip(text, "dtoverlay=") || names_a_chip(text, "user_overlays=")))
			advise("%s names one, but this system does not read that file.", *file);
	}
	advise("This asks for the chip and its pins, and enables one:");
	cure("sudo vinkactl add");
}

static void explain_no_tree(void)
{
	if (display_all())
		return;
	if (root_has("/sys/firmware/acpi")) {
		fault("this machine did not boot with a device tree, and no display is running.");
		advise("Describe the display in an ACPI table, as \"Boards with ACPI\" in the");
		advise("manual says. With no board, try \"make demo\".");
	} else {
		fault("this machine did not boot with a device tree, and the drivers need one.");
		advise("Use a board such as a Raspberry Pi, or try \"make demo\".");
	}
}

/* Returns whether the boot files name any overlay for a display, rightly or wrongly. */
static bool check_boot_files(const struct boot *boot)
{
	int before = report_faults();

	for (const struct load *load = boot->loads; load < boot->loads + boot->num_loads; load++) {
		if (load->section)
			check_section(boot, load);
		else
			check_near_miss(boot, load);
	}
	return check_entries(report_faults() == before) || report_faults() > before;
}

void check_overlays(void)
{
	const struct boot *boot = boot_find();

	if (!board_has_tree()) {
		explain_no_tree();
	} else if (boot->unmounted) {
		fault("%s is not mounted, so the boot files are out of reach.", boot->unmounted);
		advise("Mount it:");
		cure("sudo mount %s", boot->unmounted);
	} else if (boot->system && !root_text("%s", boot->file)) {
		note_unchecked(format("which overlays %s enables", boot->file));
	} else if (!(boot->system && check_boot_files(boot)) && !any_display_runs()) {
		/* A display that runs may be in the board's own tree, and need no overlay. */
		explain_no_overlay(boot);
	}
}
