/* SPDX-License-Identifier: GPL-2.0-only */
/* The kinds of digit that the wizard asks about, and the few characters that it draws. */
#ifndef VINKACTL_GLYPH_H
#define VINKACTL_GLYPH_H

#include "panel/panel.h"

/* One character for each digit that a panel can have. No two are easily confused. */
#define DIGIT_LABELS	"1234567890ACEFHPLU"

#define LEGEND_WIDTH	18
#define LEGEND_HEIGHT	7

/**
 * struct kind - a kind of digit
 * @num_segments: its size
 * @num_plain: how many of its first segments it needs to show numerals
 * @tests: characters of which each segment is lit in a different choice, so
 *	that any mix-up spoils one of them
 * @legend: a drawing with the names of its segments
 */
struct kind {
	int num_segments;
	int num_plain;
	const char *tests;
	const char *legend[LEGEND_HEIGHT + 1];
};

const struct kind *kind_of(int num_segments);
uint32_t glyph_segments(const struct line *line, char c);
void glyph_draw(struct picture *picture, const struct line *line, const int *leds, char c);

#endif
