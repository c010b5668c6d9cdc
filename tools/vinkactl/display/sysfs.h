/* SPDX-License-Identifier: GPL-2.0-only */
/* The sysfs files of displays, lines and icons. Any failure ends the program, with advice. */
#ifndef VINKACTL_SYSFS_H
#define VINKACTL_SYSFS_H

#include "base/util.h"

__noreturn void sysfs_die(int err, const char *verb, const char *dir, const char *file);
void sysfs_require_writable(const char *dir, const char *file);
size_t sysfs_read(const char *dir, const char *file, void *buf, size_t size);
void sysfs_write(const char *dir, const char *file, const void *buf, size_t size);
int sysfs_number(const char *dir, const char *file);
void sysfs_write_number(const char *dir, const char *file, int number);
bool sysfs_starts_with(const char *dir, const char *file, const char *start);
bool sysfs_has_trigger(const char *dir);

#endif
