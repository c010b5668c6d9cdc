/* SPDX-License-Identifier: GPL-2.0-only */
/* Which LED is what on a panel, as its viewer sees it. */
#ifndef VINKACTL_PANEL_H
#define VINKACTL_PANEL_H

#include "picture.h"

#define MAX_DIGITS	32
#define MAX_STROKES	64
#define NAME_SIZE	64

enum mark {
	MARK_DOT,
	MARK_COLON,
	NUM_MARKS
};

/* A point of the lattice that digits are drawn on: 0 to 2 from the left, and from the top */
struct point {
	int x;
	int y;
};

/* The name and the shape of one segment of a kind of digit */
struct stroke {
	const char *name;
	struct point from;
	struct point to;
};

/**
 * struct digit - one digit
 * @segment: the LED of each of the line's strokes, or NO_LED
 * @mark: the LEDs of the marks that follow it; empty where it has none
 * @half: it is a leading "1"
 */
struct digit {
	int segment[MAX_STROKES];
	struct picture mark[NUM_MARKS];
	bool half;
};

/**
 * struct line - a row of digits or a matrix, which shows one message
 * @name: what follows "digits-" in its folder's name; empty for the main line
 * @dir: its folder in sysfs
 * @num_digits: 0 on a matrix
 * @num_segments: entries in @stroke
 * @upside_down: the dots are at the top
 * @stroke: its kind of digit
 * @digit: from the left
 * @width: a matrix's columns, or 0
 * @height: its rows
 * @pixel: its LEDs, row by row from the top left
 */
struct line {
	const char *name;
	const char *dir;
	int num_digits;
	int num_segments;
	bool upside_down;
	struct stroke stroke[MAX_STROKES];
	struct digit digit[MAX_DIGITS];
	int width;
	int height;
	int *pixel;
};

/**
 * struct icon - an icon or a gauge
 * @name: what to call it in a drawing
 * @function: its LED's function, or empty
 * @dir: its LED's folder in sysfs
 * @leds: all that it lights
 * @num_bars: 0 unless it is a gauge
 * @bar: the LED of each bar, in the order in which they light
 */
struct icon {
	const char *name;
	const char *function;
	const char *dir;
	struct picture leds;
	int num_bars;
	int *bar;
};

struct panel {
	int num_lines;
	struct line *line;
	int num_icons;
	struct icon *icon;
};

const struct line *panel_next_line(const struct panel *panel, const struct line *line);
const struct icon *panel_next_icon(const struct panel *panel, const struct icon *icon);

/* Run a statement with "line", or "icon", set to each in turn. */
#define for_each_line_in(panel) \
	for (const struct line *line = NULL; (line = panel_next_line((panel), line));)
#define for_each_icon_in(panel) \
	for (const struct icon *icon = NULL; (icon = panel_next_icon((panel), icon));)

/* A panel starts as zeros. An addition moves the lines or icons that were added before. */
struct line *panel_add_line(struct panel *panel);
struct icon *panel_add_icon(struct panel *panel);
void panel_free(struct panel *panel);

bool panel_is_empty(const struct panel *panel);
const struct line *panel_main_line(const struct panel *panel);
bool line_has_mark(const struct line *line, int digit, enum mark mark);
struct picture line_leds(const struct line *line);

#endif
