/* SPDX-License-Identifier: GPL-2.0-only */
/* Pins and addresses that another device has. */
#ifndef VINKACTL_CONFLICTS_H
#define VINKACTL_CONFLICTS_H

#include "dt/tree.h"

__printf(2, 3) void refuse_unless_forced(bool force, const char *fmt, ...);
void check_pins(struct node *before, struct node *after, bool force, bool dry_run);
void check_address(const struct node *display, bool force);

#endif
