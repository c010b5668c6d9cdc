/* SPDX-License-Identifier: GPL-2.0-only */
/* The "layout" file, which is all that vinkactl knows of chips and panels. */
#ifndef VINKACTL_LAYOUT_H
#define VINKACTL_LAYOUT_H

#include "panel.h"

#define LEDS		"/sys/class/leds"
#define MAX_RAM		256	/* bytes */
#define MAX_KEYS	64

/**
 * struct chip - a controller, as it is set up
 * @name: its compatible string without the vendor, and the name of its overlay
 * @node: its path in the device tree, or NULL
 * @lcd: it drives glass
 * @shared_pins: scanning more grids takes segment pins
 * @grids: the grids (on an LCD, COM lines) that it scans
 * @min_grids: the fewest that it can scan
 * @max_grids: the most
 * @ram_size: the size of the "ram" file
 * @outputs: the LEDs that it has pins for
 * @led_of_bit: the LED behind each bit of "ram", or NO_LED
 */
struct chip {
	const char *name;
	const char *node;
	bool lcd;
	bool shared_pins;
	int grids;
	int min_grids;
	int max_grids;
	int ram_size;
	struct picture outputs;
	int led_of_bit[MAX_RAM * 8];
};

struct key {
	int row;
	int column;
	int code;
};

/* The keys that a chip can scan (0 by 0 if none), and those that the device tree maps */
struct keypad {
	int rows;
	int columns;
	int num_keys;
	struct key key[MAX_KEYS];
};

struct layout {
	struct chip chip;
	struct panel panel;
	struct keypad keypad;
};

bool layout_load(struct layout *layout, const char *dir);

#endif
