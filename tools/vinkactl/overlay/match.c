// SPDX-License-Identifier: GPL-2.0-only
/* Whether what the user gives to "add" or "remove" is something that is set up already. */
#include <string.h>

#include "dt/compare.h"
#include "match.h"

/* An entry for @configured that is in no list and has no name yet, to be compared with others. */
struct entry *candidate_of(const struct configured *configured, struct node *tree)
{
	struct entry *entry = entry_new(load_new(configured->name, NULL),
					configured_dtbo(configured, NULL));

	if (configured->labels)
		entry->labels = entry_new(load_new("labels", NULL),
					  tree_flatten(configured->labels));
	entry->words = configured->words;
	entry->state = ENTRY_UNLISTED;
	entry_describe(entry, tree);
	return entry;
}

static bool has_same_origin(const struct entry *old, const struct entry *candidate)
{
	return !strcmp(made_name_parse(old->load->name).origin, short_name(candidate->words[0]));
}

bool from_same_file(const struct entry *old, const struct entry *candidate)
{
	if (!names_a_file(candidate->words[0]))
		return false;
	if (old->words)
		return !strcmp(old->words[0], candidate->words[0]);
	/* Version 1.1.0 kept only the file's short name, so the node must be the same too. */
	return has_same_origin(old, candidate) && old->num_displays && candidate->num_displays &&
	       !strcmp(old->displays->path, candidate->displays->path);
}

static int count_fragments(const struct node *overlay)
{
	int count = 0;

	for (const struct node *each = overlay->children; each; each = each->next)
		count += !!node_child(each, "__overlay__");
	return count;
}

/* Whether @old gives the board just what @candidate would, apart from the user's dtparam lines. */
bool has_same_content(const struct entry *old, const struct entry *candidate)
{
	const struct entry *written = old->as_written ?: old;
	const struct identity *a = written->displays, *b = candidate->displays;

	if (!old->overlay || !overlays_equal(old->labels ? old->labels->overlay : NULL,
					     candidate->labels ? candidate->labels->overlay : NULL))
		return false;
	if (names_a_file(candidate->words[0]) || written->num_displays != 1 ||
	    candidate->num_displays != 1 || !a->node || !b->node)
		return overlays_equal(written->overlay, candidate->overlay);

	/* A shipped overlay names its node after a pin only if that pin was typed. */
	return count_fragments(written->overlay) == count_fragments(candidate->overlay) &&
	       !strcmp(path_folder(a->top_path), path_folder(b->top_path)) &&
	       !node_difference(a->top, b->top);
}

/* Whether @candidate is @old, or a new version of it. */
bool is_same_setup(const struct entry *old, const struct entry *candidate)
{
	if (entry_makes_display(old) != entry_makes_display(candidate))
		return false;
	if (entry_makes_display(candidate))
		return from_same_file(old, candidate) || entries_share_display(old, candidate);
	/* One file may be written anew for the panel of each display. */
	return entry_extends(old, candidate) &&
	       (from_same_file(old, candidate) || has_same_content(old, candidate));
}

/* Of several versions of one display, the one with the highest rank is taken for the real one. */
static int rank(const struct entry *entry)
{
	if (entry->state != ENTRY_ENABLED)
		return entry->state == ENTRY_UNLISTED;
	if (!entry->load->added)
		return entry->load->lost_on_update ? 4 : 5;
	return entry->problem ? 2 : 3;
}

static bool is_working(const struct entry *entry)
{
	return entry->state == ENTRY_ENABLED && !entry->problem;
}

/* Die if replacing @old would take away a display that the user did not mean. */
static void refuse_to_lose(const struct entry *old, const struct entry *found,
			   const struct entry *candidate)
{
	if (!is_working(old) || !entry_makes_display(old))
		return;
	if (old != found && is_working(found) && !entries_share_display(old, found))
		die("this would change both %s, in %s,\nand %s, in %s.\n%s", entry_title(found),
		    load_place(found->load), entry_title(old), load_place(old->load),
		    "Remove one of them first. Nothing was changed.");
	if (old->num_displays == 1 || from_same_file(old, candidate))
		return;
	for (const struct identity *each = old->displays; each < old->displays + old->num_displays;
	     each++)
		if (each->node && !entry_find_display(candidate, each))
			die("%s has this display, but also the display %s.\n%s", old->load->name,
			    each->name, "Edit the file that it came from, and add that again.");
}

/* The entry that @candidate is to take the place of, or NULL if it is a new display or panel. */
struct entry *find_predecessor(struct entry *entries, const struct entry *candidate)
{
	struct entry *found = NULL;

	for (struct entry *old = entries; old; old = old->next)
		if (is_same_setup(old, candidate) && (!found || rank(old) > rank(found)))
			found = old;
	for (struct entry *old = entries; old; old = old->next)
		if (is_same_setup(old, candidate))
			refuse_to_lose(old, found, candidate);

	/* An overlay that is lost with all its copies can be known only by its name. */
	for (struct entry *old = entries; old && !found; old = old->next)
		if (!old->overlay && old->load->added && has_same_origin(old, candidate))
			found = old;
	return found;
}
