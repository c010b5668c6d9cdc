/* SPDX-License-Identifier: GPL-2.0-only */
/* What would go wrong at the next boot. */
#ifndef VINKACTL_CHECKS_H
#define VINKACTL_CHECKS_H

#include "dt/parameters.h"

void check_values(const struct node *display, const struct parameter *parameters);
void check_pins(struct node *before, struct node *after, bool force, bool dry_run);
void check_address(const struct node *display, bool force);

__printf(2, 3) void object(bool force, const char *fmt, ...);

#endif
