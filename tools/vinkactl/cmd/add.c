// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl add: check an overlay against this board, and enable it for good. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "overlay/ask.h"
#include "overlay/commit.h"
#include "overlay/conflicts.h"
#include "overlay/hand-over.h"
#include "overlay/next-boot.h"
#include "overlay/place.h"
#include "overlay/run-time.h"
#include "overlay/values.h"
#include "command.h"

static struct {
	bool dry_run;
	bool force;
	bool repair;
} opts;

static const struct command_option options[] = {
	{ "--dry-run", NULL, "only say what would be changed", .flag = &opts.dry_run },
	{ "--force", NULL, "go on even if a pin or an address is in use", .flag = &opts.force },
	{ "--repair", NULL, "only put back lost files and lines", .flag = &opts.repair },
	{}
};

/* Two overlays that make the same node would be merged into one display. */
static void check_node_is_free(const struct entry *entries, const struct entry *new,
			       const struct identity *display)
{
	for (const struct entry *other = entries; other; other = other->next)
		if (other != new && other->state == ENTRY_ENABLED && !other->problem &&
		    entry_makes_at(other, display->path))
			die("the node %s is in use by %s, in %s.\n%s", display->path,
			    entry_title(other), load_place(other->load),
			    "Remove that display first, or give this node another name.");
}

static void warn_of_namesake(const struct node *display, struct node *tree)
{
	const char *name = node_display_name(display);

	for (struct node *node = tree; node; node = node_after(node)) {
		if (node != display && node_is_display(node) && node_is_enabled(node) &&
		    !strcmp(node_display_name(node), name)) {
			printf("Another display is called %s too. %s\n", name,
			       "Give this one a label, to be sure which is which.");
			return;
		}
	}
}

/* Die unless @new applies, and all the other entries that did so before it came. */
static void check_applies(const struct entry *entries, const struct entry *new, const char *name)
{
	if (new->problem)
		die("%s does not apply to this board: %s.", name, new->problem);
	if (!new->num_displays)
		die("%s describes no display on a Vinka controller.", name);
	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (entry_is_broken(entry) || (entry->is_new && entry->problem))
			die("%s would no longer apply: %s.\nRemove that overlay first.",
			    entry->load->name, entry->problem);
}

/* U-Boot gives up all overlays if one fails. We mend our own, but not the user's. */
static void check_users_overlays(const struct boot *boot)
{
	for (int i = 0; !boot->system->pi_firmware && i < boot->num_loads; i++) {
		const struct load *load = &boot->loads[i];
		const char *path = dtbo_path(boot->folder, load->name);
		struct blob dtbo = root_read(path);

		if (!load->added && !load->skipped && dtbo.data && !tree_parse(dtbo))
			refuse_unless_forced(opts.force, "%s is damaged, %s", path,
					     "so the boot loader would apply no overlay at all.");
	}
}

/* Apply @new with the other @entries, and die if the next boot would not be as the user wants. */
static struct node *check(struct entry *entries, const struct entry *new,
			  const struct configured *configured, struct node *before)
{
	struct node *after = next_boot_tree(entries);

	check_applies(entries, new, configured->name);
	if (!new->is_new)
		return after;
	for (const struct identity *each = new->displays; each < new->displays + new->num_displays;
	     each++) {
		check_values(node_at(after, each->path), configured->parameters);
		check_address(node_at(after, each->path), opts.force);
		if (each->node) {
			check_node_is_free(entries, new, each);
			warn_of_namesake(node_at(after, each->path), after);
		}
	}
	check_pins(before, after, opts.force, opts.dry_run);
	return after;
}

/* Die if the board's own tree has a display where @candidate is to make one. */
static void check_board(const struct entry *entries, const struct entry *candidate,
			struct node *before)
{
	for (int i = 0; i < candidate->num_displays; i++) {
		const struct identity *display = &candidate->displays[i];
		bool is_boards = display->node && node_is_display(node_at(before, display->path));

		for (const struct entry *entry = entries; entry; entry = entry->next)
			is_boards &= !entry_makes_at(entry, display->path);
		if (is_boards)
			refuse_unless_forced(opts.force, "the node %s is in use by %s",
					     display->path, "a display of the board's own tree.");
	}
}

static bool describes_panel(const struct node *display)
{
	return display && (node_child(display, "digits") || node_child(display, "matrix"));
}

/* Die if @old has its panel from another overlay, with which that of @candidate would be merged. */
static void check_one_panel(const struct entry *old, const struct entry *candidate,
			    struct node *before)
{
	if (old && old->num_displays == 1 && candidate->num_displays == 1 && old->displays->node &&
	    !describes_panel(old->displays->node) && describes_panel(candidate->displays->node) &&
	    describes_panel(node_at(before, old->displays->path)))
		die("%s would have two panels: its own, and the one that was added for it.\n%s",
		    old->displays->name,
		    "Use the chip's plain overlay with digits=0, or remove the display first.");
}

