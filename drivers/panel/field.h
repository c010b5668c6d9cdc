/* SPDX-License-Identifier: GPL-2.0-only */
/* A field is the part of a panel that shows one line of text: a row of digits, or a matrix. */
#ifndef VINKA_FIELD_H
#define VINKA_FIELD_H

#include "font.h"
#include "kinds.h"
#include "outputs.h"

struct fwnode_handle;

#define VINKA_MAX_DIGITS	32
#define VINKA_MAX_MARK_BITS	4
#define VINKA_MAX_PIXELS	VINKA_RAM_BITS	/* including those that are not there */
#define VINKA_FOLDER_SIZE	32

/* The marks that may stand to the right of a digit */
enum vinka_mark_type {
	VINKA_MARK_DOT,
	VINKA_MARK_COLON,
	VINKA_MARK_DEGREE,
	VINKA_MARK_TYPES
};

/**
 * struct vinka_mark - a dot, a colon or a degree sign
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
 * @marks: the marks to its right, by type
 */
struct vinka_digit {
	u16 segments[VINKA_MAX_SEGMENTS];
	struct vinka_mark marks[VINKA_MARK_TYPES];
};

/**
 * struct vinka_matrix - a dot matrix
 * @width: its columns, as the viewer sees it
 * @height: its rows, as the viewer sees it
 * @rotation: how far it is turned counter-clockwise, in degrees
 * @mirror: flip the picture left to right
 * @font: the font that the device tree asks for
 * @pixels: the RAM bit of each pixel or VINKA_NO_BIT, in rows from the top left,
 *	before @rotation and @mirror
 */
struct vinka_matrix {
	u16 width;
	u16 height;
	u16 rotation;
	bool mirror;
	enum vinka_font font;
	const u16 *pixels;
};

/**
 * struct vinka_field - where one line of text shows
 * @node: the digits-<name> node of a further line; NULL for the panel's main line
 * @kind: the kind of its digits; NULL if it is a matrix
 * @folder: the name of @node, which is also that of the line's folder in sysfs
 * @matrix: the matrix, if @kind is NULL; only the main line can be one
 * @upside_down: its digits are turned, so their dots are at the top
 * @half_digit: its first digit can show only a 1, a minus sign, or both
 * @colon_is_icon: its only colon is the icon whose function is "colon"
 * @num_digits: the length of @digits
 * @digits: its digits, from the viewer's left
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

static inline void vinka_mark_draw(const struct vinka_mark *mark, u8 *ram)
{
	for (unsigned int i = 0; i < mark->count; i++)
		vinka_ram_set(ram, mark->bits[i]);
}

#endif
