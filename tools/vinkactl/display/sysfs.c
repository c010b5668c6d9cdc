// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files of displays, lines and icons. Any failure ends the program, with advice. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/str.h"
#include "sysfs.h"

void sysfs_die(int err, const char *verb, const char *dir, const char *file)
{
	const char *advice = "";

	if (err == EACCES || err == EPERM)
		advice = "\nUse sudo, or run \"sudo usermod -aG video $USER\" and log in again.";
	else if (err == ENOENT || err == ENODEV)
		advice = "\nThe display has gone: \"vinkactl list\" shows those that remain.";
	die("cannot %s %s/%s: %s.%s", verb, dir, file, strerror(err), advice);
}

/* Die unless we may write the file. */
void sysfs_require_writable(const char *dir, const char *file)
{
	char *path = format("%s/%s", dir, file);

	if (access(path, W_OK))
		sysfs_die(errno, "write", dir, file);
	free(path);
}

/* Read up to @size bytes, and return their count. */
size_t sysfs_read(const char *dir, const char *file, void *buf, size_t size)
{
	ssize_t len = file_read(dir, file, buf, size);

	if (len < 0)
		sysfs_die(-len, "read", dir, file);
	return len;
}

void sysfs_write(const char *dir, const char *file, const void *buf, size_t size)
{
	int err = file_write(dir, file, buf, size);

	if (err)
		sysfs_die(-err, "write", dir, file);
}

int sysfs_number(const char *dir, const char *file)
{
	char text[16] = "";
	unsigned long number;

	sysfs_read(dir, file, text, sizeof(text) - 1);
	number = strtoul(text, NULL, 10);
	return number < INT_MAX ? number : INT_MAX;
}

void sysfs_write_number(const char *dir, const char *file, int number)
{
	char text[16];

	sysfs_write(dir, file, text, snprintf(text, sizeof(text), "%d\n", number));
}

/* Whether the file exists, and its text begins with @start, which has 15 bytes at most. */
bool sysfs_starts_with(const char *dir, const char *file, const char *start)
{
	char text[16] = "";

	return file_read(dir, file, text, sizeof(text) - 1) > 0 && starts_with(text, start);
}

/* Whether a trigger drives a display or icon. Writing 0 to its brightness would remove it. */
bool sysfs_has_trigger(const char *dir)
{
	char list[64] = "";

	/* The list can be long, but "none" is always its first entry. */
	return file_read(dir, "trigger", list, sizeof(list) - 1) > 0 && !strstr(list, "[none]");
}
