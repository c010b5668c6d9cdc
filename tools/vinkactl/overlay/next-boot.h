/* SPDX-License-Identifier: GPL-2.0-only */
/* The tree that the next boot will have: the board's, and our overlays that are enabled. */
#ifndef VINKACTL_NEXT_BOOT_H
#define VINKACTL_NEXT_BOOT_H

#include "entry.h"

/* How the labels that we supply begin */
#define OUR_LABEL	"vinka_"

struct entry *next_boot_read(void);
struct node *next_boot_tree(struct entry *entries);
void next_boot_relist(struct entry *entries);
bool entry_is_broken(const struct entry *entry);

const char **running_from_overlays(struct entry *entries);
void running_remember(struct entry *entries);
const char *running_difference(const struct identity *display, struct node *next_tree);

#endif
