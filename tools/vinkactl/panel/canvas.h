/* SPDX-License-Identifier: GPL-2.0-only */
/* A grid of coloured characters to draw on, and printing it on a terminal. */
#ifndef VINKACTL_CANVAS_H
#define VINKACTL_CANVAS_H

#include <stdbool.h>
#include <stdio.h>

#define CANVAS_WIDTH	200
#define CANVAS_HEIGHT	160

/* An ink is a colour of the terminal's 256-colour palette. INK_TEXT is its normal colour. */
#define INK_TEXT	0
#define INK_RED		196
#define INK_UNLIT	237

struct cell {
	char glyph[5];
	unsigned char ink;
};

/**
 * struct canvas - a drawing
 * @unicode: box-drawing characters may be used
 * @colour: inks are shown; without them, what is unlit is left blank
 * @width: the terminal's columns
 * @height: the rows drawn on so far
 * @cell: the characters, by row and column
 */
struct canvas {
	bool unicode;
	bool colour;
	int width;
	int height;
	struct cell cell[CANVAS_HEIGHT][CANVAS_WIDTH];
};

void canvas_init(struct canvas *canvas);
void canvas_clear(struct canvas *canvas);
int canvas_text_width(const char *text);
int canvas_put(struct canvas *canvas, int x, int y, int ink, const char *text);
void canvas_print(const struct canvas *canvas, FILE *out);

#endif
