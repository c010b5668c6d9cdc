// SPDX-License-Identifier: GPL-2.0-only
/* Show the code of each key that is pressed on a display's panel. */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define LEDS	"/sys/class/leds/"
#define PRESSED	1	/* 0 is a release, and 2 is a repeat. */

/* Each write is a whole message, so the file can stay open. */
static void show(int message, const char *text)
{
	if (write(message, text, strlen(text)) < 0)
		err(1, "cannot write \"%s\"", text);
}

static int open_message(const char *name)
{
	char path[PATH_MAX];
	int message;

	snprintf(path, sizeof(path), LEDS "%s/message", name);
	if (access(path, F_OK))
		errx(1, LEDS "%s is not a display that takes text; try \"vinkactl list\"", name);
	message = open(path, O_WRONLY);
	if (message < 0)
		err(1, "%s", path);
	return message;
}

static int open_keys(const char *name)
{
	unsigned long types = 0;
	char path[PATH_MAX];
	glob_t found;
	int keys = -1;

	snprintf(path, sizeof(path), LEDS "%s/device/input/input*/event*", name);
	if (!glob(path, 0, NULL, &found)) {
		snprintf(path, sizeof(path), "/dev/input%s", strrchr(found.gl_pathv[0], '/'));
		globfree(&found);
		keys = open(path, O_RDONLY);
		if (keys < 0 || ioctl(keys, EVIOCGBIT(0, sizeof(types)), &types) < 0)
			err(1, "%s", path);
	}

	/* A buzzer is an input device too, but it has no keys. */
	if (!(types & 1 << EV_KEY))
		errx(1, LEDS "%s has no keys, or the module evdev is not loaded", name);
	return keys;
}

int main(int argc, char **argv)
{
	struct input_event event;
	int message, keys;
	char text[8];

	if (argc != 2) {
		fprintf(stderr, "usage: %s DISPLAY\n", argv[0]);
		return 1;
	}
	message = open_message(argv[1]);
	keys = open_keys(argv[1]);

	show(message, "PUSH");
	while (read(keys, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_KEY && event.value == PRESSED) {
			snprintf(text, sizeof(text), "%u", event.code);
			show(message, text);
		}
	}
	err(1, "%s", argv[1]);
}
