/* SPDX-License-Identifier: GPL-2.0-only */
/* Placing the time on a line, so that its colons meet the panel's. */
#ifndef VINKACTL_FACE_H
#define VINKACTL_FACE_H

#include "display.h"

#define TIME_SIZE	128
#define FACE_SIZE	(2 * MAX_DIGITS + TIME_SIZE)

/* The time as it goes to the display, in the two halves of a second */
struct face {
	char first[FACE_SIZE];
	char second[FACE_SIZE];
};

void face_make(struct face *best, const struct display *display, const struct line *line,
	       const char *text);

#endif
