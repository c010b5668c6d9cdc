// SPDX-License-Identifier: GPL-2.0-only
/* The tree that the next boot will have: the board's, and our overlays that are enabled. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/change.h"
#include "dt/dtbo.h"
#include "dt/parameters.h"
#include "next-boot.h"

/* The running tree's nodes that came from overlays. The file remembers those since removed. */
#define OVERLAY_NODES	"/run/vinkactl-overlay-nodes"

static const char **overlay_nodes;

struct entry *entry_new(const struct load *load, struct node *overlay)
{
	struct entry *entry = resize(NULL, sizeof(*entry));

	*entry = (struct entry){ load, overlay };
	if (overlay)
		entry->dtbo = tree_flatten(overlay);
	return entry;
}

/* The firmware gives a parameter that the overlay lacks to the board's tree, and skips bad ones. */
static struct entry *read_entry(const struct load *load, struct blob dtbo)
{
	struct node *overlay = tree_parse(dtbo);

	if (!overlay)
		return entry_new(load, NULL);
	for (const char **setting = load->settings; *setting; setting++) {
		char *value = format("%s", *setting), *name = strsep(&value, "=");

		parameter_set(overlay, name, value ?: "on");
	}
	parameters_finish(overlay);
	return entry_new(load, overlay);
}

/* The enabled overlays that concern our displays, in order */
struct entry *next_boot_entries(const struct boot *boot)
{
	struct entry *first = NULL, **place = &first, *last = NULL;

	if (!tree_live())
		die("this machine has no device tree, so it cannot take an overlay.");
	for (int i = 0; i < boot->num_loads; i++) {
		const struct load *load = &boot->loads[i];
		struct blob dtbo = root_read(dtbo_path(boot->folder, load->name));
		int order = boot_made_order(boot, load->name, NULL);

		if (load->section || !(load->added || dtbo_is_ours(dtbo)))
			continue;
		*place = read_entry(load, dtbo);
		if (last && order % 2 == 0 && order &&
		    boot_made_order(boot, last->load->name, NULL) == order - 1)
			(*place)->labels = last;
		last = *place;
		place = &last->next;
	}
	return first;
}

/* @node is the overlay's, and @place is where it is, or is to be, in the tree. */
static void find_effects(struct entry *entry, const struct node *node, struct node *place)
{
	struct node *display = place;

	while (display && !node_is_display(display))
		display = display->parent;
	if (display) {
		struct effect effect = { node_path(display), node_display_name(display) };

		effect.made = node_is_display(node) ? node : NULL;
		APPEND(entry->effects, entry->num_effects, effect);
		return;
	}
	for (struct node *child = node->children; place && child; child = child->next)
		find_effects(entry, child, node_at(place, format("/%s", child->name)));
}

static struct node *target_of(const struct node *fragment, struct node *tree)
{
	const struct reference *to = property_reference(property_find(fragment, "target"), 0);

	if (to)
		return to->label ? node_by_label(tree, to->label) : NULL;
	return node_at(tree, property_string(fragment, "target-path"));
}

static void note_effects(struct entry *entry, struct node *tree)
{
	entry->num_effects = 0;
	for (struct node *each = entry->overlay->children; each; each = each->next)
		if (node_child(each, "__overlay__"))
			find_effects(entry, node_child(each, "__overlay__"), target_of(each, tree));
}

/* What fdtoverlay would only call FDT_ERR_NOTFOUND, or NULL */
static const char *find_missing(struct node *overlay, struct node *tree)
{
	for (struct node *node = overlay; node; node = node_after(node)) {
		const char *path = property_string(node, "target-path");

		for (struct property *prop = node->properties; prop; prop = prop->next) {
			for (int i = 0; i < prop->num_references; i++) {
				const char *label = prop->references[i].label;

				if (label && !node_by_label(tree, label))
					return format("the tree has no label \"%s\"%s", label,
						      node_child(tree, "__symbols__") ? "" :
						      ", since it was compiled without \"dtc -@\"");
			}
		}
		if (path && !node_at(tree, path))
			return format("the next boot's tree has no node %s. %s", path,
				      "If that is a chip's, add the chip's overlay first");
	}
	return NULL;
}

