// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether each overlay of ours will reach the next boot, and whether the running kernel has it as
 * the boot files ask. The cures are printed in an order in which they can all be run.
 */
#include <string.h>

#include "boot/config-txt.h"
#include "boot/hook.h"
#include "dt/compare.h"
#include "overlay/commit.h"
#include "overlay/configure.h"
#include "overlay/next-boot.h"
#include "overlay/run-time.h"
#include "doctor.h"

/* The entries that a fault has been reported for. Each gets one, for its first cause. */
static const struct entry **reported;
static int num_reported;

static bool is_reported(const struct entry *entry)
{
	for (int i = 0; i < num_reported; i++)
		if (reported[i] == entry || reported[i]->labels == entry ||
		    (entry_makes_display(reported[i]) && entry_extends(entry, reported[i])) ||
		    (!reported[i]->overlay && entry->problem && entry->num_displays &&
		     !entry_makes_display(entry)))
			return true;
	return false;
}

static void cure_by_removing(const struct entry *entry)
{
	if (made_name_parse(entry->load->name).number)
		cure_with_vinkactl("remove", WORDS(entry->load->name));
	else
		cure_with_vinkactl("remove", entry->words);
}

/* Whether the words that @entry was added with can be given to "add" again. */
static bool can_add_again(const struct entry *entry)
{
	return entry->words && entry_makes_display(entry) &&
	       (names_a_file(*entry->words) ? file_load(*entry->words) :
					      dtbo_shipped(*entry->words)).data;
}

static bool check_pi_pins(const struct entry *entry, const struct entry *entries)
{
	if (board_is_pi() || !tree_is_for_pi(entry->overlay))
		return true;
	fault("%s enables %s, which names a Raspberry Pi's pins.", place_of(entry->load),
	      entry->load->name);
	advise("On this board they may be the eMMC's, and using them would cost it its");
	advise("root file system. Take the overlay out, and name this board's pins:");
	cure("sudo vinkactl add");
	return false;
}

/* The firmware passes over the end of a long line, and over a setting that it cannot follow. */
static bool check_line(const struct entry *entry, const struct entry *entries)
{
	const struct load *load = entry->load;

	if (load->cut_short) {
		fault("%s is longer than the %d characters that the firmware reads.",
		      place_of(load), CONFIG_LINE_LIMIT);
		advise("Delete the line, and give all its parameters to this command, which takes");
		advise("any number: \"sudo vinkactl add %s NAME=VALUE...\".", load->name);
	} else if (entry->bad_setting) {
		fault("the firmware ignores a setting for %s, in %s.", load->name, place_of(load));
		advise("It is %s.", entry->bad_setting);
		advise("Correct it there. The parameters are %s.",
		       parameter_names(parameters_of(tree_parse(entry->dtbo))));
	}
	return !load->cut_short && !entry->bad_setting;
}

static bool check_not_lost(const struct entry *entry, const struct entry *entries)
{
	if (entry->overlay || entry->state == ENTRY_LEFTOVER || entry_is_labels(entry))
		return true;
	fault("%s is missing or damaged, and there is no copy of it.", entry_bad_file(entry));
	advise("Take out what is left, and then add the display again:");
	cure_by_removing(entry);
	return false;
}

/* An overlay that cannot be added again from its words has to go. */
static bool check_applies_or_remove(const struct entry *entry, const struct entry *entries)
{
	if (!entry->problem || entry->state == ENTRY_LEFTOVER || entry_is_labels(entry) ||
	    (entry->load->added && can_add_again(entry)))
		return true;
	/* A panel fails with its display, and is mended with it. */
	for (; entries; entries = entries->next)
		if (entries->state != ENTRY_LEFTOVER && entry_makes_display(entries) &&
		    entries->problem && entry_extends(entry, entries))
			return true;

	fault("%s does not apply to this board: %s.", entry->load->name, entry->problem);
	if (entry->load->added) {
		advise("Add the display again as it is wired now, or take this overlay out:");
		cure_by_removing(entry);
	} else {
		advise("Correct it, or take it out of %s.", place_of(entry->load));
	}
	return false;
}

