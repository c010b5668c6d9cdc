// SPDX-License-Identifier: GPL-2.0-only
/* Reads a field of digits from the device tree: the usual wiring, or a node for each digit. */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/string.h>

#include "parser.h"

#define VINKA_USUAL_SEGMENTS	7	/* a to g are segments 0 to 6, and the dot is 7 */

/**
 * vinka_add_field() - add an empty field to the layout
 * @p: the parser
 * @num_digits: its digits; 0 for a matrix
 *
 * Return: the field, or NULL if there is no memory.
 */
struct vinka_field *vinka_add_field(struct vinka_parser *p, unsigned int num_digits)
{
	struct vinka_field *field;

	field = devm_kzalloc(p->dev, struct_size(field, digits, num_digits), GFP_KERNEL);
	if (!field)
		return NULL;

	field->num_digits = num_digits;
	p->layout->fields[p->layout->num_fields++] = field;

	return field;
}

/**
 * vinka_parse_usual_wiring() - add a field whose digit i is grid i
 * @p: a parser that has claimed nothing yet
 * @count: the number of digits
 *
 * The digits have dots if the chip has a pin left for an eighth segment.
 *
 * Return: 0 or a negative errno.
 */
int vinka_parse_usual_wiring(struct vinka_parser *p, unsigned int count)
{
	unsigned int grids = max_t(unsigned int, count, p->layout->grids);
	u32 missing = ~vinka_segments_with(p->outputs, grids);
	struct vinka_field *field;

	if (count > p->grid_limit)
		return vinka_refuse(p->dev, dev_fwnode(p->dev),
				    "vinka,num-digits is %u, but vinka,num-grids is %u; it must be %u or more",
				    count, p->grid_limit, count);
	if (missing & GENMASK(VINKA_USUAL_SEGMENTS - 1, 0))
		return vinka_refuse(p->dev, dev_fwnode(p->dev),
				    "vinka,num-digits is %u, but with %u grids segment %d has no pin; scan fewer grids, or use a digits node",
				    count, grids, ffs(missing) - 1);

	field = vinka_add_field(p, count);
	if (!field)
		return -ENOMEM;
	field->kind = vinka_kind_find(VINKA_USUAL_SEGMENTS);

	/* These claims come first and all have pins, so none can fail. */
	for (unsigned int grid = 0; grid < count; grid++) {
		struct vinka_digit *digit = &field->digits[grid];
		struct vinka_mark *dot = &digit->marks[VINKA_MARK_DOT];

		for (unsigned int segment = 0; segment < VINKA_USUAL_SEGMENTS; segment++)
			digit->segments[segment] = vinka_claim(p, NULL, "", grid, segment,
							       VINKA_USE_SEGMENT);
		if (missing & BIT(VINKA_USUAL_SEGMENTS))
			continue;

		dot->bits[dot->count++] = vinka_claim(p, NULL, "", grid, VINKA_USUAL_SEGMENTS,
						      VINKA_USE_MARK);
	}

	return 0;
}

static int vinka_parse_mark(struct vinka_parser *p, const struct fwnode_handle *node,
			    const char *name, const u8 *shared, struct vinka_mark *mark)
{
	u16 bits[VINKA_MAX_MARK_BITS];
	int count, ret;

	if (!fwnode_property_present(node, name))
		return 0;

	count = vinka_count_pairs(p, node, name, ARRAY_SIZE(bits));
	if (count < 0)
		return count;

	ret = vinka_claim_pairs(p, node, name, VINKA_USE_MARK, shared, bits, count);
	if (ret)
		return ret;

	for (int i = 0; i < count; i++)
		if (bits[i] != VINKA_NO_BIT)
			mark->bits[mark->count++] = bits[i];

	return 0;
}

/* On some glass the dot or the degree sign is one half of the colon, so those may share. */
static int vinka_parse_marks(struct vinka_parser *p, const struct fwnode_handle *node,
			     struct vinka_mark *marks)
{
	u8 halves[VINKA_RAM_SIZE] = { };
	int ret;

