/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays under /sys/class/leds. */
#ifndef VINKACTL_DISPLAY_H
#define VINKACTL_DISPLAY_H

#include "base/util.h"
#include "panel/layout.h"

/**
 * struct display - a bound chip
 * @name: its label
 * @dir: its folder in sysfs
 * @chip: the chip
 * @panel: what it drives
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

struct picture display_read(const struct display *display);
void display_pack(const struct display *display, const struct picture *picture, uint8_t *ram);
void display_write(const struct display *display, const struct picture *picture);
struct picture display_light_all(const struct display *display);

#endif
