// SPDX-License-Identifier: GPL-2.0-only
/* Comparing two nodes, which may be in different trees or overlays. */
#include <string.h>

#include "compare.h"

/*
 * The properties that a comparison ignores: a loader chooses phandles, and the kernel adds
 * "name".
 */
#define BOOKKEEPING	"phandle|linux,phandle|name"

/* The properties of our nodes whose first cell is a phandle */
#define HAS_PHANDLE	"*-gpios|*-supply|pinctrl-[0-9]*|interrupt-parent|trigger-sources"

/*
 * If cell @index of @property is a phandle, the label or path of the node that it points
 * to; otherwise NULL. Phandles differ between trees, so they are compared by this.
 */
static const char *referent(const struct node *node, const struct property *property, int index)
{
	const struct reference *to = property_reference(property, index * CELL);

	if (to)
		return to->label ?: node_path(to->node);
	if (!matches_one_of(property->name, HAS_PHANDLE) ||
	    (index && !starts_with(property->name, "pinctrl-")))
		return NULL;
	while (node->parent)
		node = node->parent;
	node = node_by_phandle((struct node *)node, property_cell(property, index));
	return node ? node_path(node) : NULL;
}

static bool same_property(const struct node *a, const struct node *b, const char *name)
{
	const struct property *of_a = property_find(a, name), *of_b = property_find(b, name);
	size_t tail = property_cells(of_a) * CELL;

	if (!of_b || of_a->value.size != of_b->value.size)
		return false;
	for (int i = 0; i < property_cells(of_a); i++) {
		const char *to_a = referent(a, of_a, i), *to_b = referent(b, of_b, i);

		if (to_a && to_b ? strcmp(to_a, to_b) :
				   property_cell(of_a, i) != property_cell(of_b, i))
			return false;
	}
	return !memcmp(of_a->value.data + tail, of_b->value.data + tail, of_a->value.size - tail);
}

/* The name of a property or child of @a that is missing or different in @b, or NULL. */
static const char *first_mismatch(const struct node *a, const struct node *b)
{
	for (struct property *each = a->properties; each; each = each->next)
		if (!is_one_of(each->name, BOOKKEEPING) && !same_property(a, b, each->name))
			return each->name;
	for (struct node *child = a->children; child; child = child->next)
		if (!node_child(b, child->name) ||
		    first_mismatch(child, node_child(b, child->name)))
			return child->name;
	return NULL;
}

/* The name of a property or a child in which @a and @b differ, or NULL if there is none. */
const char *node_difference(const struct node *a, const struct node *b)
{
	return first_mismatch(a, b) ?: first_mismatch(b, a);
}

/* Whether two overlays have the same fragments. Either may be NULL, for no overlay. */
bool overlays_equal(const struct node *a, const struct node *b)
{
	if (!a || !b)
		return a == b;
	return !node_difference(&(struct node){ .children = a->children },
				&(struct node){ .children = b->children });
}
