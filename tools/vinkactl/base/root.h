/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The files of the system that is being set up. Paths are written as that system sees them. They
 * lie under $VINKACTL_ROOT if that is set, as it is for an image that is being built.
 *
 * The commands that set a system up run once and exit, so they free nothing.
 */
#ifndef VINKACTL_ROOT_H
#define VINKACTL_ROOT_H

#include "file.h"
#include "str.h"

char *root_path(const char *path);
struct blob root_read(const char *path);
__printf(1, 2) char *root_text(const char *path_format, ...);
__printf(1, 2) bool root_has(const char *path_format, ...);
const char **root_glob(const char *patterns);
const char *kernel_running(void);

#endif
