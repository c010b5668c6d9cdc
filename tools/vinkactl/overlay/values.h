/* SPDX-License-Identifier: GPL-2.0-only */
/* Values that the driver would refuse, found before the reboot and not after it. */
#ifndef VINKACTL_VALUES_H
#define VINKACTL_VALUES_H

#include "dt/parameters.h"

void check_values(const struct node *display, const struct parameter *parameters);

#endif
