/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors, small files and strings. */
#ifndef VINKACTL_UTIL_H
#define VINKACTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))
#define BIT(n)		(1U << (n))

#define __marked(what)	__attribute__((what))
#define __noreturn	__marked(__noreturn__)
#define __printf(a, b)	__marked(__format__(__printf__, a, b))

#define EXIT_USAGE	2

__printf(1, 2) __noreturn void die(const char *fmt, ...);
__printf(1, 2) char *format(const char *fmt, ...);
void *resize(void *old, size_t size);

ssize_t file_read(const char *dir, const char *name, void *buf, size_t size);
ssize_t file_read_all(const char *path, size_t limit, char **text);
int file_write(const char *dir, const char *name, const void *buf, size_t size);
bool file_exists(const char *dir, const char *name);
void file_replace(const char *path, const char *text);

int utf8_length(const char *s);
const char *after_prefix(const char *s, const char *prefix);
char *trim(char *s);
bool is_one_of(const char *word, const char *choices);

#endif
