/* SPDX-License-Identifier: GPL-2.0-only */
/* Placing the time on a line, so that its colons meet the panel's. */
#ifndef VINKACTL_CLOCK_TEXT_H
#define VINKACTL_CLOCK_TEXT_H

#include "display.h"

#define TIME_SIZE	128
#define CLOCK_TEXT_SIZE	(2 * MAX_DIGITS + TIME_SIZE)

/* The time as it goes to the display, in the two halves of a second */
struct clock_text {
	char first[CLOCK_TEXT_SIZE];
	char second[CLOCK_TEXT_SIZE];
};

void clock_text_make(struct clock_text *best, const struct display *display,
		     const struct line *line,
		     const char *text);

#endif
