/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether what the user gives to "add" or "remove" is something that is set up already. */
#ifndef VINKACTL_MATCH_H
#define VINKACTL_MATCH_H

#include "configure.h"
#include "entry.h"

struct entry *candidate_of(const struct configured *configured, struct node *tree);
bool from_same_file(const struct entry *old, const struct entry *candidate);
bool has_same_content(const struct entry *old, const struct entry *candidate);
bool is_same_setup(const struct entry *old, const struct entry *candidate);
struct entry *find_predecessor(struct entry *entries, const struct entry *candidate);

#endif
