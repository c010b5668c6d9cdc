/* SPDX-License-Identifier: GPL-2.0-only */
#define BITS_PER_BYTE	8
#define BIT(n)		(1U << (n))
