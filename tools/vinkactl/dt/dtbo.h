/* SPDX-License-Identifier: GPL-2.0-only */
/* Compiled overlays: the shipped ones, and the user's, which dtc compiles. */
#ifndef VINKACTL_DTBO_H
#define VINKACTL_DTBO_H

#include "tree.h"

char *dtbo_path(const char *folder, const char *name);
const char **dtbo_names_in(const char *folder);
bool dtbo_any_shipped(void);
const char **dtbo_shipped_names(void);
struct blob dtbo_shipped(const char *name);
struct blob dtbo_from_file(const char *path);
bool dtbo_is_ours(struct blob dtbo);

#endif
