/* SPDX-License-Identifier: GPL-2.0-only */
/* Which board this is. */
#ifndef VINKACTL_BOARD_H
#define VINKACTL_BOARD_H

#include "dt/tree.h"

bool board_has_tree(void);
bool board_matches(const char *pattern);
bool board_is_pi(void);

#endif
