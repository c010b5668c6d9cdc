// SPDX-License-Identifier: GPL-2.0-only
/*
 * The tree that the next boot will have. Where a boot loader gets the board's tree from differs
 * on each system, so we take the running tree, delete what our overlays put into it, and apply
 * those that are enabled now.
 */
#include <string.h>

#include "dt/compare.h"
#include "next-boot.h"

/* Lists the running nodes that came from overlays, which may have been removed since. */
#define OVERLAY_NODES	"/run/vinkactl-overlay-nodes"

/*
 * Whether a running display seems to come from a shipped overlay. Such a node is named
 * after its chip, and has a phandle for the overlay's parameters but no label. A node of
 * the board's own tree normally has a phandle only together with a label.
 */
static bool looks_shipped(const struct node *display)
{
	const struct node *symbols = node_child(tree_live(), "__symbols__");

	for (struct property *each = symbols ? symbols->properties : NULL; each; each = each->next)
		if (!strcmp(each->value.data, node_path(display)))
			return false;
	return property_find(display, "phandle") && chip_by_marking(up_to(display->name, "-@")) &&
	       !node_is_compatible(display->parent, SHARED_BUS);
}

/* The path of the node that an overlay has made for a running display, or NULL if none has. */
static const char *made_by_overlay(const struct node *node, struct entry *entries)
{
	struct identity running = identity_of(node, node_path(node), (struct scope){ tree_live() });
	const char **remembered = split(root_text(OVERLAY_NODES) ?: "", "\n");
	/* On a system that we do not know, an overlay that we cannot see may well stay enabled. */
	bool trust_looks = boot_find()->system;

	if (words_contain(remembered, running.top_path))
		return running.top_path;
	if (words_contain(remembered, running.path))
		return running.path;
	for (struct entry *entry = entries; entry; entry = entry->next) {
		const struct identity *made = entry_makes_at(entry, running.path);

		if (made)
			return made->top_path;
		trust_looks |= !!entry_find_display(entry, &running);
	}
	return trust_looks && looks_shipped(node) ? running.top_path : NULL;
}

/* The paths of the running displays, or of their buses, that are not the board's own. */
const char **running_from_overlays(struct entry *entries)
{
	const char **paths = split("", "");

	for (struct node *node = tree_live(); node; node = node_after(node)) {
		const char *path = node_is_display(node) ? made_by_overlay(node, entries) : NULL;

		if (path && !words_contain(paths, path))
			words_add(&paths, path);
	}
	return paths;
}

/*
 * Save the result of running_from_overlays() in /run, since it could no longer be worked
 * out once the boot files have changed.
 */
void running_remember(struct entry *entries)
{
	const char **paths = running_from_overlays(entries);

	if (*paths)
		file_replace(root_path(OVERLAY_NODES), blob_of(format("%s\n", join(paths, "\n"))));
}

/* The board's own tree, as far as we can tell it from the running one. */
static struct node *board_tree(struct entry *entries)
{
	struct node *tree = tree_copy(tree_live()), *symbols;

	if (!tree)
		die("cannot read the running device tree.");
	for (const char **path = running_from_overlays(entries); *path; path++)
		if (node_at(tree, *path))
			node_delete(node_at(tree, *path));

	symbols = node_child(tree, "__symbols__");
	for (struct property *each = symbols ? symbols->properties : NULL; each; each = each->next)
		if (starts_with(each->name, OUR_LABEL))
			property_delete(symbols, each->name);
	if (symbols && !symbols->properties)
		node_delete(symbols);
	return tree;
}

static const char *missing_label(const struct property *property, struct node *tree)
{
	for (int i = 0; i < property->num_references; i++) {
		const char *label = property->references[i].label;

		if (!label || node_by_label(tree, label))
			continue;
		if (starts_with(label, OUR_LABEL))
			return "the tree no longer has the GPIO controller that it names";
		return format("the tree has no label \"%s\"%s", label,
			      node_child(tree, "__symbols__") ? "" :
			      ", since it was compiled without \"dtc -@\"");
	}
	return NULL;
}

/* What @overlay names and @tree lacks, or NULL. libfdt would only say FDT_ERR_NOTFOUND. */
static const char *find_missing(struct node *overlay, struct node *tree)
{
	for (struct node *node = overlay; node; node = node_after(node)) {
		const char *path = property_string(node, "target-path");

		for (struct property *each = node->properties; each; each = each->next)
			if (missing_label(each, tree))
				return missing_label(each, tree);
		if (path && !node_at(tree, path))
			return format("the next boot's tree has no node %s. %s", path,
				      "If that is a chip's, add the chip's overlay first");
	}
	return NULL;
}

