/* SPDX-License-Identifier: GPL-2.0-only */
/* Changing the running tree, on the kernels that let user space do so. */
#ifndef VINKACTL_RUN_TIME_H
#define VINKACTL_RUN_TIME_H

#include "next-boot.h"

bool run_time_apply(const struct entry *entry);
bool run_time_remove(const struct entry *entry);
bool run_time_has(const struct entry *entry);

#endif
