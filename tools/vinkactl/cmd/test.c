// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl test */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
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
#define TONE_MS		500
#define KEYS_IDLE_MS	10000

static const struct led_set dark;

static bool test_all(const struct display *display, const struct line *named)
{
	struct led_set all = named ? line_leds(named) : display->chip->outputs;

	display_write(display, &all);
	puts("All segments on");
	return pause_ms(STEP_MS);
}

/* Number the digits from 1. A half digit that has only a minus sign shows that instead. */
static void test_digits(const struct line *line)
{
	int first = line->digit[0].half && line_has_minus_only(line);
	char text[MAX_DIGITS + 1] = "-";

	for (int i = first; i < line->num_digits; i++)
		text[i] = '0' + (i + 1 - first) % 10;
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
		sysfs_write_number(icon->dir, "brightness", level);
		if (!pause_ms(level < icon->num_bars ? BAR_MS : ICON_MS))
			return false;
	}
	sysfs_write_number(icon->dir, "brightness", 0);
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

/*
 * Sound two tones, and return false on a signal. It is no error if the user may not open
 * the buzzer, since the rest of the test is still of use.
 */
static bool test_buzzer(const struct display *display)
{
	char *path = buzzer_device(display);
	int fd = path ? open(path, O_WRONLY | O_CLOEXEC) : -1;
	bool go_on = true;

	if (path && fd < 0)
		printf("Cannot sound the buzzer at %s\n", evdev_error(path, errno));
	for (int khz = 2; fd >= 0 && go_on && khz <= 4; khz *= 2) {
		struct input_event tone = { .type = EV_SND, .code = SND_TONE, .value = 1000 * khz };

		if (write(fd, &tone, sizeof(tone)) < 0)
			die("cannot sound the buzzer at %s", evdev_error(path, errno));
		printf("Buzzer at %d kHz\n", khz);
		go_on = pause_ms(TONE_MS);
	}

	/* Closing the device ends the tone. */
	if (fd >= 0)
		close(fd);
	free(path);
	return go_on;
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
	if (!named && !test_buzzer(display))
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
	.help = "Light every segment, digit and icon in turn, sound the buzzer, report the keys\n"
		"that you press, and then put back what the display showed.",
	.max_operands = 1,
	.run = run,
};
