// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drivers' pure functions are compiled in here, so that the product need
 * not export them, and so that a test can read what the parser would log.
 *
 * The trees are not software nodes: those cannot hold a ragged property, and
 * registering them would take most of the fuzzer's time.
 */
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "pure.h"

static __printf(3, 4) int fake_log(struct device *dev, int error, const char *fmt, ...)
{
	struct fake_tree *tree = container_of(dev, struct fake_tree, dev);
	va_list args;

	va_start(args, fmt);
	vsnprintf(tree->refusal, sizeof(tree->refusal), fmt, args);
	va_end(args);
	tree->refusals++;

	return error;
}

static void *fake_alloc(struct device *dev, size_t size, gfp_t gfp)
{
	struct fake_tree *tree = container_of(dev, struct fake_tree, dev);
	void *memory = kzalloc(size, gfp);

	tree->owned[tree->num_owned++] = memory;

	return memory;
}

void fake_free(void *data)
{
	struct fake_tree *tree = data;

	while (tree->num_owned)
		kfree(tree->owned[--tree->num_owned]);
}

#define dev_err_probe fake_log
#define devm_kzalloc fake_alloc

#include "../drivers/chips/vk1620-commands.c"
#include "../drivers/display/plan.c"
#include "../drivers/panel/chars.c"
#include "../drivers/panel/claims.c"
#include "../drivers/panel/digits.c"
#include "../drivers/panel/font.c"
#include "../drivers/panel/kinds.c"
#include "../drivers/panel/layout.c"
#include "../drivers/panel/maps.c"
#include "../drivers/panel/matrix.c"
#include "../drivers/panel/parse-fields.c"
#include "../drivers/panel/parse-icons.c"
#include "../drivers/panel/parse-matrix.c"
#include "../drivers/panel/property.c"
#include "../drivers/panel/text.c"

static const u32 fake_takes[] = { 0, 0, 0, 0, 0x2000, 0x1000, 0x0800 };

const struct vinka_outputs fake_shared_pins = {
	.segments = 0x3bff, .grid_takes = fake_takes, .min_grids = 4, .max_grids = 7,
	.grid_stride = 16, .segment_stride = 1, .ram_size = 14,
};

const struct vinka_outputs fake_bytes = {
	.segments = 0xff, .min_grids = 1, .max_grids = 12,
	.grid_stride = 8, .segment_stride = 1, .ram_size = 12,
};

const struct vinka_outputs fake_fixed = {
	.segments = 0xff, .min_grids = 16, .max_grids = 16,
	.grid_stride = 8, .segment_stride = 1, .ram_size = 16,
};

const struct vinka_outputs fake_glass = {
	.segments = 0xffffffff, .min_grids = 2, .max_grids = 4,
	.grid_stride = 1, .segment_stride = 4, .ram_size = 16, .lcd = true,
};

const struct vinka_outputs fake_large_glass = {
	.segments = 0xffffffff, .min_grids = 8, .max_grids = 8,
	.grid_stride = 1, .segment_stride = 8, .ram_size = 32, .lcd = true,
};

static const u32 fake_uneven_takes[] = { 0, 0, 0, 0, 0x80, 0x40, 0x20 };
static const u8 fake_uneven_bits[] = { 0, 1, 2, 3, 4, 11, 12, 13 };

const struct vinka_outputs fake_uneven = {
	.segments = 0xff, .grid_takes = fake_uneven_takes, .min_grids = 4, .max_grids = 7,
	.grid_stride = 16, .segment_bits = fake_uneven_bits, .ram_size = 14,
};

const struct vinka_outputs fake_no_dots = {
	.segments = 0x7f, .min_grids = 5, .max_grids = 5,
	.grid_stride = 8, .segment_stride = 1, .ram_size = 5,
};

static const struct fake_node *to_fake(const struct fwnode_handle *fwnode)
{
	return container_of(fwnode, const struct fake_node, fwnode);
}

struct fake_property *fake_find(const struct fake_node *node, const char *name)
{
	for (unsigned int i = 0; i < node->count; i++)
		if (!strcmp(node->properties[i].name, name))
			return (struct fake_property *)&node->properties[i];

	return NULL;
}

static bool fake_present(const struct fwnode_handle *fwnode, const char *name)
{
	return fake_find(to_fake(fwnode), name);
}

static int fake_read(const struct fwnode_handle *fwnode, const char *name, unsigned int width,
		     void *values, size_t count)
{
	const struct fake_property *property = fake_find(to_fake(fwnode), name);

	if (!property)
		return -EINVAL;
	if (!values)
		return property->size / width;
	if (count * width > property->size)
		return -EOVERFLOW;

	memcpy(values, property->cells, count * width);

	return 0;
}

