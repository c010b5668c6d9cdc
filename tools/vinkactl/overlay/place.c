// SPDX-License-Identifier: GPL-2.0-only
/* Giving a new overlay its name, and its place among the entries. */
#include <stdio.h>
#include <string.h>

#include "boot/config-txt.h"
#include "dt/compare.h"
#include "place.h"

#define MAX_NUMBER	998

/* Aim the fragments of @overlay that extend the node @from, or a node below it, at @to instead. */
static void retarget(struct node *overlay, const char *from, const char *to)
{
	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next) {
		const char *target = property_string(fragment, "target-path");
		const char *rest = after_prefix(target ?: "", from);

		if (rest && (!*rest || *rest == '/'))
			property_set_string(fragment, "target-path", format("%s%s", to, rest));
	}
}

/*
 * A panel's file names its display by a path, which changes with the display's pins. If the file
 * was added before and that path is gone, aim @panel at the display that has the panel now.
 */
void follow_moved_display(struct entry *entries, struct configured *panel, struct node *tree)
{
	const struct entry *candidate = candidate_of(panel, tree);

	if (candidate->num_displays != 1 || candidate->displays->name)
		return;
	for (const struct entry *old = entries; old; old = old->next) {
		if (old->state != ENTRY_ENABLED || old->problem || old->num_displays != 1 ||
		    entry_makes_display(old) || !from_same_file(old, candidate))
			continue;
		printf("%s is for %s, which is now %s.\n", panel->name, candidate->displays->path,
		       old->displays->path);
		retarget(panel->overlay, candidate->displays->path, old->displays->path);
		return;
	}
}

/* A number above that of every overlay that we have made. */
static int new_number(const struct entry *entries)
{
	const struct boot *boot = boot_find();
	int last = 0;

	for (int i = 0; i < boot->num_loads; i++)
		if (made_name_parse(boot->loads[i].name).number > last)
			last = made_name_parse(boot->loads[i].name).number;
	for (; entries; entries = entries->next)
		if (made_name_parse(entries->load->name).number > last)
			last = made_name_parse(entries->load->name).number;
	if (last >= MAX_NUMBER)
		die("the overlays' numbers have run out. Remove the last display first.");
	return last / 2 * 2 + 2;
}

static struct load *made_load(struct made_name name)
{
	return load_new(made_name_format(boot_find()->system->prefix, name), NULL);
}

/* Link @entry, after its labels, into the list: just before @old, or last if that is NULL. */
static void link_before(struct entry **entries, struct entry *entry, struct entry *old)
{
	if (entry->labels)
		link_before(entries, entry->labels, old);
	while (*entries != old)
		entries = &(*entries)->next;
	entry->is_new = true;
	entry->next = old;
	*entries = entry;
}

static void take_line_of(struct entry *entry, struct entry *old)
{
	entry->replaces = old;
	old->state = ENTRY_REPLACED;
}

/* Whether the firmware has the shipped overlay itself, and will go on having it. */
static bool is_installed(const char *name)
{
	const struct boot *boot = boot_find();
	struct blob ours = dtbo_shipped(name);
	bool found = blob_equal(root_read(dtbo_path(boot->folder, name)), ours);

	for (const char **folder = boot->mirrors; *folder; folder++)
		found &= blob_equal(root_read(dtbo_path(*folder, name)), ours);
	return found;
}

/* Give @load the dtparam lines below the line of @old, whose place it takes. */
static void inherit_dtparams(struct load *load, const struct load *old, struct blob dtbo)
{
	const struct node *overlay = tree_parse(dtbo);

	for (int i = 0; old && i < old->num_dtparams; i++) {
		struct dtparam each = old->dtparams[i];

		each.captured = parameter_exists(overlay, up_to(each.setting, "="));
		APPEND(load->dtparams, load->num_dtparams, each);
	}
}

static const char **captured_names(const struct load *load)
{
	const char **names = split("", "");

	for (int i = 0; load && i < load->num_dtparams; i++)
		if (load->dtparams[i].captured)
			words_add(&names, up_to(load->dtparams[i].setting, "="));
	return names;
}

/*
 * Make the entry for @configured, which takes the line of @old if that is not NULL. On a Pi
 * it is a plain dtoverlay= line for the shipped overlay, if such a line can express the
 * settings. Otherwise we make an overlay, and call it @name.
 */
static struct entry *make_entry(const struct configured *configured, const struct load *old,
				struct made_name name)
{
	const char **settings = configured->settings;
	struct blob dtbo = dtbo_shipped(configured->name);
	struct load *load = load_new(configured->name, settings);
	struct entry *entry;

	if (!boot_find()->system->pi_firmware || !settings || !is_installed(configured->name) ||
	    !config_txt_line(configured->name, settings)) {
		load = made_load(name);
		dtbo = configured_dtbo(configured, captured_names(old));
	}
	inherit_dtparams(load, old, dtbo);
	entry = entry_new(load, dtbo);
	if (configured->labels)
		entry->labels = entry_new(made_load(made_name_of_labels(name)),
					  tree_flatten(configured->labels));
	entry_describe(entry, tree_live());
	return entry;
}

/* Whether @entry is a panel, or the like, that we added for a display of @maker. */
static bool is_panel_of(const struct entry *entry, const struct entry *maker)
{
	return !entry->is_new && entry->load->added && made_name_parse(entry->load->name).number &&
	       (entry->state == ENTRY_ENABLED || entry->state == ENTRY_UNLISTED) &&
	       entry_makes_display(maker) && !entry_makes_display(entry) &&
	       entry_extends(entry, maker);
}

