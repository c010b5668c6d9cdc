// SPDX-License-Identifier: GPL-2.0-only
/* Writing a tree or an overlay in its compiled form, and merging the two. */
#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

#define FIRST_SIZE	4096

/* Find or make the node under @table that has the same path as @node has in its overlay. */
static struct node *mirror_of(struct node *table, const struct node *node)
{
	struct node *parent;

	if (!node->parent)
		return table;
	parent = mirror_of(table, node->parent);
	return node_child(parent, node->name) ?: node_add(parent, node->name);
}

/*
 * Enter each reference in @node's properties in the table that a loader resolves it by:
 * @fixups for a label of the board, and @local_fixups for a node of the overlay.
 */
static void list_references(const struct node *node, struct node *fixups, struct node *local_fixups)
{
	for (struct property *prop = node->properties; prop; prop = prop->next) {
		for (int i = 0; i < prop->num_references; i++) {
			const struct reference *to = &prop->references[i];
			char *use = format("%s:%s:%zu", node_path(node), prop->name, to->offset);
			fdt32_t offset = cpu_to_fdt32(to->offset);

			if (to->label)
				property_append(fixups, to->label, use, strlen(use) + 1);
			else
				property_append(mirror_of(local_fixups, node), prop->name,
						&offset, sizeof(offset));
		}
	}
}

/*
 * Write @node and all below it, but not its end, so that the caller can add more children.
 * Returns 0 or an error of libfdt.
 */
static int begin_node(void *fdt, const struct node *node)
{
	int err = fdt_begin_node(fdt, node->name);

	for (struct property *prop = node->properties; prop && !err; prop = prop->next)
		err = fdt_property(fdt, prop->name, prop->value.data, prop->value.size);
	for (struct node *child = node->children; child && !err; child = child->next)
		err = begin_node(fdt, child) ?: fdt_end_node(fdt);
	return err;
}

static int write_tree(void *fdt, int size, const struct node *root, const struct node *tables)
{
	int err = fdt_create(fdt, size) ?: fdt_finish_reservemap(fdt) ?: begin_node(fdt, root);

	for (const struct node *table = tables->children; table && !err; table = table->next)
		if (table->properties || table->children)
			err = begin_node(fdt, table) ?: fdt_end_node(fdt);
	return err ?: fdt_end_node(fdt) ?: fdt_finish(fdt);
}

/* The compiled form of a tree, or of an overlay with its references. */
struct blob tree_flatten(struct node *root)
{
	struct node *tables = node_add(NULL, "");
	struct node *fixups = node_add(tables, "__fixups__");
	struct node *local_fixups = node_add(tables, "__local_fixups__");
	int err = -FDT_ERR_NOSPACE;
	char *fdt = NULL;

	for (struct node *node = root; node; node = node_after(node))
		list_references(node, fixups, local_fixups);
	for (int size = FIRST_SIZE; err == -FDT_ERR_NOSPACE; size *= 2) {
		fdt = resize(fdt, size + 1);
		err = write_tree(fdt, size, root, tables);
	}
	if (err)
		die("cannot compile a device tree: %s.", fdt_strerror(err));
	fdt[fdt_totalsize(fdt)] = '\0';
	return (struct blob){ fdt, fdt_totalsize(fdt) };
}

/* A copy of a tree or an overlay, which can be changed on its own. */
struct node *tree_copy(struct node *root)
{
	return tree_parse(tree_flatten(root));
}

/* Merge @overlay into a copy of @tree, as a boot loader does. A failure gives no data. */
struct blob dtb_apply(struct blob tree, struct blob overlay, const char **problem)
{
	int err = -FDT_ERR_NOSPACE;
	char *fdt = NULL;

	/* The paths in __symbols__ grow as they are merged, so the two sizes may not be enough. */
	for (size_t size = tree.size + overlay.size; err == -FDT_ERR_NOSPACE; size *= 2) {
		/* libfdt spoils the overlay that it applies. */
		void *spoiled = duplicate(overlay.data, overlay.size);

		fdt = resize(fdt, size + 1);
		err = fdt_open_into(tree.data, fdt, size) ?: fdt_overlay_apply(fdt, spoiled) ?:
		      fdt_pack(fdt);
		free(spoiled);
	}
	if (err) {
		*problem = fdt_strerror(err);
		return (struct blob){};
	}
	fdt[fdt_totalsize(fdt)] = '\0';
	return (struct blob){ fdt, fdt_totalsize(fdt) };
}
