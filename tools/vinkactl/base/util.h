/* SPDX-License-Identifier: GPL-2.0-only */
/* Ending with an error, and getting memory. */
#ifndef VINKACTL_UTIL_H
#define VINKACTL_UTIL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))
#define BIT(n)		(1U << (n))

#define __marked(what)	__attribute__((what))
#define __noreturn	__marked(__noreturn__)
#define __printf(a, b)	__marked(__format__(__printf__, a, b))

#define EXIT_USAGE	2

/* Append to an array that starts as NULL, and whose length is in the variable @count. */
#define APPEND(array, count, ...) ({ \
	__auto_type a_ = &(array); \
	__typeof__(**a_) item_ = (__VA_ARGS__); \
	int n_ = (count)++; \
	*a_ = array_grow(*a_, n_, sizeof(item_)); \
	(*a_)[n_] = item_; })

/* A new object on the heap, with the initializers given. */
#define NEW(type, ...)	((type *)duplicate(&(type){ __VA_ARGS__ }, sizeof(type)))

__printf(1, 2) __noreturn void die(const char *fmt, ...);
__printf(1, 2) __noreturn void usage(const char *fmt, ...);

__printf(1, 2) char *format(const char *fmt, ...);
__printf(1, 0) char *vformat(const char *fmt, va_list args);
void *resize(void *old, size_t size);
void *duplicate(const void *object, size_t size);
void *array_grow(void *array, int count, size_t item_size);

#endif
