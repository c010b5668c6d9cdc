/* SPDX-License-Identifier: GPL-2.0-only */
/* The headers in this folder stand in for the kernel's when vinkactl builds drivers/panel/. */
#ifndef VINKACTL_SHIM_TYPES_H
#define VINKACTL_SHIM_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;

#endif
