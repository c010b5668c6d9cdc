// SPDX-License-Identifier: GPL-2.0-only
/* Reading the running tree, and compiled ones (Devicetree Specification, chapter 5). */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

#define FDT_MAGIC	0xd00dfeed
#define MAX_DEPTH	64

enum { HEADER_MAGIC, HEADER_SIZE, HEADER_STRUCTURE, HEADER_STRINGS };
enum { FDT_BEGIN_NODE = 1, FDT_END_NODE, FDT_PROP, FDT_NOP };

static void read_folder(struct node *node, const char *folder)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, NULL, alphasort);

	for (int i = 0; i < count; i++) {
		const char *name = entries[i]->d_name, *path = format("%s/%s", folder, name);
		struct blob value;

		if (*name == '.')
			continue;
		value = blob_load(path);
		if (value.data)
			property_set(node, name, value.data, value.size);
		else if (file_exists(path, "."))
			read_folder(node_add(node, name), path);
	}
}

/* The tree as it was at the first call. NULL if this machine has none. */
struct node *tree_live(void)
{
	static struct node *root;

	if (!root && host_has(LIVE_TREE)) {
		root = node_add(NULL, "");
		read_folder(root, host_path(LIVE_TREE));
	}
	return root;
}

/* 0 outside @dtb, which is no token */
static uint32_t word(struct blob dtb, size_t at)
{
	return at < dtb.size && dtb.size - at >= CELL ? cell_at(dtb.data + at) : 0;
}

static size_t padded(size_t size)
{
	return (size + CELL - 1) / CELL * CELL;
}

static struct node *unflatten(struct blob dtb)
{
	size_t at = word(dtb, HEADER_STRUCTURE * CELL), strings = word(dtb, HEADER_STRINGS * CELL);
	struct node *node = NULL;
	int depth = 0;

	if (word(dtb, HEADER_MAGIC) != FDT_MAGIC || word(dtb, HEADER_SIZE * CELL) > dtb.size ||
	    strings > dtb.size)
		return NULL;
	for (;;) {
		uint32_t token = word(dtb, at);

		at += CELL;
		if (token == FDT_BEGIN_NODE && depth++ < MAX_DEPTH) {
			node = node_add(node, dtb.data + at);
			at += padded(strlen(node->name) + 1);
		} else if (token == FDT_END_NODE && node) {
			if (!--depth)
				return node;
			node = node->parent;
		} else if (token == FDT_PROP && node) {
			size_t size = word(dtb, at), name = word(dtb, at + CELL);

			at += 2 * CELL;
			if (at > dtb.size || size > dtb.size - at || name > dtb.size - strings)
				return NULL;
			property_set(node, dtb.data + strings + name, dtb.data + at, size);
			at += padded(size);
		} else if (token != FDT_NOP) {
			return NULL;
		}
	}
}

static bool refer(struct property *property, struct reference reference)
{
	if (!property || property->value.size < CELL ||
	    reference.offset > property->value.size - CELL)
		return false;
	APPEND(property->references, property->num_references, reference);
	return true;
}

/* A property of __fixups__ is named after a label, and lists its uses as path:property:offset. */
static bool refer_to_label(struct node *root, const struct property *uses)
{
	for (size_t at = 0; at < uses->value.size; at += strlen(uses->value.data + at) + 1) {
		const char **use = split(uses->value.data + at, ":");

		if (!use[0] || !use[1] || !use[2] ||
		    !refer(property_find(node_at(root, use[0]), use[1]),
			   (struct reference){ strtoul(use[2], NULL, 10), uses->name }))
			return false;
	}
	return true;
}

/* __local_fixups__ has the overlay's own shape, with lists of offsets for values. */
static bool refer_inside(struct node *root, struct node *node, const struct node *fixups)
{
	for (struct property *offsets = fixups->properties; offsets; offsets = offsets->next) {
		struct property *property = property_find(node, offsets->name);

		for (int i = 0; property && i < property_cells(offsets); i++) {
			size_t offset = property_cell(offsets, i);
			struct node *target = node_by_phandle(root, word(property->value, offset));

			if (!target || !refer(property, (struct reference){ offset, NULL, target }))
				return false;
		}
	}
	for (struct node *child = fixups->children; child; child = child->next)
		if (!refer_inside(root, node_child(node, child->name), child))
			return false;
	return true;
}

/* NULL if @dtb is damaged. An overlay's tables of fix-ups become references. */
struct node *tree_parse(struct blob dtb)
{
	struct node *root = unflatten(dtb);
	struct node *labels = node_child(root, "__fixups__");
	struct node *inside = node_child(root, "__local_fixups__");

	if (labels) {
		for (struct property *uses = labels->properties; uses; uses = uses->next)
			if (!refer_to_label(root, uses))
				return NULL;
		node_delete(labels);
	}
	if (inside) {
		if (!refer_inside(root, root, inside))
			return NULL;
		node_delete(inside);
	}
	return root;
}
