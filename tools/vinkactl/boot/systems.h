/* SPDX-License-Identifier: GPL-2.0-only */
/* The systems that we know. Each function fills in @boot if this is its system, and says so. */
#ifndef VINKACTL_SYSTEMS_H
#define VINKACTL_SYSTEMS_H

#include "boot.h"

bool raspi_find(struct boot *boot);
bool armbian_find(struct boot *boot);
bool u_boot_menu_find(struct boot *boot);

#endif
