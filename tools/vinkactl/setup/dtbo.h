/* SPDX-License-Identifier: GPL-2.0-only */
/* Compiled overlays: the shipped ones, and what dtc and its companions make. */
#ifndef VINKACTL_DTBO_H
#define VINKACTL_DTBO_H

#include "tree.h"

const char **dtbo_names_in(const char *folder);
const char **dtbo_shipped_names(void);
struct blob dtbo_shipped(const char *name);
struct blob dtbo_from_file(const char *path);
struct blob dtbo_from_tree(struct node *overlay);
bool dtbo_is_ours(struct blob dtbo);

struct blob dtb_running(const char * const *left_out);
struct blob dtb_apply(struct blob tree, struct blob overlay, char **problem);

#endif
