/* SPDX-License-Identifier: GPL-2.0-only */
/* Turning the time into the two messages that a clock with a blinking colon alternates. */
#ifndef VINKACTL_CLOCK_TEXT_H
#define VINKACTL_CLOCK_TEXT_H

#include "display.h"

#define TIME_SIZE	128
#define CLOCK_TEXT_SIZE	(2 * MAX_DIGITS + TIME_SIZE)

/* The messages for the first and the second half of a second. They are equal if nothing blinks. */
struct clock_text {
	char first[CLOCK_TEXT_SIZE];
	char second[CLOCK_TEXT_SIZE];
};

void clock_text_make(struct clock_text *shown, const struct display *display,
		     const struct line *line,
		     const char *text);

#endif
