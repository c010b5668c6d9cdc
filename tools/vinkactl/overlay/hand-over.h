/* SPDX-License-Identifier: GPL-2.0-only */
/* On a system that we do not know, the user gets the overlay as a file, to enable it. */
#ifndef VINKACTL_HAND_OVER_H
#define VINKACTL_HAND_OVER_H

#include "entry.h"

void hand_over(const struct entry *candidate, bool dry_run);

#endif
