// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl remove: undo vinkactl add. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay/commit.h"
#include "overlay/match.h"
#include "overlay/next-boot.h"
#include "overlay/run-time.h"
#include "command.h"

static struct {
	bool dry_run;
} opts;

static const struct command_option options[] = {
	{ "--dry-run", NULL, "only say what would be changed", .flag = &opts.dry_run },
	{}
};

#define SAY_WHICH	"say which: give a label, or the words after a colon."

/* The ways in which the user can name an entry, in the order in which they are tried */
enum naming { BY_FILE_NAME, BY_LABEL, BY_SOURCE, BY_ORIGIN, BY_SETTINGS, ANY_DISPLAY, ANY_PANEL };

struct wanted {
	const char *word;
	/* What "add" would make of the words, if there are several */
	const struct entry *candidate;
	enum naming naming;
};

static bool has_display_named(const struct entry *entry, const char *name)
{
	for (int i = 0; i < entry->num_displays; i++)
		if (entry->displays[i].node && !strcmp(entry->displays[i].name, name))
			return true;
	return entry->as_written && has_display_named(entry->as_written, name);
}

static bool matches(const struct entry *entry, const struct wanted *wanted)
{
	struct made_name name = made_name_parse(entry->load->name);

	if (wanted->naming == BY_FILE_NAME)
		return name.number && !strcmp(entry->load->name, wanted->word);
	if (entry_is_labels(entry))
		return false;

	switch (wanted->naming) {
	case BY_LABEL:
		return has_display_named(entry, wanted->word);
	case BY_SOURCE:
		return entry->words && !strcmp(entry->words[0], canonical_name(wanted->word));
	case BY_ORIGIN:
		return !strcmp(name.origin, short_name(canonical_name(wanted->word))) &&
		       !(entry->words && strchr(wanted->word, '/'));
	case BY_SETTINGS:
		return is_same_setup(entry, wanted->candidate);
	case ANY_DISPLAY:
		return entry->load->added && (entry_makes_display(entry) || !entry->overlay);
	default:
		return entry->load->added;
	}
}

static __noreturn void list_and_die(const struct entry *entries, const char *problem)
{
	const char **rows = split("", "");

	for (const struct entry *entry = entries; entry; entry = entry->next) {
		const char *label = entry->num_displays ? entry->displays->name : NULL;

		if (!entry_is_labels(entry))
			words_add(&rows, format("\n    %s: %s", label ?: "no display",
						made_name_parse(entry->load->name).number ?
						entry->load->name : join(entry->words, " ")));
	}
	die("%s%s%s", problem, *rows ? " These are set up:" : "", join(rows, ""));
}

/* The entry that the user means, or NULL. One that is enabled comes before one that is not. */
static struct entry *find(struct entry *entries, const struct wanted *wanted)
{
	struct entry *found = NULL;

	for (int enabled = true; enabled >= 0 && !found; enabled--) {
		for (struct entry *entry = entries; entry; entry = entry->next) {
			bool is_enabled = entry->state == ENTRY_ENABLED;

			if (is_enabled != enabled || !matches(entry, wanted))
				continue;
			if (found && !entries_share_display(found, entry) &&
			    !loads_equal(found->load, entry->load))
				list_and_die(entries, SAY_WHICH);
			if (!found || !found->load->added)
				found = entry;
		}
	}
	return found;
}

static struct entry *choose(struct entry *entries, const char * const *words, struct wanted *wanted)
{
	enum naming last = words[0] ? BY_ORIGIN : ANY_PANEL;
	struct entry *found;

	*wanted = (struct wanted){ words[0], .naming = words[0] ? BY_FILE_NAME : ANY_DISPLAY };
	if (words[0] && words[1]) {
		struct configured configured = configure(words, true);

		wanted->candidate = candidate_of(&configured, next_boot_tree(entries));
		wanted->naming = BY_SETTINGS;
		/* Only find_predecessor() knows an overlay that is lost with all its copies. */
		found = find(entries, wanted) ?: find_predecessor(entries, wanted->candidate);
		if (found)
			return found;
	} else {
		for (; wanted->naming <= last; wanted->naming++) {
			found = find(entries, wanted);
			if (found)
				return found;
		}
	}
	list_and_die(entries, "no such display was added.");
}

