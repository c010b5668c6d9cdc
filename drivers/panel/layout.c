// SPDX-License-Identifier: GPL-2.0-only
/* Reads the panel from the device tree, and refuses one that cannot be wired. */
#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../property.h"
#include "layout.h"

#define VINKA_NC		0xff	/* both cells of a coordinate that is not connected */
#define VINKA_USUAL_DOT		7
#define VINKA_SEGMENT_BITS	32	/* in a mask of segments */

enum vinka_use {
	VINKA_USE_SEGMENT,
	VINKA_USE_MARK,
	VINKA_USE_ICON,
	VINKA_USES
};

/**
 * struct vinka_parser - what is known of the panel so far
 * @dev: the chip's device
 * @chip: its facts
 * @layout: the result; its grid count grows with the coordinates
 * @grid_limit: the most grids that may be scanned
 * @segments: the segments in use, on any grid
 * @used: the RAM bits that each kind of user has taken
 */
struct vinka_parser {
	struct device *dev;
	const struct vinka_outputs *chip;
	struct vinka_layout *layout;
	u32 grid_limit;
	u32 segments;
	u8 used[VINKA_USES][VINKA_RAM_SIZE];
};

/* The segments that keep their pins while @grids are scanned. */
static u32 vinka_segments_with(const struct vinka_outputs *chip, unsigned int grids)
{
	u32 segments = chip->segments;

	while (chip->grid_takes && grids--)
		segments &= ~chip->grid_takes[grids];

	return segments;
}

/* Only an icon and a mark may share a coordinate. */
static bool vinka_is_taken(const struct vinka_parser *p, unsigned int bit, enum vinka_use use)
{
	for (enum vinka_use other = 0; other < VINKA_USES; other++)
		if (vinka_ram_test(p->used[other], bit) &&
		    (other == use || other == VINKA_USE_SEGMENT || use == VINKA_USE_SEGMENT))
			return true;

	return false;
}

/* Returns the RAM bit of a coordinate from property @name, or a negative errno. */
static int vinka_claim(struct vinka_parser *p, const struct fwnode_handle *node,
		       const char *name, u32 grid, u32 segment, enum vinka_use use)
{
	const struct vinka_outputs *chip = p->chip;
	unsigned long segments = chip->segments;
	unsigned int bit;
	u32 lost;

	if (grid == VINKA_NC && segment == VINKA_NC && use != VINKA_USE_ICON)
		return VINKA_NO_BIT;

	if (grid >= chip->max_grids || segment >= VINKA_SEGMENT_BITS || !(segments & BIT(segment)))
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, which has no pin; the grid must be 0-%u and the segment %32pbl",
				    name, grid, segment, chip->max_grids - 1, &segments);
	if (grid >= p->grid_limit)
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, but vinka,num-grids is %u; it must be %u or more",
				    name, grid, segment, p->grid_limit, grid + 1);

	p->layout->grids = max_t(u32, p->layout->grids, grid + 1);
	p->segments |= BIT(segment);
	segments = vinka_segments_with(chip, p->layout->grids);
	lost = p->segments & ~segments;
	if (lost)
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, but the pin of segment %d is needed as a grid too; with %u grids the segments must be %32pbl",
				    name, grid, segment, fls(lost) - 1, p->layout->grids,
				    &segments);

	bit = vinka_output_bit(chip, grid, segment);
	if (vinka_is_taken(p, bit, use))
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, which is used twice; only an icon may share, with a dot or colon",
				    name, grid, segment);
	vinka_ram_set(p->used[use], bit);

	return bit;
}

/* Claims the @count coordinates of a property, and stores their RAM bits. */
static int vinka_parse_bits(struct vinka_parser *p, const struct fwnode_handle *node,
			    const char *name, enum vinka_use use, u8 *bits, unsigned int count)
{
	u32 cells[2 * VINKA_MAX_SEGMENTS];
	int ret;

	ret = vinka_property_cells(p->dev, node, name, cells, 2 * count);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		ret = vinka_claim(p, node, name, cells[2 * i], cells[2 * i + 1], use);
		if (ret < 0)
			return ret;
		bits[i] = ret;
	}

	return 0;
}

static int vinka_parse_mark(struct vinka_parser *p, const struct fwnode_handle *node,
			    const char *name, u8 *bit)
{
	if (!fwnode_property_present(node, name))
		return 0;

	return vinka_parse_bits(p, node, name, VINKA_USE_MARK, bit, 1);
}

/* The first digit settles the number of segments for all. */
static int vinka_count_segments(struct vinka_parser *p, const struct fwnode_handle *node)
{
	const unsigned int pair = 2 * sizeof(u32);
	unsigned int size = vinka_property_size(node, "segments");
	u8 *count = &p->layout->num_segments;

	if (size != 7 * pair && size != 14 * pair)
		return vinka_refuse(p->dev, node,
				    "segments has %zu cells; it must have 7 or 14 pairs",
				    size / sizeof(u32));
	if (*count && size != *count * pair)
		return vinka_refuse(p->dev, node,
				    "segments has %u pairs; it must have %u, as the other digits do",
				    size / pair, *count);

	*count = size / pair;

	return 0;
}

