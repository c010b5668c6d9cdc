// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl remove: undo vinkactl add. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/change.h"
#include "overlay/run-time.h"
#include "overlay/tailor.h"
#include "command.h"

static struct {
	bool dry_run;
} opts;

static const struct command_option options[] = {
	{ "--dry-run", NULL, "only say what would be changed", .flag = &opts.dry_run },
	{}
};

static bool is_labels(const struct boot *boot, const struct entry *entry)
{
	return boot_made_order(boot, entry->load->name, NULL) % 2;
}

/* The name that it was added by */
static const char *overlay_name(const struct boot *boot, const struct entry *entry)
{
	const char *name = entry->load->name;

	boot_made_order(boot, name, &name);
	return name;
}

static bool makes(const struct entry *entry, const char *name, const char *path)
{
	for (int i = 0; i < entry->num_effects; i++)
		if (entry->effects[i].made && (!strcmp(entry->effects[i].name, name) ||
					       !strcmp(entry->effects[i].path, path)))
			return true;
	return false;
}

/* The path of the display that "add" would make of @words */
static const char *path_for(const char * const *words)
{
	struct tailored tailored = tailor(words[0], words + 1, true);
	struct entry *entry = entry_new(NULL, tailored.overlay), *first = entry;

	if (tailored.labels) {
		first = entry_new(NULL, tailored.labels);
		first->next = entry;
	}
	next_boot_tree(first);
	return entry->num_effects ? entry->effects->path : "";
}

static __noreturn void list_and_die(const struct boot *boot, const struct entry *entries,
				    const char *problem)
{
	const char *list = "";

	for (const struct entry *entry = entries; entry; entry = entry->next) {
		char *words = format("%s %s", entry->load->name, join(entry->load->settings, " "));

		if (!is_labels(boot, entry))
			list = format("%s\n    %s: %s", list,
				      entry->num_effects ? entry->effects->name : "no display",
				      trim(words));
	}
	die("%s%s%s", problem, *list ? " These are enabled:" : "", list);
}

/* What the user means: a display's label, an overlay's name or a node's path, or else any */
struct wanted {
	const char *label, *overlay, *path;
	bool panel;	/* "any" includes one that only extends a display */
};

static bool matches(const struct boot *boot, const struct entry *entry, struct wanted wanted)
{
	if (wanted.overlay)
		return !strcmp(entry->load->name, wanted.overlay) ||
		       !strcmp(overlay_name(boot, entry), tailor_short_name(wanted.overlay));
	if (wanted.label || wanted.path)
		return makes(entry, wanted.label ?: "", wanted.path ?: "");
	return entry->load->added &&
	       (wanted.panel || !entry->num_effects || entry->effects->made);
}

/* One that lasts comes before one that a kernel update drops. */
static struct entry *find(const struct boot *boot, struct entry *entries, struct wanted wanted)
{
	struct entry *found = NULL;

	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (is_labels(boot, entry) || !matches(boot, entry, wanted) ||
		    (found && entry->load->fleeting))
			continue;
		if (found && !found->load->fleeting)
			list_and_die(boot, entries,
				     "say which: give a label, or the words after a colon.");
		found = entry;
	}
	return found;
}

static struct entry *choose(const struct boot *boot, struct entry *entries,
			    const char * const *words)
{
	struct entry *found;

	if (words[0] && words[1])
		found = find(boot, entries, (struct wanted){ .path = path_for(words) });
	else
		found = find(boot, entries, (struct wanted){ .label = words[0] }) ?:
			find(boot, entries, (struct wanted){ .overlay = words[0], .panel = true });
	if (!found)
		list_and_die(boot, entries, "no such display was added.");
	return found;
}

static void take_out(const struct boot *boot, struct entry *entry)
{
	if (!entry->load->added)
		die("%s was enabled by hand, in %s.\nTake it out there. Nothing was changed.",
		    entry->load->name, entry_place(entry));
	for (; entry; entry = entry->labels) {
		entry->left_out = true;
		entry_disable(boot, entry);
	}
}

/* The last that was applied must go first. */
static bool remove_running(const struct entry *entry)
{
	return !entry ||
	       (remove_running(entry->next) && (!entry->left_out || run_time_remove(entry)));
}

static int run(const char * const *operands)
{
	const struct boot *boot;
	struct entry *entries;

	change_lock();
	boot = boot_find();
	if (!boot->system)
		die("%s", boot->obstacle ?:
		    "it is not known how this system applies an overlay, so none was enabled.");
	entries = next_boot_entries(boot);
	next_boot_tree(entries);
	take_out(boot, choose(boot, entries, operands));

	/* Those that extend its node go with it. */
	next_boot_tree(entries);
	for (struct entry *entry = entries; entry; entry = entry->next)
		if (entry_is_broken(entry))
			take_out(boot, entry);

	next_boot_commit(boot, NULL, opts.dry_run);
	if (!opts.dry_run && !remove_running(entries))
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
