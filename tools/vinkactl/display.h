/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays under /sys/class/leds. */
#ifndef VINKACTL_DISPLAY_H
#define VINKACTL_DISPLAY_H

#include "panel.h"
#include "util.h"

/* The driver's limit, in bytes */
#define MAX_MESSAGE	4000

/**
 * struct display - a bound chip
 * @name: its label
 * @dir: its folder in sysfs
 * @node: the folder of its tree node
 * @chip: its kind
 * @panel: its layout
 * @num_icon_dirs: entries in @icon_dir
 * @icon_dir: the folders of its icons' LEDs
 * @next: the next display by name
 */
struct display {
	const char *name;
	char *dir;
	char *node;
	const struct chip *chip;
	struct panel panel;
	int num_icon_dirs;
	char *icon_dir[MAX_ICONS];
	struct display *next;
};

const struct display *display_all(void);
const struct display *display_find(const char *name);
__noreturn void display_die_none(void);
const char *display_icon_name(const struct display *display, int icon);
int display_num_chars(const struct display *display);
void display_need_text(const struct display *display);
void display_need_access(const struct display *display, const char *file);

struct picture display_read(const struct display *display);
void display_write(const struct display *display, const struct picture *picture);
struct picture display_light_all(const struct display *display);
void display_write_message(const struct display *display, const char *text);

int led_read(const char *dir, const char *file);
void led_set_brightness(const char *dir, int brightness);
bool led_has_trigger(const char *dir);

#endif