static int vinka_parse_digit(struct vinka_parser *p, const struct fwnode_handle *node, u32 *seen)
{
	struct vinka_layout *layout = p->layout;
	struct vinka_digit *digit;
	u32 reg;
	int ret;

	ret = vinka_property_cells(p->dev, node, "reg", &reg, 1);
	if (ret)
		return ret;
	if (reg >= layout->num_digits || *seen & BIT(reg))
		return vinka_refuse(p->dev, node,
				    "reg is %u; the digits must count from 0 to %u, with no gap or repeat",
				    reg, layout->num_digits - 1);
	*seen |= BIT(reg);
	digit = &layout->digits[reg];

	return vinka_count_segments(p, node) ?:
	       vinka_parse_bits(p, node, "segments", VINKA_USE_SEGMENT, digit->segments,
				layout->num_segments) ?:
	       vinka_parse_mark(p, node, "vinka,dot", &digit->dot) ?:
	       vinka_parse_mark(p, node, "vinka,colon", &digit->colon);
}

static int vinka_parse_digits(struct vinka_parser *p, const struct fwnode_handle *digits)
{
	struct fwnode_handle *node;
	unsigned int count = 0;
	u32 seen = 0;

	fwnode_for_each_available_child_node(digits, node)
		count++;
	if (!count || count > VINKA_MAX_DIGITS)
		return vinka_refuse(p->dev, digits, "has %u digit nodes; it must have 1 to %u",
				    count, VINKA_MAX_DIGITS);
	p->layout->num_digits = count;

	fwnode_for_each_available_child_node(digits, node) {
		int ret = vinka_parse_digit(p, node, &seen);

		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return 0;
}

/* Digit i is grid i, a-g are segments 0-6, and the dot is 7. */
static int vinka_wire_as_usual(struct vinka_parser *p, unsigned int count)
{
	struct vinka_layout *layout = p->layout;

	if (count > p->grid_limit)
		return vinka_refuse(p->dev, dev_fwnode(p->dev),
				    "vinka,num-digits is %u, but vinka,num-grids is %u; it must be %u or more",
				    count, p->grid_limit, count);

	layout->num_digits = count;
	layout->num_segments = 7;

	/* These claims come first and all have pins, so none can fail. */
	for (unsigned int grid = 0; grid < count; grid++) {
		struct vinka_digit *digit = &layout->digits[grid];

		for (unsigned int segment = 0; segment < layout->num_segments; segment++)
			digit->segments[segment] = vinka_claim(p, NULL, "", grid, segment,
							       VINKA_USE_SEGMENT);
		digit->dot = vinka_claim(p, NULL, "", grid, VINKA_USUAL_DOT, VINKA_USE_MARK);
	}

	return 0;
}

static int vinka_parse_matrix(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct vinka_matrix *matrix = &p->layout->matrix;
	u32 grids = p->grid_limit;
	u32 rotation = 0;
	int ret;

	if (!p->chip->matrix)
		return vinka_refuse(p->dev, node,
				    "this chip cannot drive a matrix; describe digits or leds");

	ret = vinka_property_u32(p->dev, node, "vinka,num-grids", 1, p->grid_limit, &grids) ?:
	      vinka_property_u32(p->dev, node, "rotation", 0, U32_MAX, &rotation);
	if (ret)
		return ret;
	if (rotation % 90 || rotation > 270)
		return vinka_refuse(p->dev, node, "rotation is %u; it must be 0, 90, 180 or 270",
				    rotation);

	matrix->rotation = rotation;
	matrix->mirror = fwnode_property_present(node, "vinka,mirror");
	matrix->width = rotation % 180 ? VINKA_MATRIX_SEGMENTS : grids;
	matrix->height = rotation % 180 ? grids : VINKA_MATRIX_SEGMENTS;

	/* These claims come first and all have pins, so none can fail. */
	for (unsigned int i = 0; i < grids * VINKA_MATRIX_SEGMENTS; i++)
		vinka_claim(p, NULL, "", i / VINKA_MATRIX_SEGMENTS, i % VINKA_MATRIX_SEGMENTS,
			    VINKA_USE_SEGMENT);

	return 0;
}

static int vinka_parse_panel(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct fwnode_handle *digits, *matrix;
	u32 count = 0;
	int ret;

	ret = vinka_property_u32(p->dev, node, "vinka,num-digits", 0,
				 p->chip->lcd ? U32_MAX : p->chip->max_grids, &count);
	if (ret)
		return ret;
	if (count && p->chip->lcd)
		return vinka_refuse(p->dev, node,
				    "vinka,num-digits is %u, but glass has no usual wiring; describe it in a digits node",
				    count);

	digits = fwnode_get_named_child_node(node, "digits");
	matrix = fwnode_get_named_child_node(node, "matrix");

	if (count && (digits || matrix))
		ret = vinka_refuse(p->dev, node,
				   "vinka,num-digits is %u beside a %s node; keep only one of them",
				   count, digits ? "digits" : "matrix");
	else if (digits && matrix)
		ret = vinka_refuse(p->dev, node,
				   "has a digits node and a matrix node; keep only one of them");
	else if (count)
		ret = vinka_wire_as_usual(p, count);
	else if (digits)
		ret = vinka_parse_digits(p, digits);
	else if (matrix)
		ret = vinka_parse_matrix(p, matrix);

	fwnode_handle_put(digits);
	fwnode_handle_put(matrix);

	return ret;
}

static int vinka_parse_icons(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct fwnode_handle *leds = fwnode_get_named_child_node(node, "leds");
	struct fwnode_handle *icon;
	int ret = 0;
	u8 bit;

	fwnode_for_each_available_child_node(leds, icon) {
		ret = vinka_parse_bits(p, icon, "reg", VINKA_USE_ICON, &bit, 1);
		if (ret) {
			fwnode_handle_put(icon);
			break;
		}
	}
	fwnode_handle_put(leds);

	return ret;
}

static void vinka_turn_over(struct vinka_layout *layout)
{
	/* For each segment, the one that is in its place after half a turn. */
	static const u8 opposite7[] = { 3, 4, 5, 0, 1, 2, 6 };
	static const u8 opposite14[] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 };
	const u8 *opposite = layout->num_segments == 7 ? opposite7 : opposite14;
	struct vinka_digit *digits = layout->digits;
	unsigned int count = layout->num_digits;

	for (unsigned int i = 0; i < count / 2; i++)
		swap(digits[i], digits[count - 1 - i]);

	for (unsigned int i = 0; i < count; i++) {
		struct vinka_digit wired = digits[i];

		for (unsigned int segment = 0; segment < layout->num_segments; segment++)
			digits[i].segments[segment] = wired.segments[opposite[segment]];

		/* Each digit's marks are now on its left, so they follow its neighbour. */
		digits[i].dot = i + 1 < count ? digits[i + 1].dot : VINKA_NO_BIT;
		digits[i].colon = i + 1 < count ? digits[i + 1].colon : VINKA_NO_BIT;
	}
}

