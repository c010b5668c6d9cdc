/* SPDX-License-Identifier: GPL-2.0-only */
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
