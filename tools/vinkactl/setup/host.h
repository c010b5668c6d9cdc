/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The files and programs of the system that is being set up. Its paths are
 * written as the system sees them, and lie under $VINKACTL_ROOT if that is set.
 *
 * The commands under setup/ run once and exit, so they free nothing.
 */
#ifndef VINKACTL_HOST_H
#define VINKACTL_HOST_H

#include "util.h"

/* Bytes, with a NUL after them. @data is NULL for a file that cannot be read. */
struct blob {
	char *data;
	size_t size;
};

/* Append to an array that grows, and whose length is @count. */
#define APPEND(array, count, ...) ({ \
	__auto_type a_ = &(array); \
	int n_ = (count)++; \
	*a_ = resize(*a_, (n_ + 1) * sizeof(**a_)); \
	(*a_)[n_] = (__VA_ARGS__); })

#define WORDS(...)	((const char *[]){ __VA_ARGS__, NULL })

struct blob blob_of(const char *text);
struct blob blob_load(const char *path);
bool blob_equal(struct blob a, struct blob b);
bool starts_with(const char *s, const char *prefix);
bool ends_with(const char *s, const char *suffix);
const char **split(const char *text, const char *separators);
char *join(const char * const *words, const char *separator);

char *host_path(const char *path);
struct blob host_read(const char *path);
bool host_has(const char *path);
char **host_glob(const char *pattern);

char *scratch_file(const char *name, struct blob content);
bool tool_run(const char * const *argv, char **output);
bool host_run(const char * const *argv, char **output);

#endif
