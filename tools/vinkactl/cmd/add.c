// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl add: check an overlay against this board, and enable it for good. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "boot/change.h"
#include "boot/config-txt.h"
#include "dt/dtbo.h"
#include "overlay/ask.h"
#include "overlay/checks.h"
#include "overlay/run-time.h"
#include "overlay/tailor.h"
#include "command.h"

#define MAX_ORDER	998

static struct {
	bool dry_run;
	bool force;
} opts;

static const struct command_option options[] = {
	{ "--dry-run", NULL, "only say what would be changed", .flag = &opts.dry_run },
	{ "--force", NULL, "go on even if a pin or an address is in use", .flag = &opts.force },
	{}
};

struct addition {
	const struct boot *boot;
	struct tailored tailored;
	struct entry *entries;
	struct entry *new;
	/* The enabled overlay that has the same job, and that gives way */
	struct entry *old;
};

/* Put @entry, after its labels, at @place in the list. */
static void insert(struct entry **place, struct entry *entry)
{
	entry->next = *place;
	*place = entry;
	if (entry->labels)
		insert(place, entry->labels);
}

static void leave_out(struct entry *entry)
{
	for (; entry; entry = entry->labels)
		entry->left_out = true;
}

static struct entry *make_entry(const struct tailored *tailored)
{
	struct entry *entry = entry_new(NULL, tailored->overlay);

	if (tailored->labels)
		entry->labels = entry_new(NULL, tailored->labels);
	return entry;
}

/* Try the new overlay after all the others, or in place of the old one. Returns the tree. */
static struct node *try(struct addition *add)
{
	struct entry **place = &add->entries;
	struct node *tree;

	leave_out(add->new);
	leave_out(add->old);
	while (*place && *place != add->old)
		place = &(*place)->next;
	add->new = make_entry(&add->tailored);
	insert(place, add->new);

	tree = next_boot_tree(add->entries);
	if (add->new->problem)
		die("%s does not apply to this board: %s.", add->tailored.name, add->new->problem);
	if (!add->new->num_effects)
		die("%s describes no display on a Vinka controller.", add->tailored.name);
	for (const struct entry *entry = add->new->next; entry; entry = entry->next)
		if (entry_is_broken(entry))
			die("%s would no longer apply: %s.\nRemove that overlay first.",
			    entry->load->name, entry->problem);
	return tree;
}

static bool same_value(const struct property *a, const struct property *b)
{
	if (!b || a->value.size != b->value.size || a->num_references != b->num_references)
		return false;
	for (int i = 0; i < a->num_references; i++)
		if (strcmp(a->references[i].label ?: "", b->references[i].label ?: ""))
			return false;
	return !memcmp(a->value.data, b->value.data, a->value.size);
}

/* Whether @b has all that @a has */
static bool covers(const struct node *b, const struct node *a)
{
	if (!b)
		return false;
	for (struct property *each = a->properties; each; each = each->next)
		if (strcmp(each->name, "phandle") &&
		    !same_value(each, property_find(b, each->name)))
			return false;
	for (struct node *child = a->children; child; child = child->next)
		if (!covers(node_child(b, child->name), child))
			return false;
	return true;
}

static char *parent_path(const struct effect *effect)
{
	return strndup(effect->path, strrchr(effect->path, '/') - effect->path);
}

static bool does_the_same(const struct addition *add, const struct entry *old)
{
	const struct entry *new = add->new;
	const struct effect *a = old->effects, *b = new->effects;

	if (old->problem || old->num_effects != new->num_effects)
		return false;
	/* A shipped overlay names its node by whether the pins were given. */
	if (!tailor_takes_file(add->tailored.name) && old->num_effects == 1 && a->made && b->made)
		return !strcmp(parent_path(a), parent_path(b)) && covers(a->made, b->made) &&
		       covers(b->made, a->made);
	return covers(old->overlay, new->overlay) && covers(new->overlay, old->overlay);
}

