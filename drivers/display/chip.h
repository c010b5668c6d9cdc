/* SPDX-License-Identifier: GPL-2.0-only */
/* What the display core needs to know of a chip: a table of facts and a few ops. */
#ifndef VINKA_CHIP_H
#define VINKA_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

#define VINKA_RAM_SIZE		16	/* bytes, of the largest chip */
#define VINKA_RAM_BITS		(VINKA_RAM_SIZE * BITS_PER_BYTE)

struct vinka_display;

/**
 * struct vinka_span - a run of RAM addresses that one frame writes
 * @first: the first address
 * @count: the number of addresses
 */
struct vinka_span {
	u8 first;
	u8 count;
};

/**
 * struct vinka_chip_ops - how to talk to a chip
 * @detect: optional; at probe, check that a chip answers, and log it if none does
 * @setup: send what must come before a write of all RAM. @light follows, with
 *	the same level. In a refresh the chip is most likely well and lit, and
 *	must not flicker; otherwise nothing is known of it.
 * @write: send a span of a RAM image
 * @repair: optional; send all RAM in a refresh. The first image is what the
 *	chip should hold now, the second is what to write.
 * @light: set the level, where 0 is off
 * @park: optional; stop what else the chip does, before it is left alone until
 *	the next @setup. The flag says that the driver is being unbound.
 *
 * All run in process context, one at a time, and return 0 or a negative errno.
 */
struct vinka_chip_ops {
	int (*detect)(struct vinka_display *display);
	int (*setup)(struct vinka_display *display, unsigned int level, bool refresh);
	int (*write)(struct vinka_display *display, const u8 *ram, struct vinka_span span);
	int (*repair)(struct vinka_display *display, const u8 *old, const u8 *ram);
	int (*light)(struct vinka_display *display, unsigned int level);
	int (*park)(struct vinka_display *display, bool unbind);
};

/**
 * struct vinka_chip - the facts of a chip
 * @ops: how to talk to it
 * @segments: bit n is set if segment n has a pin
 * @grid_takes: optional; for each grid, the segments whose pin it takes when scanned
 * @min_grids: the fewest grids that it can scan
 * @max_grids: the most; if it equals @min_grids, there is no vinka,num-grids
 * @grid_stride: the distance in RAM from one grid to the next, in bits
 * @segment_stride: the same for segments
 * @ram_size: the size of the RAM in bytes
 * @address_bits: the bits at one RAM address: 8 or 4
 * @address_clocks: the wire time of one more address in a frame
 * @frame_clocks: the wire time of a frame apart from its data, rounded down
 * @max_level: the highest brightness
 * @lcd: it drives glass, which has no usual wiring and a fixed number of grids
 * @matrix: its grids of eight segments can be a matrix
 * @off_is_reset: at level 0 it forgets everything and takes no data
 */
struct vinka_chip {
	const struct vinka_chip_ops *ops;
	u32 segments;
	const u32 *grid_takes;
	u8 min_grids;
	u8 max_grids;
	u8 grid_stride;
	u8 segment_stride;
	u8 ram_size;
	u8 address_bits;
	u8 address_clocks;
	u8 frame_clocks;
	u8 max_level;
	bool lcd;
	bool matrix;
	bool off_is_reset;
};

/* The bit of the RAM image that lights a coordinate. */
static inline unsigned int vinka_chip_bit(const struct vinka_chip *chip, unsigned int grid,
					  unsigned int segment)
{
	return grid * chip->grid_stride + segment * chip->segment_stride;
}

static inline unsigned int vinka_chip_addresses(const struct vinka_chip *chip)
{
	return chip->ram_size * BITS_PER_BYTE / chip->address_bits;
}

#endif