static void take_out(struct entry *entry)
{
	if (!entry->load->added)
		die("%s was enabled by hand, in %s.\nTake it out there. Nothing was changed.",
		    entry->load->name, load_place(entry->load));
	entry_set_state(entry, entry->state == ENTRY_ENABLED ? ENTRY_REMOVED : ENTRY_LEFTOVER);
}

/* Take out the other versions of the display of @chosen, which a stopped command can leave. */
static void take_out_versions(struct entry *entries, const struct entry *chosen)
{
	for (struct entry *entry = entries; entry; entry = entry->next)
		if (entry != chosen && entry->load->added &&
		    (entries_share_display(entry, chosen) ||
		     loads_equal(entry->load, chosen->load)))
			take_out(entry);
}

/*
 * Whether @entry is a panel that has lost its display: this command takes out either the
 * overlay that makes that display, or a lost overlay that may have made it.
 */
static bool is_left_behind(const struct entry *entry, const struct entry *entries,
			   struct node *tree)
{
	if (!entry->num_displays || entry_makes_display(entry) ||
	    node_at(tree, entry->displays->path))
		return false;
	for (const struct entry *gone = entries; gone; gone = gone->next)
		if ((gone->state == ENTRY_REMOVED || gone->state == ENTRY_LEFTOVER) &&
		    (gone->overlay ? entry_makes_display(gone) && entry_extends(entry, gone) :
				     entry->state == ENTRY_ENABLED && !entry_is_labels(gone)))
			return true;
	return false;
}

/*
 * Whether @panel was added after an overlay that is lost and now taken out, and for a display that
 * no other overlay makes. That display may still be running, and then passes for the board's own.
 */
static bool was_for_lost_overlay(const struct entry *panel, const struct entry *entries)
{
	bool follows_lost = false, before = true;

	if (panel->state != ENTRY_ENABLED || !panel->num_displays || entry_makes_display(panel))
		return false;
	for (const struct entry *other = entries; other; other = other->next) {
		before &= other != panel;
		if (other->state == ENTRY_ENABLED && entry_makes_display(other) &&
		    entry_extends(panel, other))
			return false;
		follows_lost |= before && other->state == ENTRY_REMOVED && !other->overlay &&
				!entry_is_labels(other);
	}
	return follows_lost;
}

static void take_out_dependants(struct entry *entries)
{
	struct node *tree = next_boot_tree(entries);

	for (struct entry *entry = entries; entry; entry = entry->next)
		if (entry_is_broken(entry) ||
		    (entry->load->added && entry->state != ENTRY_REMOVED &&
		     (is_left_behind(entry, entries, tree) ||
		      was_for_lost_overlay(entry, entries))))
			take_out(entry);
}

static void warn_of_hand_copies(const struct entry *entries, const struct entry *chosen)
{
	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (entry == chosen ? !!entry->load->hand_copy :
		    !entry->load->added && entries_share_display(entry, chosen))
			printf("A line that was written by hand still enables it, in %s.\n",
			       entry->load->hand_copy ?: load_place(entry->load));
}

static int run(const char * const *words)
{
	const struct boot *boot = commit_begin();
	struct entry *entries, *chosen;
	struct wanted wanted;

	if (!boot->system)
		die("%s", boot->obstacle ?:
		    "it is not known how this system applies an overlay, so none was enabled.");
	entries = next_boot_read();
	if (!opts.dry_run)
		running_remember(entries);

	chosen = choose(entries, words, &wanted);
	take_out(chosen);
	if (wanted.naming != BY_FILE_NAME)
		take_out_versions(entries, chosen);
	take_out_dependants(entries);

	commit_entries(entries, opts.dry_run);
	warn_of_hand_copies(entries, chosen);
	if (!opts.dry_run && !run_time_update(entries))
		puts("The display keeps running until the next boot.");
	return EXIT_SUCCESS;
}

const struct command remove_command = {
	.name = "remove",
	.operands = "[NAME]",
	.summary = "undo that",
	.help = "Take out what \"vinkactl add\" put in for a display. NAME is its label, or the\n"
		"words that it was added with. Lines that you wrote by hand stay.",
	.options = options,
	.max_operands = ANY_NUMBER,
	.run = run,
};
