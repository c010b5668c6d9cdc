// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of digit that the wizard knows, and the few characters that it draws on them. */
#include <ctype.h>
#include <string.h>

#include "base/util.h"
#include "glyph.h"

static const struct kind kinds[] = {
	{ 7, 7, "4Fo", {
		"   --a--",
		"  f     b",
		"   --g--   :",
		"  e     c",
		"   --d--   .",
	} },
	{ 14, 7, "4FoKTXY", {
		"   ----a----",
		"  | \\  |  / |",
		"  f  h i j  b",
		"   -g1- -g2-   :",
		"  e  k l m  c",
		"  | /  |  \\ |",
		"   ----d----   .",
	} },
	{ 16, 9, "4FoKTXY[", {
		"   -a1- -a2-",
		"  | \\  |  / |",
		"  f  h i j  b",
		"   -g1- -g2-   :",
		"  e  k l m  c",
		"  | /  |  \\ |",
		"   -d1- -d2-   .",
	} },
};

/*
 * The segments of each character. Where a bar is split, as g is into g1 and g2, the
 * small letter lights both halves and the capital only the left one.
 */
static const char * const shapes[128] = {
	['0'] = "abcdef", ['1'] = "bc", ['2'] = "abdeg", ['3'] = "abcdg", ['4'] = "bcfg",
	['5'] = "acdfg", ['6'] = "acdefg", ['7'] = "abc", ['8'] = "abcdefg", ['9'] = "abcdfg",
	['A'] = "abcefg", ['C'] = "adef", ['E'] = "adefg", ['F'] = "aefg", ['H'] = "bcefg",
	['L'] = "def", ['P'] = "abefg", ['U'] = "bcdef", ['o'] = "cdeg", ['-'] = "g",
	['K'] = "efGjm", ['T'] = "ail", ['X'] = "hjkm", ['Y'] = "hjl", ['['] = "ADef",
};

/* The kind of digit that has so many segments, or NULL. */
const struct kind *kind_of(int num_segments)
{
	for (int i = 0; i < ARRAY_SIZE(kinds); i++)
		if (kinds[i].num_segments == num_segments)
			return &kinds[i];
	return NULL;
}

/* A bit for each segment of @line's digits that the character @c lights. */
uint32_t glyph_segments(const struct line *line, char c)
{
	const char *shape = shapes[(int)c];
	uint32_t segments = 0;

	for (int seg = 0; seg < line->num_segments; seg++) {
		const char *name = line->stroke[seg].name;

		if (strchr(shape, *name) || (name[1] == '1' && strchr(shape, toupper(*name))))
			segments |= BIT(seg);
	}
	return segments;
}

/* Add the character @c to @picture, on the digit whose segments are @leds. */
void glyph_draw(struct led_set *picture, const struct line *line, const int *leds, char c)
{
	uint32_t segments = glyph_segments(line, c);

	for (int seg = 0; seg < line->num_segments; seg++)
		if (segments & BIT(seg))
			led_set_add(picture, leds[seg]);
}
