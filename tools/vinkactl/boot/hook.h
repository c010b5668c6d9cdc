/* SPDX-License-Identifier: GPL-2.0-only */
/* Our kernel hook, for systems that delete the boot loader's overlays at each kernel update. */
#ifndef VINKACTL_HOOK_H
#define VINKACTL_HOOK_H

#include "boot.h"

bool hook_is_missing(const struct boot *boot);
void hook_install(const struct boot *boot);
void hook_remove(void);

#endif
