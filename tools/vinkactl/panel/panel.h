/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel as its viewer sees it: its lines of text and its icons, and the LEDs of each. */
#ifndef VINKACTL_PANEL_H
#define VINKACTL_PANEL_H

#include "led-set.h"

#define MAX_DIGITS	32
#define MAX_STROKES	64
#define NAME_SIZE	64

enum mark {
	MARK_DOT,
	MARK_COLON,
	MARK_DEGREE,
	NUM_MARKS
};

/* The name of each mark, as in the "layout" file and in properties such as "vinka,dot" */
extern const char * const mark_names[NUM_MARKS];

/* A point within a digit. @x runs from 0 at the left to 2, and @y from 0 at the top to 2. */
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
 * @half: it is a half digit, with room only for a 1 or a minus sign
 */
struct digit {
	int segment[MAX_STROKES];
	struct led_set mark[NUM_MARKS];
	bool half;
};

/**
 * struct line - a row of digits or a matrix, which shows one message
 * @name: what follows "digits-" in its folder's name; empty for the main line
 * @dir: its folder in sysfs
 * @num_digits: 0 on a matrix
 * @num_segments: entries in @stroke
 * @upside_down: the dots are at the top
 * @stroke: the name and shape of each segment of its digits
 * @digit: its digits, from the left
 * @width: a matrix's columns, or 0
 * @height: its rows
 * @pixel: its LEDs, row by row from the top left; NO_LED where it lacks a pixel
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
 * @function: its "function" property in the device tree, or empty
 * @dir: its folder in /sys/class/leds
 * @leds: all the LEDs that it lights
 * @num_bars: 0 unless it is a gauge
 * @bar: the LED of each bar, in the order in which they light
 */
struct icon {
	const char *name;
	const char *function;
	const char *dir;
	struct led_set leds;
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

/*
 * An empty panel is all zeros. Adding a line or an icon invalidates pointers to the
 * earlier ones.
 */
struct line *panel_add_line(struct panel *panel);
struct icon *panel_add_icon(struct panel *panel);
void panel_free(struct panel *panel);

bool panel_is_empty(const struct panel *panel);
const struct line *panel_main_line(const struct panel *panel);
bool line_has_mark(const struct line *line, int digit, enum mark mark);
bool line_has_minus_only(const struct line *line);
struct led_set line_leds(const struct line *line);

#endif