static bool has_panel(const struct entry *entries, const struct entry *maker)
{
	while (entries && !is_panel_of(entries, maker))
		entries = entries->next;
	return entries;
}

/* The overlay of @panel, aimed at the displays of @new in place of those of @old. */
static struct node *moved_overlay(const struct entry *panel, const struct entry *old,
				  const struct entry *new)
{
	struct node *overlay = tree_parse(panel->dtbo);

	for (int i = 0; i < old->num_displays; i++) {
		const struct identity *to = entry_find_display(new, &old->displays[i]);

		if (!to && old->num_displays == 1 && new->num_displays == 1)
			to = new->displays;
		if (to)
			retarget(overlay, old->displays[i].path, to->path);
	}
	return overlay;
}

/* Aim the panels of @old at @new. One that cannot keep its line gets a new one, at the end. */
static void move_panels(struct entry **entries, const struct entry *old, const struct entry *new)
{
	for (struct entry *panel = *entries; panel; panel = panel->next) {
		struct made_name name = made_name_parse(panel->load->name);
		struct entry *moved;
		struct node *overlay;
		bool in_place;

		if (!is_panel_of(panel, old))
			continue;
		overlay = moved_overlay(panel, old, new);
		in_place = panel->state == ENTRY_ENABLED && !panel->problem &&
			   (new->replaces || !new->is_new);
		if (in_place && overlays_equal(overlay, tree_parse(panel->dtbo)))
			continue;

		name.number = in_place ? name.number : new_number(*entries);
		name.alternate = in_place && !name.alternate;
		moved = entry_new(made_load(name), tree_flatten(overlay));
		link_before(entries, moved, in_place ? panel : NULL);
		if (in_place)
			take_line_of(moved, panel);
		else
			panel->state = ENTRY_LEFTOVER;
	}
}

/* Whether another file must change together with the one of @old. */
static bool changes_several_files(const struct entry *entries, const struct entry *old,
				  const struct entry *candidate)
{
	return !overlays_equal(old->labels ? old->labels->overlay : NULL,
			       candidate->labels ? candidate->labels->overlay : NULL) ||
	       (has_panel(entries, old) && strcmp(old->displays->path, candidate->displays->path));
}

/*
 * Several files cannot be replaced in one step, and a mixture of old and new would not boot. So
 * then the new files get other names, and the one edit of the boot file switches to all of them.
 */
static struct entry *replace(struct entry **entries, const struct configured *configured,
			     const struct entry *candidate, struct entry *old)
{
	struct made_name name = made_name_parse(old ? old->load->name : "");
	struct entry *new;

	name.alternate ^= name.number && changes_several_files(*entries, old, candidate);
	name.number = name.number ?: new_number(*entries);
	name.origin = short_name(configured->name);
	new = make_entry(configured, old ? old->load : NULL, name);
	link_before(entries, new, old);
	if (!old)
		return new;

	entry_set_state(old->labels, ENTRY_LEFTOVER);
	if (old->labels && new->labels && loads_equal(old->labels->load, new->labels->load))
		take_line_of(new->labels, old->labels);
	take_line_of(new, old);
	return new;
}

/* Have the line that the user wrote into Debian's config.txt copied to where it lasts. */
static void adopt(struct load *load)
{
	load->settings = load_all_settings(load);
	load->num_dtparams = 0;
	load->text = config_txt_line(load->name, load->settings);
	if (!load->text)
		die("%s, in %s, enables this display until the next kernel update.\n%s", load->name,
		    load_place(load), "Take that line out, and give this command again.");
	load->added = true;
}

static void refuse_if_by_hand(const struct entry *old)
{
	if (old->state == ENTRY_ENABLED && (!old->load->added || old->load->hand_copy))
		die("%s, in %s, enables this display with other settings.\n%s", old->load->name,
		    old->load->hand_copy ?: load_place(old->load),
		    "That was written by hand: change it there, or take it out.");
}

/*
 * A command that was stopped can leave the @version of a display that it meant to replace, with the
 * panels that were aimed at it. Take them out, or a later display on those pins would get them.
 */
static void drop_version(struct entry *entries, struct entry *version, const struct entry *kept)
{
	for (struct entry *panel = entries; panel; panel = panel->next)
		if (panel->state == ENTRY_UNLISTED && is_panel_of(panel, version) &&
		    !entry_extends(panel, kept))
			panel->state = ENTRY_LEFTOVER;
	entry_set_state(version, ENTRY_LEFTOVER);
}

/*
 * Make @configured one of the @entries, in place of its predecessor @old, which may be NULL.
 * Returns the entry that stands for it. That is @old itself if the two are alike.
 */
struct entry *place_entry(struct entry **entries, const struct configured *configured,
			  const struct entry *candidate, struct entry *old)
{
	bool enabled = old && old->state == ENTRY_ENABLED;
	struct entry *new = old;

	/* Any further version of the display must go, so that the next boot has it once. */
	for (struct entry *other = *entries; other; other = other->next) {
		if (other != old && is_same_setup(other, candidate)) {
			refuse_if_by_hand(other);
			drop_version(*entries, other, old);
		}
	}

	if (enabled && !old->problem && has_same_content(old, candidate)) {
		if (!old->load->added && old->load->lost_on_update)
			adopt(old->load);
	} else {
		if (old)
			refuse_if_by_hand(old);
		new = replace(entries, configured, candidate, enabled ? old : NULL);
		if (old && !enabled)
			entry_set_state(old, ENTRY_LEFTOVER);
	}
	move_panels(entries, old && has_panel(*entries, old) ? old : new, new);
	return new;
}
