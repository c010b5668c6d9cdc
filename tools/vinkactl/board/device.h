/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's devices and their nodes. A device is its path under /sys/bus. */
#ifndef VINKACTL_DEVICE_H
#define VINKACTL_DEVICE_H

#include "dt/tree.h"

struct node *node_of_device(const char *device);
const char *device_at_path(const char *path);
char *device_bus(const char *device);
const char *device_driver(const char *device);

#endif
