// SPDX-License-Identifier: GPL-2.0-only
/* Hands out the chip's outputs, and refuses a coordinate that cannot be wired. */
#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define VINKA_NC		0xff	/* both cells of a coordinate that is not connected */
#define VINKA_SEGMENT_BITS	32	/* in a mask of segments */

/**
 * vinka_segments_with() - find the segments whose pins are not needed as grids
 * @outputs: the chip's outputs
 * @grids: the number of grids that are scanned
 *
 * Return: a mask with bit n set if segment n has a pin.
 */
u32 vinka_segments_with(const struct vinka_outputs *outputs, unsigned int grids)
{
	u32 segments = outputs->segments;

	while (outputs->grid_takes && grids--)
		segments &= ~outputs->grid_takes[grids];

	return segments;
}

/* Two uses may share an output if one is an icon, and the other a mark or a gauge's bar. */
static bool vinka_may_share(enum vinka_use a, enum vinka_use b)
{
	return a != VINKA_USE_SEGMENT && b != VINKA_USE_SEGMENT &&
	       (a == VINKA_USE_ICON) != (b == VINKA_USE_ICON);
}

static bool vinka_is_taken(const struct vinka_parser *p, unsigned int bit, enum vinka_use use)
{
	for (enum vinka_use other = 0; other < VINKA_USES; other++)
		if (vinka_ram_test(p->used[other], bit) && !vinka_may_share(use, other))
			return true;

	return false;
}

/**
 * vinka_claim() - take a coordinate
 * @p: the parser
 * @node: the node that names it, for the log
 * @name: the property
 * @grid: its grid
 * @segment: its segment
 * @use: what it is to be
 *
 * Return: its RAM bit, VINKA_NO_BIT for a segment or mark that is not connected, or -EINVAL.
 */
int vinka_claim(struct vinka_parser *p, const struct fwnode_handle *node, const char *name,
		u32 grid, u32 segment, enum vinka_use use)
{
	const struct vinka_outputs *outputs = p->outputs;
	unsigned long segments = outputs->segments;
	unsigned int bit;
	u32 lost;

	if (grid == VINKA_NC && segment == VINKA_NC && use <= VINKA_USE_MARK)
		return VINKA_NO_BIT;

	if (grid >= outputs->max_grids || segment >= VINKA_SEGMENT_BITS ||
	    !(segments & BIT(segment)))
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, which has no pin; the grid must be 0-%u and the segment %32pbl",
				    name, grid, segment, outputs->max_grids - 1, &segments);
	if (grid >= p->grid_limit)
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, but vinka,num-grids is %u; it must be %u or more",
				    name, grid, segment, p->grid_limit, grid + 1);

	p->layout->grids = max_t(u32, p->layout->grids, grid + 1);
	p->segments |= BIT(segment);
	segments = vinka_segments_with(outputs, p->layout->grids);
	lost = p->segments & ~segments;
	if (lost)
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, but the pin of segment %d is needed as a grid too; with %u grids the segments must be %32pbl",
				    name, grid, segment, fls(lost) - 1, p->layout->grids,
				    &segments);

	bit = vinka_output_bit(outputs, grid, segment);
	if (vinka_is_taken(p, bit, use))
		return vinka_refuse(p->dev, node,
				    "%s has <%u %u>, which is used twice; only an icon may share, with a dot, a colon, a degree sign or a gauge",
				    name, grid, segment);
	vinka_ram_set(p->used[use], bit);

	return bit;
}

/**
 * vinka_count_pairs() - count the coordinates of a list
 * @p: the parser
 * @node: the node that must have the list
 * @name: the property
 * @max: the most that it may have
 *
 * Return: the count, which is 1 or more, or -EINVAL.
 */
int vinka_count_pairs(struct vinka_parser *p, const struct fwnode_handle *node, const char *name,
		      unsigned int max)
{
	unsigned int size = vinka_property_size(node, name);

	if (!fwnode_property_present(node, name))
		return vinka_refuse(p->dev, node, "%s is missing; it must have 1 to %u pairs",
				    name, max);
	if (!size || size % VINKA_PAIR_SIZE || size > max * VINKA_PAIR_SIZE)
		return vinka_refuse(p->dev, node,
				    "%s has %u bytes; it must have 1 to %u pairs of cells, 8 bytes a pair",
				    name, size, max);

	return size / VINKA_PAIR_SIZE;
}

/**
 * vinka_claim_pairs() - take the coordinates of a list
 * @p: the parser
 * @node: the node that has the list
 * @name: the property
 * @use: what they are to be. The segments of one digit may repeat a coordinate.
 * @shared: optional; a RAM image of outputs, taken for @use, that the list may name too
 * @bits: receives what vinka_claim() gives for each
 * @count: how many there must be
 *
 * Return: 0 or a negative errno.
 */
int vinka_claim_pairs(struct vinka_parser *p, const struct fwnode_handle *node, const char *name,
		      enum vinka_use use, const u8 *shared, u16 *bits, unsigned int count)
{
	u8 held[VINKA_RAM_SIZE] = { };
	int ret;

	ret = vinka_property_cells(p->dev, node, name, p->cells, 2 * count);
	if (ret)
		return ret;

	/*
	 * vinka_claim() refuses an output that is in p->used. So those that this list may name
	 * again are kept in held[] instead, and go back into p->used at the end.
	 */
	if (shared) {
		vinka_ram_remove(p->used[use], shared);
		vinka_ram_merge(held, shared);
	}

	for (unsigned int i = 0; i < count; i++) {
		ret = vinka_claim(p, node, name, p->cells[2 * i], p->cells[2 * i + 1], use);
		if (ret < 0)
			return ret;

		bits[i] = ret;
		if (use == VINKA_USE_SEGMENT) {
			vinka_ram_clear(p->used[use], bits[i]);
			vinka_ram_set(held, bits[i]);
		}
	}
	vinka_ram_merge(p->used[use], held);

	return 0;
}

/**
 * vinka_find_pins() - settle the grids to scan, and the RAM bits that then have pins
 * @p: a parser that has read all of the panel
 */
void vinka_find_pins(struct vinka_parser *p)
{
	struct vinka_layout *layout = p->layout;
	unsigned long segments;
	unsigned int segment;

	/* If the device tree describes no panel, scan all grids, so that ram reaches them. */
	if (!p->segments)
		layout->grids = p->grid_limit;

	segments = vinka_segments_with(p->outputs, layout->grids);
	for (unsigned int grid = 0; grid < layout->grids; grid++)
		for_each_set_bit(segment, &segments, VINKA_SEGMENT_BITS)
			vinka_ram_set(layout->pins, vinka_output_bit(p->outputs, grid, segment));
}