static bool check_applies(const struct entry *entry, const struct entry *entries)
{
	if (!entry->problem || entry->state == ENTRY_LEFTOVER || !can_add_again(entry))
		return true;
	fault("%s does not apply to this board: %s.", entry->load->name, entry->problem);
	advise("A new kernel may have renamed a node. Check the pins, and add it again:");
	cure_with_vinkactl("add", entry->words);
	return false;
}

/* Two displays that are both enabled must not have a node, an address or a pin in common. */
static bool check_no_clash(const struct entry *entry, const struct entry *entries)
{
	const struct entry *other = entries;

	if (entry->state != ENTRY_ENABLED || entry->problem)
		return true;
	while (other && (other == entry || other->state != ENTRY_ENABLED || other->problem ||
			 is_reported(other) || !entries_clash(entry, other) ||
			 (other->load->added && !entry->load->added)))
		other = other->next;
	/* The same line twice makes one display. */
	if (!other || (loads_equal(entry->load, other->load) &&
		       overlays_equal(entry->overlay, other->overlay)))
		return true;

	fault("%s, in %s, and %s, in %s, have a pin or an address in common.", entry_title(entry),
	      place_of(entry->load), entry_title(other), place_of(other->load));
	if (!entry->load->added) {
		advise("Take one of the two lines out, or give it other pins.");
	} else if (other->load->added && entries_share_display(entry, other) &&
		   can_add_again(other)) {
		advise("They are one display. This keeps the second:");
		cure_with_vinkactl("add", other->words);
	} else {
		advise("Take one of them out. This takes out the first:");
		cure_by_removing(entry);
	}
	return false;
}

/* The shipped overlay that an entry's file is a copy of, for a cure that the user can read. */
static const char *original_of(const struct entry *entry)
{
	return *root_glob(format("/usr/local/%1$s/%2$s.dtbo|/usr/%1$s/%2$s.dtbo",
				 "share/vinka/overlays", entry->load->name));
}

static void cure_by_copying(const char *from, const char *to)
{
	cure("sudo install -D -m 644 %s %s", shell_quoted(from), shell_quoted(to));
}

static bool check_files(const struct entry *entry, const struct entry *entries)
{
	const char *path = dtbo_path(boot_find()->folder, entry->load->name);
	const char *bad = entry_bad_file(entry), *from = original_of(entry);

	if (!bad || entry->state != ENTRY_ENABLED || entry->problem || !entry->overlay)
		return true;
	if (strcmp(bad, path)) {
		fault("%s is %s, so the next kernel will not get that overlay.", bad,
		      root_has("%s", bad) ? "out of date" : "missing");
		from = path;
	} else if (root_has("%s", path)) {
		fault("%s is not a compiled overlay.", path);
	} else {
		fault("%s enables %s, but there is no %s.", place_of(entry->load),
		      entry->load->name, path);
	}

	advise("Put the overlay there:");
	if (entry->load->added || !from)
		cure("sudo vinkactl add --repair");
	else
		cure_by_copying(from, bad);
	return false;
}

static bool check_lines_by_hand(const struct entry *entry)
{
	const struct load *load = entry->load;
	const char *file = dtbo_path(boot_find()->folder, load->name);

	if (load->skipped && boot_find()->system->pi_firmware) {
		fault("%s enables %s, but %s does not have that line yet.", place_of(load),
		      load->name, boot_find()->file);
		advise("Copy the line there. Otherwise it takes effect at the next kernel update.");
	} else if (load->skipped) {
		fault("%s ends with a CR, so the boot loader skips %s.", place_of(load),
		      load->name);
		advise("Save the file with Unix line ends.");
	} else if (load->lost_on_update) {
		fault("%s enables %s, but the next kernel update writes that file anew.",
		      place_of(load), load->name);
		if (!config_txt_line(load->name, entry->words + 1)) {
			advise("Copy its lines to %s, where they last.", boot_find()->our_file);
			return false;
		}
		advise("Enable it in a place that lasts:");
		if (!original_of(entry))
			entry->words[0] = file;
		cure_with_vinkactl("add", entry->words);
	}
	return !load->skipped && !load->lost_on_update;
}

