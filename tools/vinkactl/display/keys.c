// SPDX-License-Identifier: GPL-2.0-only
/* A display's keys, through evdev. */
#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/util.h"
#include "keys.h"

/* Open the keys and grab them, so that no other program acts on a power key. Dies with advice. */
int keys_open(const struct display *display)
{
	char *path = keys_device(display);
	int fd;

	if (!path)
		die("the keys of %s have no event device.\nRun \"sudo modprobe evdev\".",
		    display->name);

	fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		die("cannot read the keys at %s", evdev_error(path, errno));
	if (ioctl(fd, EVIOCGRAB, 1))
		die("another program holds the keys at %s. Stop it and try again.", path);
	free(path);
	return fd;
}

/* Take the next press that is waiting. Returns false if there is none. */
bool keys_read(int fd, const struct keypad *keypad, struct key *key)
{
	struct input_event event;
	int scan = -1, stride = 1;

	/* A scan code is row * stride + column. The stride is a power of two. */
	while (stride < keypad->columns)
		stride *= 2;

	/* A key's scan code comes just before its key event, in the same packet. */
	while (read(fd, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			scan = event.value;
		if (event.type == EV_KEY && event.value == 1 && scan >= 0) {
			*key = (struct key){ scan / stride, scan % stride, event.code };
			return true;
		}
	}
	if (errno != EAGAIN)
		die("cannot read the keys: %s.", strerror(errno));
	return false;
}
