/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding out how this machine boots. */
#ifndef VINKACTL_FIND_H
#define VINKACTL_FIND_H

#include "boot.h"

const struct boot *boot_find(void);

#endif
