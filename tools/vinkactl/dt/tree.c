// SPDX-License-Identifier: GPL-2.0-only
/* Looking things up in a tree, and changing them. */
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "tree.h"

/* The next in a depth-first walk of its whole tree */
struct node *node_after(const struct node *node)
{
	if (node->children)
		return node->children;
	while (node && !node->next)
		node = node->parent;
	return node ? node->next : NULL;
}

struct node *node_child(const struct node *node, const char *name)
{
	if (node)
		for (struct node *child = node->children; child; child = child->next)
			if (!strcmp(child->name, name))
				return child;
	return NULL;
}

/* As in libfdt, @path may be an alias, and may leave out unit addresses. */
struct node *node_at(struct node *root, const char *path)
{
	struct node *node = root;

	if (path && *path != '/')
		path = property_string(node_child(root, "aliases"), path);
	if (!path)
		return NULL;
	for (const char **name = split(path, "/"); node && *name; name++) {
		struct node *found = node_child(node, *name);

		for (struct node *child = node->children; child; child = child->next)
			if (!found && starts_with(child->name, format("%s@", *name)))
				found = child;
		node = found;
	}
	return node;
}

struct node *node_by_label(struct node *root, const char *label)
{
	return node_at(root, property_string(node_child(root, "__symbols__"), label));
}

struct node *node_by_phandle(struct node *root, uint32_t phandle)
{
	for (struct node *node = root; node; node = node_after(node))
		if (phandle && property_number(node, "phandle", 0) == phandle)
			return node;
	return NULL;
}

/* The running tree's node for a device */
struct node *node_of_device(const char *sysfs_folder)
{
	char *target = realpath(root_path(format("%s/of_node", sysfs_folder)), NULL);
	char *tree = target ? strstr(target, LIVE_TREE "/") : NULL;

	return tree ? node_at(tree_live(), tree + strlen(LIVE_TREE)) : NULL;
}

/* Make a last child of @parent, or a root. */
struct node *node_add(struct node *parent, const char *name)
{
	struct node *node = resize(NULL, sizeof(*node)), **place;

	*node = (struct node){ .name = name, .parent = parent };
	if (parent) {
		for (place = &parent->children; *place; place = &(*place)->next)
			;
		*place = node;
	}
	return node;
}

/* A loop over the parent's children may go on from @node. */
void node_delete(struct node *node)
{
	struct node **place = &node->parent->children;

	while (*place != node)
		place = &(*place)->next;
	*place = node->next;
}

char *node_path(const struct node *node)
{
	if (!node->parent)
		return "/";
	return format("%s/%s", node->parent->parent ? node_path(node->parent) : "", node->name);
}

bool node_is_enabled(const struct node *node)
{
	for (; node; node = node->parent)
		if (!is_one_of(property_string(node, "status") ?: "okay", "okay|ok"))
			return false;
	return true;
}

/* Whether any of its compatible strings matches a shell @pattern */
bool node_is_compatible(const struct node *node, const char *pattern)
{
	const struct property *list = property_find(node, "compatible");

	for (size_t at = 0; list && at < list->value.size; at += strlen(list->value.data + at) + 1)
		if (!fnmatch(pattern, list->value.data + at, 0))
			return true;
	return false;
}

/* A Raspberry Pi's tree, or an overlay that says it is for one */
bool tree_is_for_pi(const struct node *root)
{
	return node_is_compatible(root, "raspberrypi,*") ||
	       node_is_compatible(root, "brcm,bcm27[01]?") ||
	       node_is_compatible(root, "brcm,bcm283?");
}

bool node_is_display(const struct node *node)
{
	return node_is_compatible(node, "vinka,vk*");
}

/* Its name under /sys/class/leds */
char *node_display_name(const struct node *node)
{
	const char *label = property_string(node, "label");

	return label ? format("%s", label) : strndup(node->name, strcspn(node->name, "@"));
}

struct property *property_find(const struct node *node, const char *name)
{
	if (node)
		for (struct property *prop = node->properties; prop; prop = prop->next)
			if (!strcmp(prop->name, name))
				return prop;
	return NULL;
}

const char *property_string(const struct node *node, const char *name)
{
	const struct property *property = property_find(node, name);

	return property ? property->value.data : NULL;
}

uint32_t property_number(const struct node *node, const char *name, uint32_t otherwise)
{
	const struct property *property = property_find(node, name);

	return property_cells(property) ? property_cell(property, 0) : otherwise;
}

int property_cells(const struct property *property)
{
	return property ? property->value.size / CELL : 0;
}

/* 0 past the end */
uint32_t property_cell(const struct property *property, int index)
{
	return index < property_cells(property) ? cell_at(property->value.data + index * CELL) : 0;
}

/* What the cell at @offset stands for, if anything */
struct reference *property_reference(const struct property *property, size_t offset)
{
	for (int i = 0; property && i < property->num_references; i++)
		if (property->references[i].offset == offset)
			return &property->references[i];
	return NULL;
}

static void property_resize(struct property *property, size_t size)
{
	struct blob *value = &property->value;
	size_t kept = size < value->size ? size : value->size;

	value->data = resize(value->data, size + 1);
	memset(value->data + kept, 0, size + 1 - kept);
	value->size = size;
}

struct property *property_set(struct node *node, const char *name, const void *value, size_t size)
{
	struct property **place = &node->properties;

	while (*place && strcmp((*place)->name, name))
		place = &(*place)->next;
	if (!*place) {
		*place = resize(NULL, sizeof(**place));
		**place = (struct property){ .name = name };
	}
	property_resize(*place, size);
	memcpy((*place)->value.data, value, size);
	(*place)->num_references = 0;
	return *place;
}

void property_set_string(struct node *node, const char *name, const char *value)
{
	property_set(node, name, value, strlen(value) + 1);
}

/* Put a number of @width bytes into a property, which is made or lengthened if need be. */
void property_patch(struct node *node, const char *name, size_t offset, int width, uint32_t value)
{
	struct property *property = property_find(node, name) ?: property_set(node, name, "", 0);

	if (property->value.size < offset + width)
		property_resize(property, offset + width);
	for (; width--; value >>= 8)
		property->value.data[offset + width] = value;
}

void property_delete(struct node *node, const char *name)
{
	struct property **place = &node->properties;

	while (*place && strcmp((*place)->name, name))
		place = &(*place)->next;
	if (*place)
		*place = (*place)->next;
}
