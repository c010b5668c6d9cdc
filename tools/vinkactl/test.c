// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl test */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "borrow.h"
#include "commands.h"
#include "keys.h"
#include "wait.h"

#define STEP_MS		2000
#define ICON_MS		1000
#define KEYS_IDLE_MS	10000

static const struct picture dark;

static bool test_all(const struct display *display)
{
	display_light_all(display);
	puts("All segments on");
	return pause_ms(STEP_MS);
}

static bool test_digits(const struct display *display)
{
	char text[MAX_DIGITS + 1] = "";

	if (!display->panel.num_digits)
		return true;
	for (int i = 0; i < display->panel.num_digits; i++)
		text[i] = '0' + (i + 1) % 10;
	display_write_message(display, text);
	printf("Digits numbered from the left: %s\n", text);
	return pause_ms(STEP_MS);
}

static bool test_matrix(const struct display *display)
{
	const struct panel *panel = &display->panel;
	struct picture picture = {};

	if (!panel->matrix.width)
		return true;
	/* Arms of unequal length tell all eight orientations apart. */
	for (int x = 0; x < panel->matrix.width; x++)
		picture_add(&picture, panel_pixel(panel, x, 0));
	for (int y = 0; y < panel->matrix.height / 2; y++)
		picture_add(&picture, panel_pixel(panel, 0, y));
	display_write(display, &picture);
	puts("The top row, and the upper half of the left column");
	return pause_ms(STEP_MS);
}

static bool test_icons(const struct display *display)
{
	display_write(display, &dark);
	for (int i = 0; i < display->num_icon_dirs; i++) {
		const char *dir = display->icon_dir[i];

		if (led_has_trigger(dir)) {
			printf("Icon %s: left to its trigger\n", display_icon_name(display, i));
			continue;
		}
		led_set_brightness(dir, 1);
		printf("Icon %s\n", display_icon_name(display, i));
		if (!pause_ms(ICON_MS))
			return false;
		led_set_brightness(dir, 0);
	}
	return true;
}

static void test_keys(const struct display *display)
{
	struct key keys[MAX_KEYS], key;
	int fd;

	if (!keys_of(display, keys))
		return;
	fd = keys_open(display);
	printf("Press the keys. Ctrl-C, or %d seconds without one, ends the test.\n",
	       KEYS_IDLE_MS / 1000);
	while (wait_for(fd, -1, KEYS_IDLE_MS) == WAKE_FIRST)
		while (keys_read(fd, &key))
			printf("Key %s (row %d, column %d)\n", key_name(key.code), key.row,
			       key.column);
	close(fd);
}

int cmd_test(const struct args *args)
{
	const struct display *display = display_find(args->name);

	borrow_all(display);
	if (!test_all(display) || !test_digits(display) || !test_matrix(display) ||
	    !test_icons(display))
		return 128 + caught_signal();
	test_keys(display);

	if (panel_is_empty(&display->panel))
		printf("No panel is described: \"vinkactl map %s\" does that.\n", display->name);
	return EXIT_SUCCESS;
}
