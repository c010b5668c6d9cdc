/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finding out how the driver will fit a text to a line. This runs the driver's own text
 * engine, from drivers/panel/, so that the two always agree.
 */
#ifndef VINKACTL_FIT_H
#define VINKACTL_FIT_H

#include "panel.h"

/* The fonts of a matrix. On digits the font makes no difference. */
enum font {
	FONT_8X8,
	FONT_NARROW,
};

char *fit_trim(const char *text);
int fit_end(const struct line *line, const char *text);
int fit_right(const struct line *line, enum font font, const char *text);
int fit_round(const struct line *line, enum font font, const char *text);

void line_set_kind(struct line *line, int num_segments);

#endif