	ret = vinka_parse_mark(p, node, "vinka,dot", NULL, &marks[VINKA_MARK_DOT]) ?:
	      vinka_parse_mark(p, node, "vinka,degree", NULL, &marks[VINKA_MARK_DEGREE]);
	if (ret)
		return ret;

	vinka_mark_draw(&marks[VINKA_MARK_DOT], halves);
	vinka_mark_draw(&marks[VINKA_MARK_DEGREE], halves);

	return vinka_parse_mark(p, node, "vinka,colon", halves, &marks[VINKA_MARK_COLON]);
}

/* The number of segments tells a digit's kind, which all digits of a line must have in common. */
static int vinka_parse_kind(struct vinka_parser *p, const struct fwnode_handle *node,
			    struct vinka_field *field)
{
	unsigned int size = vinka_property_size(node, "segments");
	const struct vinka_kind *kind = vinka_kind_find(size / VINKA_PAIR_SIZE);

	if (!kind || size % VINKA_PAIR_SIZE)
		return vinka_refuse(p->dev, node,
				    "segments has %zu cells; it must have %s pairs",
				    size / sizeof(u32), VINKA_KIND_SIZES);
	if (field->kind && kind != field->kind)
		return vinka_refuse(p->dev, node,
				    "segments has %u pairs; it must have %u, as the other digits do",
				    kind->num_segments, field->kind->num_segments);
	field->kind = kind;

	return 0;
}

static int vinka_parse_half_digit(struct vinka_parser *p, const struct fwnode_handle *node,
				  struct vinka_field *field, u32 reg)
{
	u32 leading = p->upside_down ? field->num_digits - 1 : 0;

	if (!fwnode_property_present(node, "vinka,half-digit"))
		return 0;

	if (field->num_digits == 1)
		return vinka_refuse(p->dev, node,
				    "vinka,half-digit is on the only digit; a whole digit must follow it");
	if (reg != leading)
		return vinka_refuse(p->dev, node,
				    "vinka,half-digit is on digit %u; it must be on the leading digit, which is %u",
				    reg, leading);
	field->half_digit = true;

	return 0;
}

static int vinka_parse_digit(struct vinka_parser *p, const struct fwnode_handle *node,
			     struct vinka_field *field, u32 *seen)
{
	struct vinka_digit *digit;
	u32 reg;
	int ret;

	ret = vinka_property_cells(p->dev, node, "reg", &reg, 1);
	if (ret)
		return ret;
	if (reg >= field->num_digits || *seen & BIT(reg))
		return vinka_refuse(p->dev, node,
				    "reg is %u; the digits must count from 0 to %u, with no gap or repeat",
				    reg, field->num_digits - 1);
	*seen |= BIT(reg);
	digit = &field->digits[reg];

	return vinka_parse_kind(p, node, field) ?:
	       vinka_parse_half_digit(p, node, field, reg) ?:
	       vinka_claim_pairs(p, node, "segments", VINKA_USE_SEGMENT, NULL, digit->segments,
				 field->kind->num_segments) ?:
	       vinka_parse_marks(p, node, digit->marks);
}

/**
 * vinka_parse_digits() - add a field of digits
 * @p: the parser
 * @node: the node whose children they are
 *
 * Return: 0 or a negative errno.
 */
int vinka_parse_digits(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct fwnode_handle *child;
	struct vinka_field *field;
	unsigned int count = 0;
	u32 seen = 0;

	fwnode_for_each_child_node(node, child)
		count++;
	if (!count || count > VINKA_MAX_DIGITS)
		return vinka_refuse(p->dev, node, "has %u digit nodes; it must have 1 to %u",
				    count, VINKA_MAX_DIGITS);

	field = vinka_add_field(p, count);
	if (!field)
		return -ENOMEM;

	fwnode_for_each_child_node(node, child) {
		int ret = vinka_parse_digit(p, child, field, &seen);

		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
	}

	return 0;
}
