// SPDX-License-Identifier: GPL-2.0-only
/* Errors, small files and strings. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util.h"

/* Print an error and exit with status 1. */
void die(const char *fmt, ...)
{
	va_list args;

	fflush(stdout);
	fputs("vinkactl: ", stderr);
	va_start(args, fmt);
	vfprintf(stderr, fmt, args);
	va_end(args);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

/* Print into a new string, which the caller frees. */
char *format(const char *fmt, ...)
{
	va_list args;
	char *s;

	va_start(args, fmt);
	if (vasprintf(&s, fmt, args) < 0)
		die("out of memory");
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

static int open_in(const char *dir, const char *name, int flags)
{
	char *path = format("%s/%s", dir, name);
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fd = -errno;
	free(path);
	return fd;
}

/* Read up to @size bytes in one call. Returns their count, or a negative errno. */
ssize_t file_read(const char *dir, const char *name, void *buf, size_t size)
{
	int fd = open_in(dir, name, O_RDONLY);
	ssize_t len;

	if (fd < 0)
		return fd;
	len = read(fd, buf, size);
	if (len < 0)
		len = -errno;
	close(fd);
	return len;
}

/*
 * Read the file at @path, or standard input if that is NULL, to its end. Returns
 * its length, -EFBIG if that is over @limit, or another negative errno. @text
 * gets what was read with a NUL after it, even then, and the caller frees it.
 */
ssize_t file_read_all(const char *path, size_t limit, char **text)
{
	int fd = path ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO);
	int err = fd < 0 ? errno : 0;
	size_t len = 0;
	ssize_t got = 1;

	*text = resize(NULL, 1);
	while (got && !err) {
		*text = resize(*text, len + BUFSIZ + 1);
		got = read(fd, *text + len, BUFSIZ);
		if (got < 0)
			err = errno;
		else
			len += got;
		if (len > limit)
			err = EFBIG;
	}
	(*text)[len] = '\0';
	if (fd >= 0)
		close(fd);
	return err ? -err : (ssize_t)len;
}

/* Write in one call, as sysfs wants. Returns 0 or a negative errno. */
int file_write(const char *dir, const char *name, const void *buf, size_t size)
{
	int fd = open_in(dir, name, O_WRONLY);
	ssize_t len;
	int err;

	if (fd < 0)
		return fd;
	len = write(fd, buf, size);
	if (len < 0)
		err = -errno;
	else
		err = (size_t)len == size ? 0 : -EMSGSIZE;
	close(fd);
	return err;
}

bool file_exists(const char *dir, const char *name)
{
	int fd = open_in(dir, name, O_PATH);

	if (fd >= 0)
		close(fd);
	return fd >= 0;
}

/* Put @text at @path whole or not at all, and die if that fails. */
void file_replace(const char *path, const char *text)
{
	char *temp = format("%s.%d", path, getpid());
	FILE *file = fopen(temp, "wxe");

	if (!file || fputs(text, file) < 0 || fflush(file) || fsync(fileno(file)) ||
	    fclose(file) || rename(temp, path)) {
		int err = errno;

		if (file)
			unlink(temp);
		die("cannot write %s: %s.\nChoose another place with --output.", path,
		    strerror(err));
	}
	free(temp);
}

/* The bytes in the character at @s; 1 for a byte that starts no valid sequence. */
int utf8_length(const char *s)
{
	const unsigned char *u = (const unsigned char *)s;
	int len = u[0] >= 0xf0 ? 4 : u[0] >= 0xe0 ? 3 : 2;

	if (u[0] < 0xc2 || u[0] > 0xf4)
		return 1;
	for (int i = 1; i < len; i++)
		if ((u[i] & 0xc0) != 0x80)
			return 1;
	/* Overlong forms, surrogates, and what lies past U+10FFFF */
	if ((u[0] == 0xe0 && u[1] < 0xa0) || (u[0] == 0xed && u[1] > 0x9f) ||
	    (u[0] == 0xf0 && u[1] < 0x90) || (u[0] == 0xf4 && u[1] > 0x8f))
		return 1;
	return len;
}

/* The rest of @s if it starts with @prefix, else NULL. */
const char *after_prefix(const char *s, const char *prefix)
{
	return strncmp(s, prefix, strlen(prefix)) ? NULL : s + strlen(prefix);
}

/* Cut the white space off both ends of @s, in place. */
char *trim(char *s)
{
	size_t len = strlen(s);

	while (len && isspace((unsigned char)s[len - 1]))
		s[--len] = '\0';
	while (isspace((unsigned char)*s))
		s++;
	return s;
}

/* Whether @word is, in any case, one of the @choices, which are written "a|b|c". */
bool is_one_of(const char *word, const char *choices)
{
	while (*choices) {
		size_t len = strcspn(choices, "|");

		if (strlen(word) == len && !strncasecmp(word, choices, len))
			return true;
		choices += len + !!choices[len];
	}
	return false;
}
