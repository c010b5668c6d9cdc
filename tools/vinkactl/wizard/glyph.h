/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of digit that the wizard knows, and the few characters that it draws on them. */
#ifndef VINKACTL_GLYPH_H
#define VINKACTL_GLYPH_H

#include "panel/panel.h"

/* The characters that tell digits apart on the panel. No two are easily confused. */
#define DIGIT_LABELS	"1234567890ACEFHPLU"
#define NUM_LABELS	((int)sizeof(DIGIT_LABELS) - 1)

#define LEGEND_WIDTH	18
#define LEGEND_HEIGHT	7

/**
 * struct kind - a kind of digit
 * @num_segments: 7, 14 or 16
 * @num_plain: how many of its first segments it needs to show numerals
 * @tests: the test characters. No two segments are lit in the same ones, so swapping
 *	any two segments spoils at least one character.
 * @legend: a drawing of the digit with the names of its segments
 */
struct kind {
	int num_segments;
	int num_plain;
	const char *tests;
	const char *legend[LEGEND_HEIGHT + 1];
};

const struct kind *kind_of(int num_segments);
uint32_t glyph_segments(const struct line *line, char c);
void glyph_draw(struct led_set *picture, const struct line *line, const int *leds, char c);

#endif
