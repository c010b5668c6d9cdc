/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether two nodes, of two trees or of two overlays, say the same. */
#ifndef VINKACTL_COMPARE_H
#define VINKACTL_COMPARE_H

#include "tree.h"

const char *node_difference(const struct node *a, const struct node *b);
bool overlays_equal(const struct node *a, const struct node *b);

#endif
