// SPDX-License-Identifier: GPL-2.0-only
/* The files of the system that is being set up. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "root.h"

/* The path by which to open the system's file @path: it has $VINKACTL_ROOT in front. */
char *root_path(const char *path)
{
	return format("%s%s", getenv("VINKACTL_ROOT") ?: "", path);
}

struct blob root_read(const char *path)
{
	return file_load(root_path(path));
}

/* The content of a file as a string, or NULL if it cannot be read. */
char *root_text(const char *path_format, ...)
{
	va_list args;
	char *path;

	va_start(args, path_format);
	path = vformat(path_format, args);
	va_end(args);
	return root_read(path).data;
}

bool root_has(const char *path_format, ...)
{
	va_list args;
	char *path;

	va_start(args, path_format);
	path = vformat(path_format, args);
	va_end(args);
	return !access(root_path(path), F_OK);
}

/*
 * The paths that match any of the shell @patterns, which are written "a*|b*", and then
 * NULL. The matches come pattern by pattern, and are sorted within each.
 */
const char **root_glob(const char *patterns)
{
	const char *root = root_path(""), **paths = NULL;
	char *escaped = resize(NULL, 2 * strlen(root) + 1), *end = escaped;
	int count = 0;

	for (const char *c = root; *c; *end++ = *c++)
		if (strchr("*?[\\", *c))
			*end++ = '\\';
	*end = '\0';

	for (const char **pattern = split(patterns, "|"); *pattern; pattern++) {
		glob_t found = {};

		glob(format("%s%s", escaped, *pattern), 0, NULL, &found);
		for (size_t i = 0; i < found.gl_pathc; i++)
			APPEND(paths, count, found.gl_pathv[i] + strlen(root));
	}
	APPEND(paths, count, NULL);
	return paths;
}

/* The release of the kernel that runs the system, as "uname -r" prints it. */
const char *kernel_running(void)
{
	return trim(root_text("/proc/sys/kernel/osrelease") ?: format("unknown"));
}
