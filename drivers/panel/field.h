/* SPDX-License-Identifier: GPL-2.0-only */
/* A field is the part of a panel that shows one line of text: a row of digits, or a matrix. */
#ifndef VINKA_FIELD_H
#define VINKA_FIELD_H

#include "kinds.h"
#include "outputs.h"

struct fwnode_handle;

#define VINKA_MAX_DIGITS	32
#define VINKA_MAX_MARK_BITS	4
#define VINKA_MAX_ROWS		16	/* of a matrix that is not turned */
#define VINKA_FOLDER_SIZE	32

/**
 * struct vinka_mark - a dot or a colon
 * @count: the length of @bits; 0 if the digit lacks this mark
 * @bits: the RAM bits that light it together
 */
struct vinka_mark {
	u16 count;
	u16 bits[VINKA_MAX_MARK_BITS];
};

/**
 * struct vinka_digit - one digit, as the viewer sees it
 * @segments: the RAM bit of each stroke of its kind, or VINKA_NO_BIT
 * @dot: the dot that follows it
 * @colon: the colon that follows it
 */
struct vinka_digit {
	u16 segments[VINKA_MAX_SEGMENTS];
	struct vinka_mark dot;
	struct vinka_mark colon;
};

/**
 * struct vinka_matrix - a matrix, whose columns are grids until it is turned
 * @width: columns, as the viewer sees it
 * @height: rows
 * @rotation: how far it is turned counter-clockwise, in degrees
 * @mirror: flip the picture left to right
 * @grid_stride: the distance in RAM from one grid to the next, in bits
 * @rows: the RAM bits of grid 0, from the top
 */
struct vinka_matrix {
	u8 width;
	u8 height;
	u16 rotation;
	bool mirror;
	u8 grid_stride;
	u16 rows[VINKA_MAX_ROWS];
};

/**
 * struct vinka_field - where one line of text shows
 * @node: the node of a further line; NULL for the panel's main line
 * @kind: the kind of its digits; NULL if it is a matrix
 * @folder: the name of a further line's node
 * @matrix: the matrix, which only the main line can be
 * @upside_down: its digits are turned, so their dots are at the top
 * @half_digit: its first digit is a leading "1"
 * @colon_is_icon: its one colon is the icon of that function
 * @num_digits: the length of @digits
 * @digits: from the viewer's left
 */
struct vinka_field {
	const struct fwnode_handle *node;
	const struct vinka_kind *kind;
	char folder[VINKA_FOLDER_SIZE];
	struct vinka_matrix matrix;
	bool upside_down;
	bool half_digit;
	bool colon_is_icon;
	u8 num_digits;
	struct vinka_digit digits[];
};

#endif
