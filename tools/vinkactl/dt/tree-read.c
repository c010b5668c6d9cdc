// SPDX-License-Identifier: GPL-2.0-only
/* Reading the running tree, and compiled ones. */
#include <dirent.h>
#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

#define MAX_DEPTH	64

static void read_folder(struct node *node, const char *folder)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, NULL, alphasort);

	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name, *path = format("%s/%s", folder, name);
		struct blob value;

		if (*name == '.')
			continue;
		value = file_load(path);
		if (value.data)
			property_set(node, name, value.data, value.size);
		else if (file_exists(path, "."))
			read_folder(node_add(node, name), path);
	}
}

/* The running kernel's tree, as it was at the first call. NULL if this machine has none. */
struct node *tree_live(void)
{
	static struct node *root;

	if (!root && root_has(LIVE_TREE)) {
		root = node_add(NULL, "");
		read_folder(root, root_path(LIVE_TREE));
	}
	return root;
}

/* Copy the node at @offset of @fdt, and all below it, into @node. */
static bool unflatten_node(const void *fdt, int offset, struct node *node, int depth)
{
	int at;

	fdt_for_each_property_offset(at, fdt, offset) {
		const char *name;
		int size;
		const void *value = fdt_getprop_by_offset(fdt, at, &name, &size);

		if (!value)
			return false;
		property_set(node, name, value, size);
	}
	fdt_for_each_subnode(at, fdt, offset) {
		struct node *child = node_add(node, fdt_get_name(fdt, at, NULL));

		if (depth == MAX_DEPTH || !unflatten_node(fdt, at, child, depth + 1))
			return false;
	}
	return true;
}

static struct node *unflatten(struct blob dtb)
{
	struct node *root = node_add(NULL, "");

	if (dtb.size < sizeof(struct fdt_header) || fdt_check_full(dtb.data, dtb.size))
		return NULL;
	return unflatten_node(dtb.data, 0, root, 0) ? root : NULL;
}

static bool has_cell_at(const struct property *property, size_t offset)
{
	return property && property->value.size >= CELL && offset <= property->value.size - CELL;
}

static bool add_reference(struct property *property, struct reference reference)
{
	if (!has_cell_at(property, reference.offset))
		return false;
	APPEND(property->references, property->num_references, reference);
	return true;
}

/*
 * Record the references to one label of the board's tree. @uses is the property of
 * __fixups__ that is named after that label, and lists each use as path:property:offset.
 */
static bool read_fixups(struct node *root, const struct property *uses)
{
	for (size_t at = 0; at < uses->value.size; at += strlen(uses->value.data + at) + 1) {
		const char **use = split(uses->value.data + at, ":");

		if (!use[0] || !use[1] || !use[2] ||
		    !add_reference(property_find(node_at(root, use[0]), use[1]),
				   (struct reference){ strtoul(use[2], NULL, 10), uses->name }))
			return false;
	}
	return true;
}

/*
 * Record the references that the overlay has to its own nodes. __local_fixups__ repeats the
 * overlay's hierarchy, and lists for each property the offsets at which it holds a phandle.
 */
static bool read_local_fixups(struct node *root, struct node *node, const struct node *fixups)
{
	for (struct property *offsets = fixups->properties; offsets; offsets = offsets->next) {
		struct property *property = property_find(node, offsets->name);

		for (int i = 0; property && i < property_cells(offsets); i++) {
			struct reference to = { property_cell(offsets, i) };

			if (has_cell_at(property, to.offset))
				to.node = node_by_phandle(root, cell_at(property->value.data +
									to.offset));
			if (!to.node || !add_reference(property, to))
				return false;
		}
	}
	for (struct node *child = fixups->children; child; child = child->next)
		if (!read_local_fixups(root, node_child(node, child->name), child))
			return false;
	return true;
}

/* Read a compiled tree or overlay, or return NULL if it is damaged. Fix-ups become references. */
struct node *tree_parse(struct blob dtb)
{
	struct node *root = unflatten(dtb);
	struct node *labels = node_child(root, "__fixups__");
	struct node *inside = node_child(root, "__local_fixups__");

	if (labels) {
		for (struct property *uses = labels->properties; uses; uses = uses->next)
			if (!read_fixups(root, uses))
				return NULL;
		node_delete(labels);
	}
	if (inside) {
		if (!read_local_fixups(root, root, inside))
			return NULL;
		node_delete(inside);
	}
	return root;
}
