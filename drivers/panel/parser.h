/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files that read a panel's description share.
 *
 * They visit children with fwnode_for_each_child_node(), which skips a device tree's disabled
 * nodes. The loop over "available" children would also skip ACPI's data nodes, on Linux 6.12.
 */
#ifndef VINKA_PARSER_H
#define VINKA_PARSER_H

#include "layout.h"
#include "property.h"

#define VINKA_PAIR_SIZE		(2 * sizeof(u32))	/* the bytes of a <grid segment> pair */

/* What an output is used for, which decides what may share it. A pixel counts as a segment. */
enum vinka_use {
	VINKA_USE_SEGMENT,
	VINKA_USE_MARK,
	VINKA_USE_ICON,
	VINKA_USE_BAR,
	VINKA_USES
};

/**
 * struct vinka_parser - what is known of the panel so far
 * @dev: the chip's device, which owns the result
 * @outputs: the chip's outputs
 * @layout: the result; its grid count grows with the coordinates
 * @grid_limit: the most grids that may be scanned
 * @segments: the segments in use, on any grid
 * @upside_down: the digits are to be turned, once all is read
 * @used: the RAM bits that have been taken, for each use
 * @cells: room for the property that is being read
 */
struct vinka_parser {
	struct device *dev;
	const struct vinka_outputs *outputs;
	struct vinka_layout *layout;
	u32 grid_limit;
	u32 segments;
	bool upside_down;
	u8 used[VINKA_USES][VINKA_RAM_SIZE];
	u32 cells[2 * VINKA_RAM_BITS];
};

/* claims.c */
u32 vinka_segments_with(const struct vinka_outputs *outputs, unsigned int grids);
int vinka_claim(struct vinka_parser *p, const struct fwnode_handle *node, const char *name,
		u32 grid, u32 segment, enum vinka_use use);
int vinka_count_pairs(struct vinka_parser *p, const struct fwnode_handle *node, const char *name,
		      unsigned int max);
int vinka_claim_pairs(struct vinka_parser *p, const struct fwnode_handle *node, const char *name,
		      enum vinka_use use, const u8 *shared, u16 *bits, unsigned int count);
void vinka_find_pins(struct vinka_parser *p);

/* parse-fields.c */
struct vinka_field *vinka_add_field(struct vinka_parser *p, unsigned int num_digits);
int vinka_parse_usual_wiring(struct vinka_parser *p, unsigned int count);
int vinka_parse_digits(struct vinka_parser *p, const struct fwnode_handle *node);

/* parse-matrix.c */
int vinka_parse_matrix(struct vinka_parser *p, const struct fwnode_handle *node);

/* parse-icons.c */
int vinka_parse_icons(struct vinka_parser *p, const struct fwnode_handle *node);

#endif
