/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree or an overlay in memory. libfdt reads, writes and merges the compiled form. */
#ifndef VINKACTL_TREE_H
#define VINKACTL_TREE_H

#include <stdint.h>

#include "base/root.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"
#define CELL		4

/*
 * A phandle at byte @offset of an overlay's property. It points either to the node of the
 * board's tree that has the @label, or to the overlay's own @node. The other field is NULL.
 */
struct reference {
	size_t offset;
	const char *label;
	struct node *node;
};

struct property {
	const char *name;
	struct blob value;
	struct reference *references;
	int num_references;
	struct property *next;
};

struct node {
	const char *name;
	struct property *properties;
	struct node *parent, *children, *next;
};

static inline uint32_t cell_at(const void *place)
{
	const uint8_t *bytes = place;

	return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

struct node *tree_live(void);
struct node *tree_parse(struct blob dtb);
struct blob tree_flatten(struct node *root);
struct node *tree_copy(struct node *root);
struct blob dtb_apply(struct blob tree, struct blob overlay, const char **problem);
bool tree_is_for_pi(const struct node *root);

/*
 * The node_is_*() and property_*() functions that only read accept NULL for a node or a
 * property, and so do node_child(), node_at() and node_by_*().
 */
struct node *node_after(const struct node *node);
struct node *node_child(const struct node *node, const char *name);
struct node *node_at(struct node *root, const char *path);
struct node *node_by_label(struct node *root, const char *label);
struct node *node_by_phandle(struct node *root, uint32_t phandle);
struct node *node_add(struct node *parent, const char *name);
void node_attach(struct node *parent, struct node *node);
bool node_is_within(const struct node *node, const struct node *outer);
void node_delete(struct node *node);
char *node_path(const struct node *node);
bool node_is_enabled(const struct node *node);
bool node_is_compatible(const struct node *node, const char *patterns);

struct property *property_find(const struct node *node, const char *name);
const char *property_string(const struct node *node, const char *name);
const char **property_strings(const struct node *node, const char *name);
uint32_t property_number(const struct node *node, const char *name, uint32_t otherwise);
uint32_t property_cell(const struct property *property, int index);
int property_cells(const struct property *property);
struct reference *property_reference(const struct property *property, size_t offset);
struct property *property_set(struct node *node, const char *name, const void *value, size_t size);
void property_set_string(struct node *node, const char *name, const char *value);
void property_append(struct node *node, const char *name, const void *bytes, size_t size);
void property_patch(struct node *node, const char *name, size_t offset, int width, uint32_t value);
void property_delete(struct node *node, const char *name);

#endif