/* @tree with @entry applied. If that fails, it is @tree itself, and @entry has a problem. */
static struct node *apply(struct entry *entry, struct node *tree)
{
	struct node *merged;
	const char *error = "the result is too deep";

	entry_describe(entry, tree);
	entry->problem = entry->overlay ? find_missing(entry->overlay, tree) :
					  "its file is missing or damaged";
	/* Another entry may supply the same labels, but the boot loader would trip over ours. */
	if (entry->labels && !entry->labels->overlay)
		entry->problem = "the overlay with its labels is missing or damaged";
	if (entry->problem)
		return tree;
	merged = tree_parse(dtb_apply(tree_flatten(tree), tree_flatten(entry->overlay), &error));
	if (!merged)
		entry->problem = format("libfdt says \"%s\"", error);
	entry->has_applied |= !!merged;
	return merged ?: tree;
}

/* Apply the @entries that are enabled. Each learns its displays, and its problem if it fails. */
struct node *next_boot_tree(struct entry *entries)
{
	struct node *tree;

	if (!tree_live())
		die("this machine has no device tree, so it cannot take an overlay.%s",
		    root_has("/sys/firmware/acpi") ?
		    "\n\"Boards with ACPI\" in the manual says what to do instead." : "");
	tree = board_tree(entries);
	for (struct entry *entry = entries; entry; entry = entry->next)
		if (entry->state == ENTRY_ENABLED)
			tree = apply(entry, tree);
	return tree;
}

/* Whether @entry applied until the entries before it were changed. */
bool entry_is_broken(const struct entry *entry)
{
	return entry->state == ENTRY_ENABLED && entry->has_applied && entry->problem;
}

/* Whether @entry is one that the boot loader skips, and another has its display or its pins. */
static bool is_superseded(const struct entry *entry, const struct entry *entries)
{
	bool before = true;

	if (!entry->load->added || !entry->load->skipped)
		return false;
	for (const struct entry *other = entries; other; other = other->next) {
		before &= other != entry;
		if (other != entry && other->state == ENTRY_ENABLED &&
		    (before || !other->load->skipped) &&
		    (entries_clash(entry, other) || entries_share_display(entry, other)))
			return true;
	}
	return false;
}

/* Whether any of @entries needs the overlay @labels. */
static bool is_needed(const struct entry *labels, const struct entry *entries)
{
	while (entries && entries->labels != labels)
		entries = entries->next;
	return entries;
}

/*
 * Read the entries, and work out the displays and the problem of each. A command that was
 * stopped half-way may have left both an old entry and its replacement. The replacement is
 * then marked as a leftover, and the old one stays.
 */
struct entry *next_boot_read(void)
{
	struct entry *entries = entries_read();

	for (struct entry *entry = entries; entry; entry = entry->next) {
		bool is_enabled = entry->state == ENTRY_ENABLED;

		if ((is_enabled && is_superseded(entry, entries)) ||
		    (entry->load->added && entry_is_labels(entry) && !is_needed(entry, entries)))
			entry_set_state(entry, ENTRY_LEFTOVER);
		else if (is_enabled)
			entry_set_state(entry->labels, ENTRY_ENABLED);
	}
	next_boot_tree(entries);
	return entries;
}

/* Enable again each unlisted entry that still applies, unless another has taken its place. */
void next_boot_relist(struct entry *entries)
{
	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (entry->state != ENTRY_UNLISTED || entry_is_labels(entry))
			continue;
		if (is_superseded(entry, entries)) {
			entry_set_state(entry, ENTRY_LEFTOVER);
			continue;
		}
		entry_set_state(entry, ENTRY_ENABLED);
		next_boot_tree(entries);
		if (entry->problem)
			entry_set_state(entry, ENTRY_UNLISTED);
	}
	next_boot_tree(entries);
}

/* The first thing in which the running @display is not as in @next_tree; NULL if there is none. */
const char *running_difference(const struct identity *display, struct node *next_tree)
{
	const struct node *running = node_at(tree_live(), display->path);
	const struct node *next = node_at(next_tree, display->path);

	if (!running || !next)
		return "node";
	return node_difference(running, next) ?:
	       node_is_gpio_bus(next->parent) ? node_difference(running->parent, next->parent) :
	       NULL;
}
