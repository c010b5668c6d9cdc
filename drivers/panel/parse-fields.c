// SPDX-License-Identifier: GPL-2.0-only
/* Reads one field: digits in the usual wiring, a node of digits, or a matrix. */
#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/string.h>

#include "parser.h"

#define VINKA_USUAL_SEGMENTS	7	/* the dot is the next one */
#define VINKA_USUAL_ROWS	8

static struct vinka_field *vinka_add_field(struct vinka_parser *p, unsigned int num_digits)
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
				    "vinka,num-digits is %u, but with %u grids segment %lu has no pin; scan fewer grids, or use a digits node",
				    count, grids, __ffs(missing));

	field = vinka_add_field(p, count);
	if (!field)
		return -ENOMEM;
	field->kind = vinka_kind_find(VINKA_USUAL_SEGMENTS);

	/* These claims come first and all have pins, so none can fail. */
	for (unsigned int grid = 0; grid < count; grid++) {
		struct vinka_digit *digit = &field->digits[grid];

		for (unsigned int segment = 0; segment < VINKA_USUAL_SEGMENTS; segment++)
			digit->segments[segment] = vinka_claim(p, NULL, "", grid, segment,
							       VINKA_USE_SEGMENT);
		if (missing & BIT(VINKA_USUAL_SEGMENTS))
			continue;

		digit->dot.bits[digit->dot.count++] =
			vinka_claim(p, NULL, "", grid, VINKA_USUAL_SEGMENTS, VINKA_USE_MARK);
	}

	return 0;
}

static int vinka_parse_mark(struct vinka_parser *p, const struct fwnode_handle *node,
			    const char *name, const struct vinka_mark *shared,
			    struct vinka_mark *mark)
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

/* The first digit settles the kind for all of its line. */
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
	       vinka_parse_mark(p, node, "vinka,dot", NULL, &digit->dot) ?:
	       vinka_parse_mark(p, node, "vinka,colon", &digit->dot, &digit->colon);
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

/*
 * Puts the segment of each of a matrix's rows in p->cells, and returns the number of rows or an
 * errno. By default the rows are those of the first eight segments that have a pin.
 */
static int vinka_parse_rows(struct vinka_parser *p, const struct fwnode_handle *node,
			    unsigned int grids)
{
	unsigned int size = vinka_property_size(node, "vinka,segments");
	unsigned int rows = size / sizeof(u32);

	if (!fwnode_property_present(node, "vinka,segments")) {
		unsigned long segments = vinka_segments_with(p->outputs, grids);
		unsigned int segment;

		for_each_set_bit(segment, &segments, VINKA_USUAL_ROWS)
			p->cells[rows++] = segment;
		return rows;
	}

	if (!rows || rows > VINKA_MAX_ROWS)
		return vinka_refuse(p->dev, node,
				    "vinka,segments has %u bytes; it must have 1 to %u cells of 4",
				    size, VINKA_MAX_ROWS);

	return vinka_property_cells(p->dev, node, "vinka,segments", p->cells, rows) ?: rows;
}

/**
 * vinka_parse_matrix() - add a field that is a matrix
 * @p: the parser
 * @node: the matrix node
 *
 * Return: 0 or a negative errno.
 */
int vinka_parse_matrix(struct vinka_parser *p, const struct fwnode_handle *node)
{
	u32 grids = p->grid_limit, rotation = 0;
	struct vinka_field *field;
	int rows, ret;

	if (p->outputs->lcd)
		return vinka_refuse(p->dev, node,
				    "this chip cannot drive a matrix; describe digits or leds");

	ret = vinka_property_u32(p->dev, node, "vinka,num-grids", 1, p->grid_limit, &grids) ?:
	      vinka_property_u32(p->dev, node, "rotation", 0, U32_MAX, &rotation);
	if (ret)
		return ret;
	if (rotation % 90 || rotation > 270)
		return vinka_refuse(p->dev, node, "rotation is %u; it must be 0, 90, 180 or 270",
				    rotation);

	rows = vinka_parse_rows(p, node, max_t(u32, grids, p->layout->grids));
	if (rows < 0)
		return rows;

	field = vinka_add_field(p, 0);
	if (!field)
		return -ENOMEM;

	field->matrix = (struct vinka_matrix){
		.width = rotation % 180 ? rows : grids,
		.height = rotation % 180 ? grids : rows,
		.rotation = rotation,
		.mirror = fwnode_property_present(node, "vinka,mirror"),
		.grid_stride = p->outputs->grid_stride,
	};

	for (unsigned int i = 0; i < grids * rows; i++) {
		ret = vinka_claim(p, node, "vinka,segments", i / rows, p->cells[i % rows],
				  VINKA_USE_SEGMENT);
		if (ret < 0)
			return ret;
		if (i < rows)
			field->matrix.rows[i] = ret;
	}

	return 0;
}
