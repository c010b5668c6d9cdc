// SPDX-License-Identifier: GPL-2.0-only
/* Ending with an error, and getting memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util.h"

static __printf(1, 0) void complain(const char *fmt, va_list args)
{
	fflush(stdout);
	fputs("vinkactl: ", stderr);
	vfprintf(stderr, fmt, args);
	fputc('\n', stderr);
}

/* Print an error and exit with status 1. */
void die(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	complain(fmt, args);
	va_end(args);
	exit(EXIT_FAILURE);
}

/* Say what is wrong with the command line, and exit with status 2. */
void usage(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	complain(fmt, args);
	va_end(args);
	fputs("Try \"vinkactl --help\".\n", stderr);
	exit(EXIT_USAGE);
}

char *vformat(const char *fmt, va_list args)
{
	char *s;

	if (vasprintf(&s, fmt, args) < 0)
		die("out of memory");
	return s;
}

/* Print into a new string, which the caller frees. */
char *format(const char *fmt, ...)
{
	va_list args;
	char *s;

	va_start(args, fmt);
	s = vformat(fmt, args);
	va_end(args);
	return s;
}

/* A realloc() that does not fail. */
void *resize(void *old, size_t size)
{
	void *new = realloc(old, size ?: 1);

	if (!new)
		die("out of memory");
	return new;
}

void *duplicate(const void *object, size_t size)
{
	return memcpy(resize(NULL, size), object, size);
}

/*
 * Make room for one more item in an array that holds @count. No capacity is stored: the
 * array is full, and is doubled, exactly when @count is 0 or a power of two.
 */
void *array_grow(void *array, int count, size_t item_size)
{
	return count & (count - 1) ? array : resize(array, (2 * count ?: 1) * item_size);
}