static void print_notes(const struct entry *entries, const struct entry *new)
{
	const struct load *old = new->replaces ? new->replaces->load : NULL;

	for (const char **note = entry_dtparam_notes(new); *note; note++)
		printf("Note: %s\n", *note);
	for (int i = 0; old && i < old->num_dtparams; i++)
		if (old->dtparams[i].captured && !new->load->dtparams[i].captured)
			printf("Note: dtparam=%s, in %s, no longer reaches %s.\n",
			       old->dtparams[i].setting, old->dtparams[i].file, entry_title(new));
	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (entry->state == ENTRY_ENABLED && entry->load->lost_on_update)
			printf("Warning: the next kernel update drops %s from %s.\n%s\n",
			       entry->load->name, load_place(entry->load),
			       "Give it to \"vinkactl add\" too, with its parameters.");
}

static void say_what_is_next(const struct entry *entries, const struct entry *new,
			     struct node *after)
{
	const char *name = new->displays->name;
	bool lit = true;

	for (int i = 0; i < new->num_displays; i++)
		lit &= !running_difference(&new->displays[i], after);
	lit = lit || (new->is_new && run_time_update(entries));
	printf("%s try: vinkactl test %s\n", lit ? "No reboot is needed. Now" : "Reboot, and then",
	       shell_quoted(name));
}

static void enable(struct entry *entries, struct configured *configured)
{
	struct node *before = next_boot_tree(entries), *after;
	struct entry *candidate, *old, *new;

	follow_moved_display(entries, configured, before);
	candidate = candidate_of(configured, before);
	old = find_predecessor(entries, candidate);
	check_board(entries, candidate, before);
	check_one_panel(old, candidate, before);
	new = place_entry(&entries, configured, candidate, old);
	after = check(entries, new, configured, before);
	check_users_overlays(boot_find());

	if (new->replaces)
		printf("This changes %s, which %s enables.\n", entry_title(old),
		       load_place(old->load));
	if (!commit_entries(entries, opts.dry_run))
		printf("It is enabled already, in %s. Nothing was changed.\n",
		       load_place((new->replaces ?: new)->load));
	else if (!opts.dry_run)
		say_what_is_next(entries, new, after);
	print_notes(entries, new);
}

/* With no boot files to read, the only entry is the new one. */
static void enable_by_user(const struct configured *configured)
{
	struct entry *new = candidate_of(configured, tree_live()), *first = new->labels ?: new;
	struct node *before;

	if (new->labels)
		new->labels->next = new;
	before = next_boot_tree(first);
	entry_set_state(new, ENTRY_ENABLED);
	new->is_new = true;
	check(first, new, configured, before);
	hand_over(new, opts.dry_run);
}

static void repair(struct entry *entries)
{
	struct node *before = next_boot_tree(entries);

	if (!boot_find()->system)
		die("it is not known how this system applies an overlay, so none was enabled.");
	next_boot_relist(entries);
	check_pins(before, next_boot_tree(entries), opts.force, opts.dry_run);
	if (!commit_entries(entries, opts.dry_run))
		puts("Nothing is missing. Nothing was changed.");
}

static int run(const char * const *words)
{
	struct configured configured;
	struct entry *entries;

	if (opts.repair && *words)
		usage("--repair takes no overlay.");
	if (!opts.repair && !*words && !isatty(STDIN_FILENO))
		usage("add needs an overlay's name or a file, as in \"vinkactl add vk1640\".");
	if (!opts.repair && !*words && tree_live())
		words = ask_for_overlay();

	commit_begin();
	entries = next_boot_read();
	if (!opts.dry_run)
		running_remember(entries);
	if (opts.repair) {
		repair(entries);
		return EXIT_SUCCESS;
	}

	configured = configure(words, opts.force);
	if (boot_find()->system)
		enable(entries, &configured);
	else
		enable_by_user(&configured);
	return EXIT_SUCCESS;
}

/* Bash completion reads this list. */
static void print_shipped_overlays(void)
{
	int column = 0;

	if (!dtbo_any_shipped())
		return;
	fputs("\nShipped overlays:", stdout);
	for (const char **name = dtbo_shipped_names(); *name; name++) {
		if (!column || column + strlen(*name) > 76)
			column = printf("\n ") - 1;
		column += printf(" %s", *name);
	}
	putchar('\n');
}

const struct command add_command = {
	.name = "add",
	.operands = "[OVERLAY [PARAMETER=VALUE]...]",
	.summary = "set a display up, or change it",
	.help = "Set a display up for this boot and all later ones, or change one that is\n"
		"there. OVERLAY is a chip or a panel, as in \"vinkactl add vk1640 clk=23\n"
		"data=24\", or a .dts, .dtso or .dtbo file. With no OVERLAY, it lists the\n"
		"choices and asks.",
	.print_more_help = print_shipped_overlays,
	.options = options,
	.max_operands = ANY_NUMBER,
	.run = run,
};