/* Whether a node of the running tree came from an overlay, which may since have been removed */
static bool is_from_overlay(const struct node *node, struct entry *entries)
{
	if (strstr(root_read(OVERLAY_NODES).data ?: "", format("\n%s\n", node_path(node))))
		return true;
	for (struct entry *entry = entries; entry; entry = entry->next)
		for (struct node *made = entry->overlay; made; made = node_after(made))
			if (node_is_display(made) && !strcmp(made->name, node->name))
				return true;
	/* The shipped overlays name their nodes after the chip. */
	return boot_find()->system && starts_with(node->name, "vk1") &&
	       !node_is_compatible(node->parent, "vinka,bitbang-bus");
}

static struct blob board_tree(struct entry *entries)
{
	static struct blob board;
	struct node *tree;
	int count = 0;

	if (board.data)
		return board;
	tree = tree_parse(tree_flatten(tree_live()));
	for (struct node *node = tree; node; node = node_after(node)) {
		if (node_is_display(node) && is_from_overlay(node, entries)) {
			APPEND(overlay_nodes, count, node_path(node));
			node_delete(node);
		}
	}
	APPEND(overlay_nodes, count, NULL);
	board = tree_flatten(tree);
	return board;
}

static void remember_overlay_nodes(void)
{
	if (*overlay_nodes)
		file_replace(root_path(OVERLAY_NODES),
			     blob_of(format("\n%s\n", join(overlay_nodes, "\n"))));
}

/* Apply those of @entries that are not left out. Each learns its effects, or its problem. */
struct node *next_boot_tree(struct entry *entries)
{
	struct blob dtb = board_tree(entries);
	struct node *tree = tree_parse(dtb);

	for (struct entry *entry = entries; entry; entry = entry->next) {
		struct blob result;
		const char *output;

		if (entry->left_out)
			continue;
		entry->problem = entry->overlay ? find_missing(entry->overlay, tree) :
						  "its file is missing or damaged";
		if (entry->problem)
			continue;
		result = dtb_apply(dtb, entry->dtbo, &output);
		if (!result.data) {
			entry->problem = format("libfdt says \"%s\"", output);
			continue;
		}
		dtb = result;
		tree = tree_parse(dtb);
		entry->has_applied = true;
		note_effects(entry, tree);
	}
	return tree;
}

/* Whether a change to the others has made it fail. U-Boot would give up the whole tree. */
bool entry_is_broken(const struct entry *entry)
{
	return !entry->left_out && entry->has_applied && entry->problem;
}

/* Where it is enabled, for a message */
char *entry_place(const struct entry *entry)
{
	const struct load *load = entry->load;

	return format(load->line ? "%s, line %d" : "%s", load->file, load->line);
}

/* A shipped overlay's file belongs to the installer. */
static void place_file(const struct boot *boot, const struct entry *entry, struct blob content)
{
	if (!boot_made_order(boot, entry->load->name, NULL))
		return;
	change_write(dtbo_path(boot->folder, entry->load->name), content);
	for (const char **folder = boot->mirrors; *folder; folder++)
		change_write(dtbo_path(*folder, entry->load->name), content);
}

/* Plan to enable @entry before @next, or last. If the two have one name, only the file changes. */
void entry_enable(const struct boot *boot, const struct entry *entry, const struct entry *next)
{
	place_file(boot, entry, entry->dtbo);
	if (!next || !boot_loads_alike(boot, entry->load, next->load))
		boot->system->enable(boot, entry->load, next ? next->load : NULL);
}

void entry_disable(const struct boot *boot, const struct entry *entry)
{
	boot->system->disable(boot, entry->load);
	place_file(boot, entry, (struct blob){});
}

/* Make the planned changes and print them, or die with none made. */
void next_boot_commit(const struct boot *boot, const struct entry *enabled, bool dry_run)
{
	const char *problem = NULL;

	if (dry_run) {
		change_print(false);
		if (boot->system->update)
			printf("Would have %s written anew\n", boot->file);
		return;
	}

	change_commit();
	if (boot->system->update)
		problem = boot->system->update(boot, enabled ? enabled->load : NULL);
	if (problem) {
		change_revert();
		die("%s\nThe changes were taken back.", problem);
	}
	remember_overlay_nodes();
	change_print(true);
	if (boot->system->update)
		printf("Had %s written anew (the old one is %s" BACKUP_SUFFIX ")\n", boot->file,
		       boot->file);
}
