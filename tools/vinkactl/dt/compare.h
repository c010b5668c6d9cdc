/* SPDX-License-Identifier: GPL-2.0-only */
/* Comparing two nodes, which may be in different trees or overlays. */
#ifndef VINKACTL_COMPARE_H
#define VINKACTL_COMPARE_H

#include "tree.h"

const char *node_difference(const struct node *a, const struct node *b);
bool overlays_equal(const struct node *a, const struct node *b);

#endif
