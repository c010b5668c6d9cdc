/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing the running tree, on the kernels that let user space do so. */
#ifndef VINKACTL_RUN_TIME_H
#define VINKACTL_RUN_TIME_H

#include "entry.h"

bool run_time_is_in_use(void);
bool run_time_update(const struct entry *entries);

#endif