static int vinka_parse_rotation(struct vinka_parser *p, const struct fwnode_handle *node)
{
	u32 rotation = 0;
	int ret;

	ret = vinka_property_u32(p->dev, node, "rotation", 0, U32_MAX, &rotation);
	if (ret || !rotation)
		return ret;

	if (p->layout->matrix.width)
		return vinka_refuse(p->dev, node,
				    "rotation is %u; for a matrix it must be in the matrix node",
				    rotation);
	if (rotation != 180)
		return vinka_refuse(p->dev, node, "rotation is %u; it must be 0 or 180", rotation);

	vinka_turn_over(p->layout);

	return 0;
}

static int vinka_parse_grids(struct vinka_parser *p, const struct fwnode_handle *node)
{
	const struct vinka_outputs *chip = p->chip;
	bool given = fwnode_property_present(node, "vinka,num-grids");
	int ret;

	p->grid_limit = chip->max_grids;
	ret = vinka_property_u32(p->dev, node, "vinka,num-grids",
				 chip->min_grids == chip->max_grids ? 0 : chip->min_grids,
				 chip->min_grids == chip->max_grids ? U32_MAX : chip->max_grids,
				 &p->grid_limit);
	if (ret)
		return ret;
	if (given && chip->min_grids == chip->max_grids)
		return vinka_refuse(p->dev, node,
				    "vinka,num-grids is %u, but this chip always scans %u; it may only be in a matrix node",
				    p->grid_limit, chip->max_grids);

	p->layout->grids = given || chip->lcd ? p->grid_limit : chip->min_grids;

	return 0;
}

static void vinka_find_pins(struct vinka_layout *layout, const struct vinka_outputs *chip)
{
	unsigned long segments = vinka_segments_with(chip, layout->grids);
	unsigned int segment;

	for (unsigned int grid = 0; grid < layout->grids; grid++)
		for_each_set_bit(segment, &segments, VINKA_SEGMENT_BITS)
			vinka_ram_set(layout->pins, vinka_output_bit(chip, grid, segment));
}

/**
 * vinka_layout_parse() - read the panel from a device's properties
 * @layout: receives the panel
 * @chip: the chip's facts
 * @dev: the device
 *
 * Return: 0, or -EINVAL after one log line that says what is wrong.
 */
int vinka_layout_parse(struct vinka_layout *layout, const struct vinka_outputs *chip,
		       struct device *dev)
{
	struct vinka_parser parser = { .dev = dev, .chip = chip, .layout = layout };
	const struct fwnode_handle *node = dev_fwnode(dev);
	int ret;

	memset(layout, 0, sizeof(*layout));
	memset(layout->digits, VINKA_NO_BIT, sizeof(layout->digits));

	ret = vinka_parse_grids(&parser, node) ?:
	      vinka_parse_panel(&parser, node) ?:
	      vinka_parse_icons(&parser, node) ?:
	      vinka_parse_rotation(&parser, node);
	if (ret)
		return ret;

	/* With nothing described, the ram file should reach as many grids as it can. */
	if (!parser.segments)
		layout->grids = parser.grid_limit;
	vinka_find_pins(layout, chip);

	return 0;
}