static bool has_the_same_job(const struct addition *add, const struct entry *old)
{
	const char *what = "";
	int order = boot_made_order(add->boot, old->load->name, &what);

	if (does_the_same(add, old))
		return true;
	for (const struct effect *a = old->effects; a && a < old->effects + old->num_effects; a++)
		for (int i = 0; i < add->new->num_effects; i++)
			if (a->made && add->new->effects[i].made &&
			    !strcmp(a->path, add->new->effects[i].path))
				return true;
	/* Another display's panel may have come from a file of the same name. */
	if (!old->problem && old->num_effects && !old->effects->made &&
	    strcmp(old->effects->path, add->new->effects->path))
		return false;
	/* A file that was added before, and has been edited since */
	return tailor_takes_file(add->tailored.name) && order % 2 == 0 &&
	       !strcmp(what, tailor_short_name(add->tailored.name));
}

/* One that lasts comes before one that a kernel update drops. */
static struct entry *find_old(const struct addition *add)
{
	struct entry *found = NULL;

	for (struct entry *entry = add->entries; entry; entry = entry->next)
		if (entry->load && has_the_same_job(add, entry) &&
		    (!found || found->load->fleeting))
			found = entry;
	return found;
}

static void check(const struct addition *add, struct node *before, struct node *after)
{
	for (int i = 0; i < add->new->num_effects; i++) {
		const struct effect *effect = &add->new->effects[i];
		const struct node *display = node_at(after, effect->path);

		check_values(display, add->tailored.parameters);
		check_address(display, opts.force);
		for (struct node *node = after; effect->made && node; node = node_after(node))
			if (node != display && node_is_display(node) &&
			    !strcmp(node_display_name(node), effect->name))
				printf("Another display is called %s too. %s\n", effect->name,
				       "Give this one a label, to be sure which is which.");
	}
	check_pins(before, after, opts.force, opts.dry_run);
}

/* Whether the firmware has the shipped overlay itself, and will go on having it */
static bool is_installed(const struct boot *boot, const char *name)
{
	struct blob ours = dtbo_shipped(name);
	bool found = blob_equal(root_read(dtbo_path(boot->folder, name)), ours);

	for (const char **folder = boot->mirrors; *folder; folder++)
		found &= blob_equal(root_read(dtbo_path(*folder, name)), ours);
	return found;
}

/* An overlay of ours has an even number, and the odd one before it is for its labels. */
static int next_order(const struct boot *boot)
{
	int last = 0;

	for (int i = 0; i < boot->num_loads; i++)
		if (boot_made_order(boot, boot->loads[i].name, NULL) > last)
			last = boot_made_order(boot, boot->loads[i].name, NULL);
	if (last >= MAX_ORDER)
		die("the overlays' numbers have run out. Remove the last display first.");
	return last / 2 * 2 + 2;
}

static const struct load *load_of(const char *name, const char **settings)
{
	struct load *load = resize(NULL, sizeof(*load));

	*load = (struct load){ name, settings ?: split("", "") };
	return load;
}

/* A Pi gets the line that its users know where it can, and an overlay of its own otherwise. */
static void name_new(const struct addition *add)
{
	const struct boot *boot = add->boot;
	const struct tailored *tailored = &add->tailored;
	int order = add->old ? boot_made_order(boot, add->old->load->name, NULL) : 0;
	const char *name = tailored->name, **settings = tailored->settings;

	/* A line that only lacks a lasting place stays as it is, or there would be two nodes. */
	if (add->old && does_the_same(add, add->old)) {
		name = add->old->load->name;
		settings = add->old->load->settings;
	}
	order = order ?: next_order(boot);
	if (!boot->system->pi_firmware || !settings || !is_installed(boot, name) ||
	    !config_txt_line(name, settings)) {
		name = boot_made_name(boot, order, tailor_short_name(tailored->name));
		settings = NULL;
	}
	add->new->load = load_of(name, settings);
	if (add->new->labels)
		add->new->labels->load = load_of(boot_made_name(boot, order - 1, "labels"), NULL);
}

/* Either may be NULL. @next is what @new goes before if there is no @old. */
static void exchange(const struct boot *boot, const struct entry *old, const struct entry *new,
		     const struct entry *next)
{
	if (new)
		entry_enable(boot, new, old ?: next);
	if (old && !(new && boot_loads_alike(boot, old->load, new->load)))
		entry_disable(boot, old);
}

