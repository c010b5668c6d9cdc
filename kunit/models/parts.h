/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of a chip: its RAM addresses and its settings. */
#ifndef VSIM_PARTS_H
#define VSIM_PARTS_H

#include <linux/bits.h>
#include <linux/types.h>

/**
 * struct vsim_parts - a set of the things that a host must write
 * @cells: a bit for each RAM address
 * @settings: a bit for each setting, as the chip's own header numbers them
 */
struct vsim_parts {
	u64 cells;
	u32 settings;
};

/* The first @count RAM addresses */
#define VSIM_CELLS(count)	GENMASK_ULL((count) - 1, 0)

static inline bool vsim_parts_any(struct vsim_parts parts)
{
	return parts.cells || parts.settings;
}

#endif
