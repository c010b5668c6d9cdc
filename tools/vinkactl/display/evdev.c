// SPDX-License-Identifier: GPL-2.0-only
/* Finding the event devices of a display: its keys and its buzzer. */
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "evdev.h"
#include "sysfs.h"

/* The path of the display's event device that has any bit set in @capability, or NULL. */
static char *find_device(const struct display *display, const char *capability)
{
	char *path = NULL, *pattern = NULL, *device = format("%s/device", display->dir);
	/* Use the real path, since the label in display->dir may have wildcards of glob(). */
	char *folder = realpath(device, NULL);
	glob_t found;

	if (folder)
		pattern = format("%s/input/input*/event*", folder);
	if (pattern && !glob(pattern, GLOB_NOESCAPE, NULL, &found)) {
		for (char **event = found.gl_pathv; *event && !path; event++)
			if (!sysfs_starts_with(*event, capability, "0\n"))
				path = format("/dev/input/%s", path_name(*event));
		globfree(&found);
	}
	free(pattern);
	free(folder);
	free(device);
	return path;
}

/* The path of the keys' event device, which the caller frees, or NULL. */
char *keys_device(const struct display *display)
{
	return find_device(display, "device/capabilities/key");
}

/* The path of the buzzer's event device, which the caller frees, or NULL. */
char *buzzer_device(const struct display *display)
{
	return find_device(display, "device/capabilities/snd");
}

/* Why the event device at @path cannot be used, with advice. The caller frees the text. */
char *evdev_error(const char *path, int err)
{
	return format("%s: %s.%s", path, strerror(err), err != EACCES ? "" :
		      "\nUse sudo, or run \"sudo usermod -aG input $USER\" and log in again.");
}
