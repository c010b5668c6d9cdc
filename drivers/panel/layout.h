/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel: which bit of a chip's RAM lights what. */
#ifndef VINKA_LAYOUT_H
#define VINKA_LAYOUT_H

#include "outputs.h"

struct device;
struct fwnode_handle;

#define VINKA_MAX_DIGITS	32
#define VINKA_MAX_SEGMENTS	14
#define VINKA_MATRIX_SEGMENTS	8

/**
 * struct vinka_digit - the RAM bits of one digit, as the viewer sees it
 * @segments: in the order of the kernel's segment maps
 * @dot: the dot that follows it
 * @colon: the colon that follows it
 */
struct vinka_digit {
	u8 segments[VINKA_MAX_SEGMENTS];
	u8 dot;
	u8 colon;
};

/**
 * struct vinka_matrix - the shape of a matrix
 * @width: columns, as the viewer sees it; 0 if the panel is no matrix
 * @height: rows
 * @rotation: how far it is turned counter-clockwise, in degrees
 * @mirror: flip the picture left to right
 */
struct vinka_matrix {
	u8 width;
	u8 height;
	u16 rotation;
	bool mirror;
};

/**
 * struct vinka_layout - a panel
 * @digits: from the left
 * @matrix: the matrix, if there are no digits
 * @pins: the RAM bits that have pins, with @grids scanned
 * @num_digits: the length of @digits
 * @num_segments: 7 or 14; 0 without digits
 * @grids: the number of grids to scan
 */
struct vinka_layout {
	struct vinka_digit digits[VINKA_MAX_DIGITS];
	struct vinka_matrix matrix;
	u8 pins[VINKA_RAM_SIZE];
	u8 num_digits;
	u8 num_segments;
	u8 grids;
};

int vinka_layout_parse(struct vinka_layout *layout, const struct vinka_outputs *chip,
		       struct device *dev);

#endif
