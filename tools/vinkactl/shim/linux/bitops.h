/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VINKACTL_SHIM_BITOPS_H
#define VINKACTL_SHIM_BITOPS_H

#include <linux/bits.h>

#define hweight8(byte)	__builtin_popcount((byte) & 0xff)

static inline int fls(unsigned int word)
{
	return word ? 32 - __builtin_clz(word) : 0;
}

#endif
