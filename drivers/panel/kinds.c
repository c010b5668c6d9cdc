// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of digit. Their glyph bits are those of map_to_7segment.h and map_to_14segment.h. */
#include <linux/kernel.h>

#include "kinds.h"

static const struct vinka_stroke vinka_strokes7[] = {
	{ "a", 0, { 0, 0 }, { 2, 0 } },
	{ "b", 1, { 2, 0 }, { 2, 1 } },
	{ "c", 2, { 2, 1 }, { 2, 2 } },
	{ "d", 3, { 0, 2 }, { 2, 2 } },
	{ "e", 4, { 0, 1 }, { 0, 2 } },
	{ "f", 5, { 0, 0 }, { 0, 1 } },
	{ "g", 6, { 0, 1 }, { 2, 1 } },
};

static const struct vinka_stroke vinka_strokes14[] = {
	{ "a", 0, { 0, 0 }, { 2, 0 } },
	{ "b", 1, { 2, 0 }, { 2, 1 } },
	{ "c", 2, { 2, 1 }, { 2, 2 } },
	{ "d", 3, { 0, 2 }, { 2, 2 } },
	{ "e", 4, { 0, 1 }, { 0, 2 } },
	{ "f", 5, { 0, 0 }, { 0, 1 } },
	{ "g1", 6, { 0, 1 }, { 1, 1 } },
	{ "g2", 7, { 1, 1 }, { 2, 1 } },
	{ "h", 8, { 0, 0 }, { 1, 1 } },
	{ "i", 9, { 1, 0 }, { 1, 1 } },
	{ "j", 10, { 2, 0 }, { 1, 1 } },
	{ "k", 11, { 1, 1 }, { 0, 2 } },
	{ "l", 12, { 1, 1 }, { 1, 2 } },
	{ "m", 13, { 1, 1 }, { 2, 2 } },
};

static const struct vinka_stroke vinka_strokes16[] = {
	{ "a1", 0, { 0, 0 }, { 1, 0 } },
	{ "a2", 0, { 1, 0 }, { 2, 0 } },
	{ "b", 1, { 2, 0 }, { 2, 1 } },
	{ "c", 2, { 2, 1 }, { 2, 2 } },
	{ "d1", 3, { 0, 2 }, { 1, 2 } },
	{ "d2", 3, { 1, 2 }, { 2, 2 } },
	{ "e", 4, { 0, 1 }, { 0, 2 } },
	{ "f", 5, { 0, 0 }, { 0, 1 } },
	{ "g1", 6, { 0, 1 }, { 1, 1 } },
	{ "g2", 7, { 1, 1 }, { 2, 1 } },
	{ "h", 8, { 0, 0 }, { 1, 1 } },
	{ "i", 9, { 1, 0 }, { 1, 1 } },
	{ "j", 10, { 2, 0 }, { 1, 1 } },
	{ "k", 11, { 1, 1 }, { 0, 2 } },
	{ "l", 12, { 1, 1 }, { 1, 2 } },
	{ "m", 13, { 1, 1 }, { 2, 2 } },
};

/* The last number is the glyph of the degree sign: segments a, b, f and all of g. */
static const struct vinka_kind vinka_kinds[] = {
	{ vinka_strokes7, ARRAY_SIZE(vinka_strokes7), 1, 0x63 },
	{ vinka_strokes14, ARRAY_SIZE(vinka_strokes14), 2, 0xe3 },
	{ vinka_strokes16, ARRAY_SIZE(vinka_strokes16), 2, 0xe3 },
};

/**
 * vinka_kind_find() - find a kind of digit
 * @num_segments: how many segments it has
 *
 * Return: the kind, or NULL.
 */
const struct vinka_kind *vinka_kind_find(unsigned int num_segments)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(vinka_kinds); i++)
		if (vinka_kinds[i].num_segments == num_segments)
			return &vinka_kinds[i];

	return NULL;
}

static bool vinka_are_opposite(struct vinka_point a, struct vinka_point b)
{
	return a.x + b.x == VINKA_LATTICE && a.y + b.y == VINKA_LATTICE;
}

/**
 * vinka_kind_opposite() - find where a segment lies once its digit is upside down
 * @kind: the kind of digit, which looks the same upside down
 * @segment: the segment
 *
 * Return: the segment whose place it then has.
 */
unsigned int vinka_kind_opposite(const struct vinka_kind *kind, unsigned int segment)
{
	const struct vinka_stroke *stroke = &kind->strokes[segment];
	unsigned int other = kind->num_segments - 1;

	while (other && !(vinka_are_opposite(stroke->from, kind->strokes[other].to) &&
			  vinka_are_opposite(stroke->to, kind->strokes[other].from)))
		other--;

	return other;
}