static int fake_read_string(const struct fwnode_handle *fwnode, const char *name,
			    const char **values, size_t count)
{
	const struct fake_property *property = fake_find(to_fake(fwnode), name);

	if (!property || !property->string)
		return -EINVAL;
	if (values)
		*values = property->string;

	return 1;
}

static struct fwnode_handle *fake_next_child(const struct fwnode_handle *fwnode,
					     struct fwnode_handle *child)
{
	struct fake_node *next = child ? to_fake(child)->sibling : to_fake(fwnode)->child;

	return next ? &next->fwnode : NULL;
}

static struct fwnode_handle *fake_named_child(const struct fwnode_handle *fwnode, const char *name)
{
	for (struct fake_node *child = to_fake(fwnode)->child; child; child = child->sibling)
		if (!strcmp(child->name, name))
			return &child->fwnode;

	return NULL;
}

static struct fwnode_handle *fake_parent(const struct fwnode_handle *fwnode)
{
	struct fake_node *parent = to_fake(fwnode)->parent;

	return parent ? &parent->fwnode : NULL;
}

static const char *fake_name(const struct fwnode_handle *fwnode)
{
	return to_fake(fwnode)->name;
}

static const char *fake_prefix(const struct fwnode_handle *fwnode)
{
	return "/";
}

static const struct fwnode_operations fake_ops = {
	.property_present = fake_present,
	.property_read_int_array = fake_read,
	.property_read_string_array = fake_read_string,
	.get_next_child_node = fake_next_child,
	.get_named_child_node = fake_named_child,
	.get_parent = fake_parent,
	.get_name = fake_name,
	.get_name_prefix = fake_prefix,
};

struct fake_node *fake_child(struct fake_tree *tree, struct fake_node *parent, const char *name)
{
	struct fake_node *node = &tree->nodes[tree->count++];

	node->fwnode.ops = &fake_ops;
	node->name = name;
	node->parent = parent;
	node->child = NULL;
	node->sibling = NULL;
	node->count = 0;

	if (parent) {
		struct fake_node **link = &parent->child;

		while (*link)
			link = &(*link)->sibling;
		*link = node;
	}

	return node;
}

/* Empties the tree. */
struct fake_node *fake_root(struct fake_tree *tree)
{
	tree->count = 0;
	tree->dev.fwnode = &tree->nodes[0].fwnode;

	return fake_child(tree, NULL, "chip");
}

struct fake_property *fake_property(struct fake_node *node, const char *name)
{
	struct fake_property *property = &node->properties[node->count++];

	property->name = name;
	property->string = NULL;
	property->size = 0;

	return property;
}

void fake_append(struct fake_property *property, u32 cell)
{
	property->cells[property->size / sizeof(u32)] = cell;
	property->size += sizeof(u32);
}

int fake_parse(struct fake_tree *tree, const struct vinka_outputs *chip)
{
	fake_free(tree);
	tree->refusals = 0;
	tree->refusal[0] = '\0';

	return vinka_layout_parse(&tree->layout, chip, &tree->dev);
}

/*
 * The source is words: "name{" and "}" around a node, and "name", "name=1,2,3"
 * or "name=word" for a property.
 */
struct fake_tree *fake_tree_from(struct kunit *test, const char *source)
{
	struct fake_tree *tree = kunit_kzalloc(test, sizeof(*tree), GFP_KERNEL);
	char *rest = kunit_kzalloc(test, strlen(source) + 1, GFP_KERNEL);
	struct fake_node *node;
	char *word;

	KUNIT_ASSERT_TRUE(test, tree && rest);
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, fake_free, tree), 0);
	memcpy(rest, source, strlen(source));
	node = fake_root(tree);

	while ((word = strsep(&rest, " ")) && *word) {
		if (*word == '}') {
			node = node->parent;
		} else if (strchr(word, '{')) {
			node = fake_child(tree, node, strsep(&word, "{"));
		} else {
			struct fake_property *property = fake_property(node, strsep(&word, "="));
			u32 cell;

			if (word && isalpha(*word))
				property->string = strsep(&word, "");
			while (word) {
				KUNIT_ASSERT_EQ(test, kstrtou32(strsep(&word, ","), 0, &cell), 0);
				fake_append(property, cell);
			}
		}
	}

	return tree;
}

MODULE_DESCRIPTION("KUnit tests of the Vinka display drivers");
MODULE_LICENSE("GPL");
