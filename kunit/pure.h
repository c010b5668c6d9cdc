/* SPDX-License-Identifier: GPL-2.0-only */
/* The drivers' pure functions, and made-up device trees to feed them. */
#ifndef VINKA_KUNIT_PURE_H
#define VINKA_KUNIT_PURE_H

#include <kunit/test.h>
#include <linux/device.h>
#include <linux/fwnode.h>
#include <linux/prandom.h>

#include "../drivers/chips/vk1620-commands.h"
#include "../drivers/display/plan.h"
#include "../drivers/panel/layout.h"
#include "../drivers/panel/maps.h"
#include "../drivers/panel/text.h"

#define FAKE_CELLS	36
#define FAKE_PROPERTIES	6
#define FAKE_NODES	64

struct fake_property {
	const char *name;
	const char *string;	/* in place of cells */
	u32 cells[FAKE_CELLS];
	unsigned int size;	/* in bytes, so that it can be ragged */
};

struct fake_node {
	struct fwnode_handle fwnode;
	const char *name;
	struct fake_node *parent, *child, *sibling;
	struct fake_property properties[FAKE_PROPERTIES];
	unsigned int count;
};

struct fake_tree {
	struct device dev;
	struct fake_node nodes[FAKE_NODES];
	unsigned int count;
	unsigned int refusals;	/* the log lines of the last parse */
	char refusal[256];
	struct vinka_layout layout;
	void *owned[FAKE_NODES];	/* what the last parse allocated */
	unsigned int num_owned;
};

/* Shaped like a VK1Q68D, a VK16D32, a VK1640 and a VK1620 */
extern const struct vinka_outputs fake_shared_pins, fake_bytes, fake_fixed, fake_glass;

/* Shaped like a VK1622, a TM1618 and an FD6551 */
extern const struct vinka_outputs fake_large_glass, fake_uneven, fake_no_dots;

struct fake_node *fake_root(struct fake_tree *tree);
struct fake_node *fake_child(struct fake_tree *tree, struct fake_node *parent, const char *name);
struct fake_property *fake_property(struct fake_node *node, const char *name);
struct fake_property *fake_find(const struct fake_node *node, const char *name);
void fake_append(struct fake_property *property, u32 cell);
int fake_parse(struct fake_tree *tree, const struct vinka_outputs *chip);
void fake_free(void *tree);
struct fake_tree *fake_tree_from(struct kunit *test, const char *source);

static inline u32 pick(struct rnd_state *rnd, u32 below)
{
	return prandom_u32_state(rnd) % below;
}

#endif
