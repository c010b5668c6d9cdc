/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of digit: which segments each has, where they lie, and what lights them. */
#ifndef VINKA_KINDS_H
#define VINKA_KINDS_H

#include <linux/types.h>

#define VINKA_MAX_SEGMENTS	16
#define VINKA_KIND_SIZES	"7, 14 or 16"	/* for the log */
#define VINKA_LATTICE		2		/* a digit's width and height */

/**
 * struct vinka_point - a place in a digit
 * @x: from 0 at the left to VINKA_LATTICE
 * @y: from 0 at the top to VINKA_LATTICE
 */
struct vinka_point {
	u8 x;
	u8 y;
};

/**
 * struct vinka_stroke - one segment of a kind of digit
 * @name: as the binding calls it
 * @glyph_bit: the bit of a glyph that lights it
 * @from: its upper end, or else its left end
 * @to: its other end
 */
struct vinka_stroke {
	char name[3];
	u8 glyph_bit;
	struct vinka_point from;
	struct vinka_point to;
};

/**
 * struct vinka_kind - a kind of digit
 * @strokes: its segments, in the order of the binding
 * @num_segments: the length of @strokes
 * @glyph_size: the bytes of one glyph in its map: 1 in map_seg7, 2 in map_seg14
 * @degree: the glyph of the degree sign, which the maps lack
 */
struct vinka_kind {
	const struct vinka_stroke *strokes;
	u8 num_segments;
	u8 glyph_size;
	u16 degree;
};

const struct vinka_kind *vinka_kind_find(unsigned int num_segments);
unsigned int vinka_kind_opposite(const struct vinka_kind *kind, unsigned int segment);

#endif