/* A panel's overlay is of no use once the line for its chip is gone. */
static void warn_of_fleeting(const struct addition *add)
{
	for (const struct entry *entry = add->entries; entry; entry = entry->next)
		if (!entry->left_out && entry->load->fleeting)
			printf("Warning: the next kernel update drops %s from %s.\n%s\n",
			       entry->load->name, entry_place(entry),
			       "Give it to \"vinkactl add\" too, with its parameters.");
}

static void say_what_is_next(const struct addition *add, bool lit)
{
	const char *name = add->new->effects->name;

	printf("%s try: vinkactl test%s\n", lit ? "No reboot is needed. Now" : "Reboot, and then",
	       name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_-")] ? "" :
	       format(" %s", name));
}

static int say_already(const struct entry *entry)
{
	printf("It is enabled already, in %s. Nothing was changed.\n", entry_place(entry));
	return EXIT_SUCCESS;
}

static int enable(struct addition *add)
{
	const struct entry *old = add->old && !add->old->load->fleeting ? add->old : NULL;
	const struct entry *next = add->old;

	/* What extends the old one's node must stay after the new one. */
	while (next && (!next->load || !next->load->added || next->load->fleeting))
		next = next->next;
	name_new(add);
	exchange(add->boot, old ? old->labels : NULL, add->new->labels, next);
	exchange(add->boot, old, add->new, next);
	warn_of_fleeting(add);

	if (!change_is_planned())
		return say_already(add->old);
	next_boot_commit(add->boot, add->new, opts.dry_run);
	if (opts.dry_run)
		return EXIT_SUCCESS;
	say_what_is_next(add, (!add->old || run_time_remove(add->old)) && run_time_apply(add->new));
	return EXIT_SUCCESS;
}

static void hand_over_file(const char *path, struct blob content, bool dry_run)
{
	if (!dry_run && !file_replace(path, content))
		die("cannot write %s: %m.", path);
	printf("%s %s\n", dry_run ? "Would write" : "Wrote", path);
}

/* On a system that we do not know, the user enables it. */
static int hand_over(const struct addition *add)
{
	char *name = format("vinka-%s", tailor_short_name(add->tailored.name));
	const char *files = format("%s.dtbo", name);

	puts(add->boot->obstacle ?: "It is not known how this system applies an overlay.");
	if (add->new->labels) {
		hand_over_file(format("%s-labels.dtbo", name), add->new->labels->dtbo,
			       opts.dry_run);
		files = format("%s-labels.dtbo %s", name, files);
	}
	hand_over_file(format("%s.dtbo", name), add->new->dtbo, opts.dry_run);
	printf("Nothing is enabled yet. Have your boot loader apply %s%s:\n", files,
	       add->new->labels ? ", in that order" : "");
	puts("U-Boot does so with \"fdt apply\", or with an fdtoverlays line in extlinux.conf.");
	puts("Or merge it into the tree that the board boots with, after each kernel update:");
	printf("    fdtoverlay -i BOARD.dtb -o BOARD-with-display.dtb %s\n", files);
	return EXIT_SUCCESS;
}

static int run(const char * const *operands)
{
	struct addition add = {};
	const char * const *words = operands;
	struct node *before, *after;

	if (!*words && !isatty(STDIN_FILENO))
		usage("add needs an overlay's name or a file, as in \"vinkactl add vk1640\".");
	if (!*words && tree_live())
		words = ask_for_overlay();

	change_lock();
	add.boot = boot_find();
	add.entries = next_boot_entries(add.boot);
	add.tailored = tailor(words[0], words + 1, opts.force);
	before = next_boot_tree(add.entries);
	after = try(&add);

	add.old = find_old(&add);
	if (add.old && !add.old->load->fleeting && does_the_same(&add, add.old))
		return say_already(add.old);
	if (add.old && !add.old->load->fleeting && !add.old->load->added)
		die("%s, in %s, enables this display with other settings.\n%s", add.old->load->name,
		    entry_place(add.old),
		    "That was written by hand: change it there, or take it out.");
	if (add.old)
		after = try(&add);

	check(&add, before, after);
	return add.boot->system ? enable(&add) : hand_over(&add);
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
