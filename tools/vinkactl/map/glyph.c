// SPDX-License-Identifier: GPL-2.0-only
/* The few characters that the wizard draws by itself. */
#include <string.h>

#include "glyph.h"

/* 'g' is the whole middle bar, and 'G' its left half. */
static const char * const shapes[128] = {
	['0'] = "abcdef", ['1'] = "bc", ['2'] = "abdeg", ['3'] = "abcdg", ['4'] = "bcfg",
	['5'] = "acdfg", ['6'] = "acdefg", ['7'] = "abc", ['8'] = "abcdefg", ['9'] = "abcdfg",
	['A'] = "abcefg", ['C'] = "adef", ['E'] = "adefg", ['F'] = "aefg", ['H'] = "bcefg",
	['L'] = "def", ['P'] = "abefg", ['U'] = "bcdef", ['o'] = "cdeg",
	['K'] = "efGjm", ['T'] = "ail", ['X'] = "hjkm", ['Y'] = "hjl",
};

/* Add the character @c to @picture, on the digit whose segments are @leds. */
void glyph_draw(struct picture *picture, const int *leds, int num_segments, char c)
{
	static const char letters[] = "abcdefgghijklm";
	const char *shape = shapes[(int)c];

	for (int seg = 0; seg < num_segments; seg++)
		if (strchr(shape, letters[seg]) || (seg == 6 && strchr(shape, 'G')))
			picture_add(picture, leds[seg]);
}
