// SPDX-License-Identifier: GPL-2.0-only
/* Looking things up in a tree, and changing them. */
#include <stdlib.h>
#include <string.h>

#include "tree.h"

/* The node after @node in a depth-first walk of its whole tree, or NULL at the end. */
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

/* The node at @path, or NULL. As in libfdt, @path may be an alias, or lack unit addresses. */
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

/* Make @node, which is in no tree, the last child of @parent. */
void node_attach(struct node *parent, struct node *node)
{
	struct node **place = &parent->children;

	while (*place)
		place = &(*place)->next;
	*place = node;
	node->parent = parent;
	node->next = NULL;
}

/* Make a last child of @parent, or a root if that is NULL. */
struct node *node_add(struct node *parent, const char *name)
{
	struct node *node = NEW(struct node, .name = name);

	if (parent)
		node_attach(parent, node);
	return node;
}

/* Whether @node is @outer, or lies below it. */
bool node_is_within(const struct node *node, const struct node *outer)
{
	while (node && node != outer)
		node = node->parent;
	return node;
}

/* Take @node out of its tree. Its own links stay, so a loop that is at @node can go on. */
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

/* Whether any of its compatible strings matches one of the shell @patterns, written "a*|b?". */
bool node_is_compatible(const struct node *node, const char *patterns)
{
	const struct property *list = property_find(node, "compatible");

	for (size_t at = 0; list && at < list->value.size; at += strlen(list->value.data + at) + 1)
		if (matches_one_of(list->value.data + at, patterns))
			return true;
	return false;
}

/* Whether @root is a Raspberry Pi's tree, or an overlay that says it is for one. */
bool tree_is_for_pi(const struct node *root)
{
	return node_is_compatible(root, "raspberrypi,*|brcm,bcm27[01]?|brcm,bcm283?");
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

/* The strings of a property that is a list of them, and then NULL. */
const char **property_strings(const struct node *node, const char *name)
{
	const struct property *list = property_find(node, name);
	const char **strings = split("", "");

	for (size_t at = 0; list && at < list->value.size; at += strlen(list->value.data + at) + 1)
		words_add(&strings, list->value.data + at);
	return strings;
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

/* Cell @index of a property, or 0 if it has no such cell. */
uint32_t property_cell(const struct property *property, int index)
{
	return index < property_cells(property) ? cell_at(property->value.data + index * CELL) : 0;
}

/*
 * The reference at byte @offset of an overlay's property, or NULL if that cell is a plain
 * number.
 */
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
	if (!*place)
		*place = NEW(struct property, .name = name);
	property_resize(*place, size);
	memcpy((*place)->value.data, value, size);
	(*place)->num_references = 0;
	return *place;
}

void property_set_string(struct node *node, const char *name, const char *value)
{
	property_set(node, name, value, strlen(value) + 1);
}

/* Add @size bytes to the end of a property, which is made if need be. */
void property_append(struct node *node, const char *name, const void *bytes, size_t size)
{
	struct property *property = property_find(node, name) ?: property_set(node, name, "", 0);

	property_resize(property, property->value.size + size);
	memcpy(property->value.data + property->value.size - size, bytes, size);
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
