/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a display's "layout" file, from which vinkactl learns its chip and its panel. */
#ifndef VINKACTL_LAYOUT_H
#define VINKACTL_LAYOUT_H

#include "panel.h"

#define LED_CLASS		"/sys/class/leds"
#define MAX_RAM		256	/* bytes */
#define MAX_KEYS	64

/**
 * struct chip - a controller, as it is set up
 * @name: its compatible string without the vendor, and the name of its overlay
 * @node: its path in the device tree, or NULL
 * @lcd: it drives an LCD
 * @shared_pins: some pins are a grid or a segment, so more grids mean fewer segments
 * @grids: the grids (on an LCD, COM pins) that it scans
 * @min_grids: the fewest grids that it can scan
 * @max_grids: the most grids that it can scan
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
	struct led_set outputs;
	int led_of_bit[MAX_RAM * 8];
};

struct key {
	int row;
	int column;
	int code;
};

/* The size of the chip's key matrix (0 by 0 if it has none), and the keys that are mapped */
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
