// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl test */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/wait.h"
#include "display/keynames.h"
#include "display/keys.h"
#include "display/message.h"
#include "display/snapshot.h"
#include "display/sysfs.h"
#include "command.h"

#define STEP_MS		2000
#define ICON_MS		1000
#define BAR_MS		500
#define KEYS_IDLE_MS	10000

static const struct led_set dark;

static bool test_all(const struct display *display, const struct line *named)
{
	struct led_set all = named ? line_leds(named) : display->chip->outputs;

	display_write(display, &all);
	puts("All segments on");
	return pause_ms(STEP_MS);
}

/* Number the digits. They start from 1, which a half digit can show too. */
static void test_digits(const struct line *line)
{
	char text[MAX_DIGITS + 1] = "";

	for (int i = 0; i < line->num_digits; i++)
		text[i] = '0' + (i + 1) % 10;
	message_write(line, text);
	printf("Digits%s%s numbered from the left: %s\n", *line->name ? " of " : "", line->name,
	       text);
}

/* Draw a corner whose arms differ in length, which tells all eight orientations apart. */
static void test_matrix(const struct display *display, const struct line *line)
{
	struct led_set picture = {};

	for (int x = 0; x < line->width; x++)
		led_set_add(&picture, line->pixel[x]);
	for (int y = 0; y < (line->height + 1) / 2; y++)
		led_set_add(&picture, line->pixel[y * line->width]);
	display_write(display, &picture);
	puts("The top row, and the upper half of the left column");
}

/* Test one line with the rest of the panel dark, so that the user sees which line it is. */
static bool test_line(const struct display *display, const struct line *line)
{
	display_write(display, &dark);
	if (line->width)
		test_matrix(display, line);
	else
		test_digits(line);
	return pause_ms(STEP_MS);
}

static bool test_icon(const struct display *display, const struct icon *icon)
{
	printf("%s %s", icon->num_bars ? "Gauge" : "Icon", display_icon_name(display, icon));
	if (sysfs_has_trigger(icon->dir)) {
		puts(": left to its trigger");
		return true;
	}

	puts(icon->num_bars ? ", bar by bar" : "");
	for (int level = 1; level <= (icon->num_bars ?: 1); level++) {
		sysfs_set_brightness(icon->dir, level);
		if (!pause_ms(level < icon->num_bars ? BAR_MS : ICON_MS))
			return false;
	}
	sysfs_set_brightness(icon->dir, 0);
	return true;
}

static bool test_panel(const struct display *display)
{
	for_each_line_in(display->panel)
		if (!test_line(display, line))
			return false;

	display_write(display, &dark);
	for_each_icon_in(display->panel)
		if (!test_icon(display, icon))
			return false;
	return true;
}

static void test_keys(const struct display *display)
{
	struct key key;
	int fd;

	if (!display->keypad->num_keys)
		return;
	fd = keys_open(display);
	printf("Press the keys. Ctrl-C, or %d seconds without one, ends the test.\n",
	       KEYS_IDLE_MS / 1000);
	while (wait_for(fd, -1, KEYS_IDLE_MS) == WAKE_FIRST)
		while (keys_read(fd, display->keypad, &key))
			printf("Key %s (row %d, column %d)\n", key_name(key.code), key.row,
			       key.column);
	close(fd);
}

static int run(const char * const *operands)
{
	const struct line *named;
	const struct display *display = display_find_line(operands[0], &named);

	snapshot_display(display);
	if (!test_all(display, named) || !(named ? test_line(display, named) : test_panel(display)))
		return 128 + caught_signal();
	if (!named)
		test_keys(display);

	if (panel_is_empty(display->panel))
		printf("No panel is described: \"vinkactl map %s\" does that.\n", display->name);
	return EXIT_SUCCESS;
}

const struct command test_command = {
	.name = "test",
	.operands = "[NAME[/LINE]]",
	.summary = "try every segment, digit, icon and key",
	.help = "Light every segment, digit and icon in turn, report the keys that you press,\n"
		"and then put back what the display showed.",
	.max_operands = 1,
	.run = run,
};
