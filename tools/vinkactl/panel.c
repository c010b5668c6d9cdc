// SPDX-License-Identifier: GPL-2.0-only
/* Which LED is what on a panel, as its viewer sees it. */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "node.h"
#include "panel.h"
#include "util.h"

/* Start with no digits, no icons and no matrix. */
void panel_init(struct panel *panel)
{
	*panel = (struct panel){ .num_segments = 7 };
	for (int digit = 0; digit < MAX_DIGITS; digit++)
		for (int part = 0; part < NUM_PARTS; part++)
			panel->digit[digit][part] = NO_LED;
}

static int load_led(const char *node, const char *property)
{
	uint32_t pair[2];

	return node_cells(node, property, pair, 2) == 2 ? led_at(pair[0], pair[1]) : NO_LED;
}

static void load_digit(struct panel *panel, const char *node)
{
	uint32_t position = node_u32(node, "reg", MAX_DIGITS);
	uint32_t cells[2 * PART_DOT];
	int count = node_cells(node, "segments", cells, ARRAY_SIZE(cells)) / 2;

	if (position >= MAX_DIGITS)
		return;
	for (int i = 0; i < count; i++)
		panel->digit[position][i] = led_at(cells[2 * i], cells[2 * i + 1]);
	panel->digit[position][PART_DOT] = load_led(node, "vinka,dot");
	panel->digit[position][PART_COLON] = load_led(node, "vinka,colon");
	panel->num_segments = count > 7 ? 14 : 7;
	if ((int)position >= panel->num_digits)
		panel->num_digits = position + 1;
}

static void load_icon(struct panel *panel, const char *node)
{
	struct icon *icon = &panel->icon[panel->num_icons];
	char function[NAME_SIZE - 12];
	uint32_t number;

	if (panel->num_icons == MAX_ICONS)
		return;
	panel->num_icons++;
	icon->led = load_led(node, "reg");

	if (node_string(node, "label", icon->name, NAME_SIZE))
		return;
	if (!node_string(node, "function", function, sizeof(function)))
		snprintf(icon->name, NAME_SIZE, "%s", strrchr(node, '/') + 1);
	else if (node_cells(node, "function-enumerator", &number, 1))
		snprintf(icon->name, NAME_SIZE, "%s-%u", function, number);
	else
		snprintf(icon->name, NAME_SIZE, "%s", function);
}

static void load_children(struct panel *panel, const char *node, const char *name,
			  void (*load)(struct panel *panel, const char *node))
{
	char *parent = format("%s/%s", node, name);
	struct dirent **entries = NULL;
	int count = node_enabled(parent) ? scandir(parent, &entries, NULL, versionsort) : 0;

	for (int i = 0; i < count; i++) {
		char *child = format("%s/%s", parent, entries[i]->d_name);

		if (entries[i]->d_name[0] != '.' && node_enabled(child))
			load(panel, child);
		free(child);
		free(entries[i]);
	}
	free(entries);
	free(parent);
}

static void load_usual_wiring(struct panel *panel, uint32_t count)
{
	panel->num_digits = count < MAX_GRIDS ? count : MAX_GRIDS;
	for (int digit = 0; digit < panel->num_digits; digit++) {
		for (int seg = 0; seg < 7; seg++)
			panel->digit[digit][seg] = led_at(digit, seg);
		panel->digit[digit][PART_DOT] = led_at(digit, 7);
	}
}

static void load_matrix(struct matrix *matrix, const char *node, const struct chip *chip)
{
	int grids = node_u32(node, "vinka,num-grids", chip->grids);

	matrix->rotation = node_u32(node, "rotation", 0);
	matrix->mirror = file_exists(node, "vinka,mirror");
	matrix->width = matrix->rotation % 180 ? chip->segs : grids;
	matrix->height = matrix->rotation % 180 ? grids : chip->segs;
}

static void turn_upside_down(struct panel *panel)
{
	static const int opposite7[] = { 3, 4, 5, 0, 1, 2, 6 };
	static const int opposite14[] = { 3, 4, 5, 0, 1, 2, 7, 6, 13, 12, 11, 10, 9, 8 };
	const int *opposite = panel->num_segments == 7 ? opposite7 : opposite14;
	int wired[MAX_DIGITS][NUM_PARTS];

	memcpy(wired, panel->digit, sizeof(wired));
	for (int digit = 0; digit < panel->num_digits; digit++) {
		int from = panel->num_digits - 1 - digit;

		for (int seg = 0; seg < panel->num_segments; seg++)
			panel->digit[digit][seg] = wired[from][opposite[seg]];
		/* The marks that now follow this digit are those of its wired neighbour. */
		for (int mark = PART_DOT; mark < NUM_PARTS; mark++)
			panel->digit[digit][mark] = from ? wired[from - 1][mark] : NO_LED;
	}
	panel->upside_down = true;
}

/* Read the layout under a chip's tree node, which its driver has already checked. */
void panel_load(struct panel *panel, const char *node, const struct chip *chip)
{
	char *matrix = format("%s/matrix", node);

	panel_init(panel);
	load_usual_wiring(panel, node_u32(node, "vinka,num-digits", 0));
	load_children(panel, node, "digits", load_digit);
	load_children(panel, node, "leds", load_icon);
	if (node_enabled(matrix))
		load_matrix(&panel->matrix, matrix, chip);
	if (node_u32(node, "rotation", 0) == 180)
		turn_upside_down(panel);
	free(matrix);
}

bool panel_is_empty(const struct panel *panel)
{
	return !panel->num_digits && !panel->matrix.width && !panel->num_icons;
}

/* Whether there is such a digit, and it has that part. */
bool panel_has(const struct panel *panel, int digit, int part)
{
	return digit >= 0 && digit < panel->num_digits && panel->digit[digit][part] != NO_LED;
}

/* The LED of a matrix's pixel, counted from the top left. */
int panel_pixel(const struct panel *panel, int x, int y)
{
	const struct matrix *matrix = &panel->matrix;

	if (matrix->mirror)
		x = matrix->width - 1 - x;

	switch (matrix->rotation) {
	case 90:
		return led_at(matrix->height - 1 - y, x);
	case 180:
		return led_at(matrix->width - 1 - x, matrix->height - 1 - y);
	case 270:
		return led_at(y, matrix->width - 1 - x);
	default:
		return led_at(x, y);
	}
}

const char *panel_part_name(const struct panel *panel, int part)
{
	static const char * const names[NUM_PARTS] = {
		"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m",
		"dot", "colon",
	};

	return part == 6 && panel->num_segments == 7 ? "g" : names[part];
}
