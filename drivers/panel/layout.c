// SPDX-License-Identifier: GPL-2.0-only
/* Reads a panel from the device tree: which parts it has, and how it is turned. */
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/sort.h>
#include <linux/string.h>

#include "parser.h"

#define VINKA_LINE_PREFIX	"digits-"

static int vinka_parse_grids(struct vinka_parser *p, const struct fwnode_handle *node)
{
	const struct vinka_outputs *outputs = p->outputs;
	bool given = fwnode_property_present(node, "vinka,num-grids");
	bool fixed = outputs->min_grids == outputs->max_grids;
	int ret;

	p->grid_limit = outputs->max_grids;
	ret = vinka_property_u32(p->dev, node, "vinka,num-grids", fixed ? 0 : outputs->min_grids,
				 fixed ? U32_MAX : outputs->max_grids, &p->grid_limit);
	if (ret)
		return ret;
	if (given && fixed)
		return vinka_refuse(p->dev, node,
				    "vinka,num-grids is %u, but this chip always scans %u; it may only be in a matrix node",
				    p->grid_limit, outputs->max_grids);

	p->layout->grids = given || outputs->lcd ? p->grid_limit : outputs->min_grids;

	return 0;
}

static int vinka_parse_rotation(struct vinka_parser *p, const struct fwnode_handle *node,
				bool matrix)
{
	u32 rotation = 0;
	int ret;

	ret = vinka_property_u32(p->dev, node, "rotation", 0, U32_MAX, &rotation);
	if (ret || !rotation)
		return ret;

	if (matrix)
		return vinka_refuse(p->dev, node,
				    "rotation is %u; for a matrix it must be in the matrix node",
				    rotation);
	if (rotation != 180)
		return vinka_refuse(p->dev, node, "rotation is %u; it must be 0 or 180", rotation);
	p->upside_down = true;

	return 0;
}

static int vinka_parse_main_line(struct vinka_parser *p, const struct fwnode_handle *node,
				 const struct fwnode_handle *digits,
				 const struct fwnode_handle *matrix)
{
	u32 count = 0;
	int ret;

	ret = vinka_property_u32(p->dev, node, "vinka,num-digits", 0,
				 p->outputs->lcd ? U32_MAX : p->outputs->max_grids, &count);
	if (ret)
		return ret;

	if (count && p->outputs->lcd)
		return vinka_refuse(p->dev, node,
				    "vinka,num-digits is %u, but glass has no usual wiring; describe it in a digits node",
				    count);
	if (count && (digits || matrix))
		return vinka_refuse(p->dev, node,
				    "vinka,num-digits is %u beside a %s node; keep only one of them",
				    count, digits ? "digits" : "matrix");
	if (digits && matrix)
		return vinka_refuse(p->dev, node,
				    "has a digits node and a matrix node; keep only one of them");

	if (count)
		return vinka_parse_usual_wiring(p, count);
	if (digits)
		return vinka_parse_digits(p, digits);

	return matrix ? vinka_parse_matrix(p, matrix) : 0;
}

/* Reads a digits-<name> node. @others is the number of such nodes that were read before it. */
static int vinka_parse_further_line(struct vinka_parser *p, const struct fwnode_handle *node,
				    unsigned int others)
{
	const unsigned int prefix = strlen(VINKA_LINE_PREFIX);
	struct vinka_layout *layout = p->layout;
	const char *name = fwnode_get_name(node);
	unsigned int len = prefix;
	struct vinka_field *field;
	int ret;

	while ((isascii(name[len]) && isalnum(name[len])) || name[len] == '_' || name[len] == '-')
		len++;
	if (len == prefix || len >= VINKA_FOLDER_SIZE || name[len])
		return vinka_refuse(p->dev, node,
				    "the line's name is \"%s\"; it must be 1 to %u letters, figures, - or _",
				    name + prefix, VINKA_FOLDER_SIZE - 1 - prefix);
	if (others == VINKA_MAX_FIELDS - 1)
		return vinka_refuse(p->dev, node,
				    "is one line too many; there may be %u digits-<name> nodes at most",
				    others);

	ret = vinka_parse_digits(p, node);
	if (ret)
		return ret;

	field = layout->fields[layout->num_fields - 1];
	field->node = node;
	strscpy(field->folder, name, sizeof(field->folder));

	return 0;
}

static int vinka_compare_fields(const void *a, const void *b)
{
	const struct vinka_field * const *first = a, * const *second = b;

	return strcmp((*first)->folder, (*second)->folder);
}

static int vinka_parse_further_lines(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct fwnode_handle *child;
	unsigned int count = 0;

	fwnode_for_each_child_node(node, child) {
		int ret = 0;

		if (str_has_prefix(fwnode_get_name(child), VINKA_LINE_PREFIX))
			ret = vinka_parse_further_line(p, child, count++);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	/* Sort the lines by name, since loading an overlay reverses the order of its nodes. */
	sort(p->layout->fields, p->layout->num_fields, sizeof(p->layout->fields[0]),
	     vinka_compare_fields, NULL);

	return 0;
}

/* Makes a field that was described the right way up read correctly upside down. */
static void vinka_turn_over(struct vinka_field *field)
{
	struct vinka_digit *digits = field->digits;
	unsigned int count = field->num_digits;

	for (unsigned int i = 0; i < count / 2; i++)
		swap(digits[i], digits[count - 1 - i]);

	for (unsigned int i = 0; i < count; i++) {
		struct vinka_digit turned = { };

		for (unsigned int segment = 0; segment < field->kind->num_segments; segment++)
			turned.segments[vinka_kind_opposite(field->kind, segment)] =
				digits[i].segments[segment];

		/* Turned over, marks lie left of their digit: they now follow the one before. */
		if (i + 1 < count)
			memcpy(turned.marks, digits[i + 1].marks, sizeof(turned.marks));
		digits[i] = turned;
	}
	field->upside_down = true;
}

static int vinka_parse_panel(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct fwnode_handle *digits = fwnode_get_named_child_node(node, "digits");
	struct fwnode_handle *matrix = fwnode_get_named_child_node(node, "matrix");
	int ret;

	ret = vinka_parse_grids(p, node) ?:
	      vinka_parse_rotation(p, node, matrix) ?:
	      vinka_parse_main_line(p, node, digits, matrix) ?:
	      vinka_parse_further_lines(p, node) ?:
	      vinka_parse_icons(p, node);
	fwnode_handle_put(digits);
	fwnode_handle_put(matrix);
	if (ret)
		return ret;

	for (unsigned int i = 0; p->upside_down && i < p->layout->num_fields; i++)
		vinka_turn_over(p->layout->fields[i]);
	vinka_find_pins(p);

	return 0;
}

/**
 * vinka_layout_parse() - read the panel from a device's properties
 * @layout: receives the panel
 * @outputs: the chip's outputs
 * @dev: the device, which owns the panel's fields and icons
 *
 * Return: 0, -ENOMEM, or -EINVAL after one log line that says what is wrong.
 */
int vinka_layout_parse(struct vinka_layout *layout, const struct vinka_outputs *outputs,
		       struct device *dev)
{
	struct vinka_parser *p;
	int ret;

	p = kzalloc(sizeof(*p), GFP_KERNEL);
	if (!p)
		return -ENOMEM;

	memset(layout, 0, sizeof(*layout));
	p->dev = dev;
	p->outputs = outputs;
	p->layout = layout;
	ret = vinka_parse_panel(p, dev_fwnode(dev));
	kfree(p);

	return ret;
}