static bool check_lines(const struct entry *entry, const struct entry *entries)
{
	const struct load *load = entry->load;

	if (!load->added)
		return check_lines_by_hand(entry);
	if (entry->state == ENTRY_LEFTOVER)
		fault("%s is left over from a change that did not finish.", load->name);
	else if (entry->state != ENTRY_ENABLED)
		return true;
	else if (load->skipped)
		fault("%s was added, but the boot loader will not find it in %s.",
		      entry_title(entry), boot_find()->file);
	else if (load->lost_on_update)
		fault("%s is enabled, but the next kernel update may drop it.", entry_title(entry));
	else
		return true;
	if (entry->state == ENTRY_ENABLED && load->skipped)
		advise("If you meant to be rid of it, \"sudo vinkactl remove\" finishes the job.");
	advise("This mends the boot files:");
	cure("sudo vinkactl add --repair");
	return false;
}

static bool (*const checks[])(const struct entry *entry, const struct entry *entries) = {
	check_pi_pins, check_line, check_not_lost, check_applies_or_remove, check_no_clash,
	check_applies, check_lines, check_files,
};

/* Compare the running @display of @entry with the one in the next boot's @tree. */
static void check_running(const struct entry *entry, const struct identity *display,
			  struct node *tree)
{
	const char *difference = running_difference(display, tree);

	if (!difference)
		return;
	if (!node_at(tree_live(), display->path))
		fault("%s enables %s, but its node is not in the running device tree.",
		      place_of(entry->load), entry->load->name);
	else
		fault("the display %s does not run as the boot files ask: its %s has changed.",
		      display->name, difference);
	advise("An overlay is applied as the board starts:");
	cure("sudo reboot");
	advise("If you have done that, the boot loader has refused it, and its log says why.");
}

/* A display that an overlay has made, and that no boot file asks for any more */
static void check_nothing_lingers(struct entry *entries, struct node *tree)
{
	for (const char **path = running_from_overlays(entries); *path; path++) {
		if (node_at(tree, *path) || run_time_is_in_use())
			continue;
		fault("%s is running, but no boot file asks for it.", *path);
		advise("To keep the display, give it to \"vinkactl add\". To be rid of it:");
		cure("sudo reboot");
	}
}

static void compare_with_running(struct entry *entries, struct node *tree, bool all_well)
{
	const char **compared = split("", "");
	int before = report_faults();

	for (const struct entry *entry = entries; entry; entry = entry->next) {
		if (entry->state != ENTRY_ENABLED || entry->problem)
			continue;
		for (int i = 0; i < entry->num_displays; i++) {
			const struct identity *display = &entry->displays[i];

			if (!is_reported(entry) && !words_contain(compared, display->path))
				check_running(entry, display, tree);
			words_add(&compared, display->path);
		}
	}
	if (all_well && report_faults() == before)
		check_nothing_lingers(entries, tree);
}

/* Returns whether any overlay of ours is set up. @all_well says that no line was found wrong. */
bool check_entries(bool all_well)
{
	struct entry *entries = next_boot_read();

	/* Judge an overlay that has lost its line by what "add --repair" would make of it. */
	next_boot_relist(entries);
	for (int i = 0; i < ARRAY_SIZE(checks); i++)
		for (const struct entry *entry = entries; entry; entry = entry->next)
			if (!is_reported(entry) && !checks[i](entry, entries))
				APPEND(reported, num_reported, entry);

	if (entries && hook_is_missing(boot_find())) {
		fault("the hook that keeps overlays through a kernel update is missing.");
		advise("This puts it back:");
		cure("sudo vinkactl add --repair");
	}
	compare_with_running(entries, next_boot_tree(entries), all_well && !num_reported);
	for (const struct entry *entry = entries; entry; entry = entry->next)
		for (const char **each = entry_dtparam_notes(entry); *each; each++)
			note("%s", *each);
	return entries;
}
