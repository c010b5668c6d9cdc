/* SPDX-License-Identifier: GPL-2.0-only */
/* Which LED is what on a panel, as its viewer sees it. */
#ifndef VINKACTL_PANEL_H
#define VINKACTL_PANEL_H

#include "chip.h"

#define MAX_DIGITS	32
#define MAX_ICONS	128
#define NAME_SIZE	64

/* A digit's parts: its 7 or 14 segments in the order of the binding, then its marks. */
enum {
	PART_DOT = 14,
	PART_COLON,
	NUM_PARTS
};

struct icon {
	char name[NAME_SIZE];
	int led;
};

struct matrix {
	int width;
	int height;
	int rotation;
	bool mirror;
};

/**
 * struct panel - a panel's layout
 * @num_digits: 0 on a matrix, and when no panel is described
 * @num_segments: 7 or 14
 * @upside_down: the dots are at the top
 * @digit: the LED of each part of each digit from the left, or NO_LED
 * @matrix: its width is 0 unless the panel is one
 * @num_icons: entries in @icon
 * @icon: the icons
 */
struct panel {
	int num_digits;
	int num_segments;
	bool upside_down;
	int digit[MAX_DIGITS][NUM_PARTS];
	struct matrix matrix;
	int num_icons;
	struct icon icon[MAX_ICONS];
};

void panel_init(struct panel *panel);
void panel_load(struct panel *panel, const char *node, const struct chip *chip);
bool panel_is_empty(const struct panel *panel);
bool panel_has(const struct panel *panel, int digit, int part);
int panel_pixel(const struct panel *panel, int x, int y);
const char *panel_part_name(const struct panel *panel, int part);

#endif
