/* SPDX-License-Identifier: GPL-2.0-only */
/* Giving a new overlay its name, and its place among the entries. */
#ifndef VINKACTL_PLACE_H
#define VINKACTL_PLACE_H

#include "match.h"

void follow_moved_display(struct entry *entries, struct configured *panel, struct node *tree);
struct entry *place_entry(struct entry **entries, const struct configured *configured,
			  const struct entry *candidate, struct entry *old);

#endif
