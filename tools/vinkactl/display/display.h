/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the running displays in /sys/class/leds, and reading and writing their RAM. */
#ifndef VINKACTL_DISPLAY_H
#define VINKACTL_DISPLAY_H

#include "base/util.h"
#include "panel/layout.h"

/**
 * struct display - a chip that its driver is bound to
 * @name: its label
 * @dir: its folder in sysfs
 * @chip: the chip
 * @panel: the digits, matrix and icons that the device tree describes
 * @keypad: its keys
 * @next: the next display by name
 */
struct display {
	const char *name;
	const char *dir;
	const struct chip *chip;
	const struct panel *panel;
	const struct keypad *keypad;
	struct display *next;
};

const struct display *display_all(void);
const struct display *display_find(const char *name);
const struct display *display_find_line(const char *name, const struct line **named);
__noreturn void display_die_none(void);
const struct line *display_text_line(const struct display *display, const struct line *named);
const char *display_icon_name(const struct display *display, const struct icon *icon);

struct led_set display_read(const struct display *display);
void display_pack(const struct display *display, const struct led_set *picture, uint8_t *ram);
void display_write(const struct display *display, const struct led_set *picture);

#endif
