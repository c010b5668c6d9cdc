/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's outputs, and the RAM images that say which of them are lit. */
#ifndef VINKA_OUTPUTS_H
#define VINKA_OUTPUTS_H

#include <linux/bits.h>
#include <linux/types.h>

#define VINKA_RAM_SIZE		32	/* bytes, of the largest chip */
#define VINKA_RAM_BITS		(VINKA_RAM_SIZE * BITS_PER_BYTE)

/* A RAM bit's number is a u16. This one stands for a segment or pixel that the panel lacks. */
#define VINKA_NO_BIT		0xffff

/**
 * struct vinka_outputs - all that a panel needs to know of its chip
 * @segments: bit n is set if segment n has a pin
 * @grid_takes: optional; for each grid, the segments whose pin it takes when scanned
 * @segment_bits: optional; for each segment, its distance in RAM from the start of its
 *	grid, in bits. It replaces @segment_stride where the distances are uneven.
 * @min_grids: the fewest grids that it can scan
 * @max_grids: the most; if it equals @min_grids, there is no vinka,num-grids
 * @grid_stride: the distance in RAM from one grid to the next, in bits
 * @segment_stride: the same for segments
 * @ram_size: the size of the RAM in bytes
 * @lcd: it drives glass, which has no usual wiring, and whose commons are all scanned
 *	unless the device tree says how many it has
 */
struct vinka_outputs {
	u32 segments;
	const u32 *grid_takes;
	const u8 *segment_bits;
	u8 min_grids;
	u8 max_grids;
	u8 grid_stride;
	u8 segment_stride;
	u8 ram_size;
	bool lcd;
};

/* The bit of the RAM image that lights a coordinate. */
static inline unsigned int vinka_output_bit(const struct vinka_outputs *outputs, unsigned int grid,
					    unsigned int segment)
{
	if (outputs->segment_bits)
		return grid * outputs->grid_stride + outputs->segment_bits[segment];

	return grid * outputs->grid_stride + segment * outputs->segment_stride;
}

/* RAM images count their bits from the lowest of byte 0, on hosts of either byte order. */
static inline void vinka_ram_set(u8 *ram, unsigned int bit)
{
	if (bit != VINKA_NO_BIT)
		ram[bit / BITS_PER_BYTE] |= BIT(bit % BITS_PER_BYTE);
}

static inline void vinka_ram_clear(u8 *ram, unsigned int bit)
{
	if (bit != VINKA_NO_BIT)
		ram[bit / BITS_PER_BYTE] &= ~BIT(bit % BITS_PER_BYTE);
}

static inline bool vinka_ram_test(const u8 *ram, unsigned int bit)
{
	return bit != VINKA_NO_BIT && ram[bit / BITS_PER_BYTE] & BIT(bit % BITS_PER_BYTE);
}

/* Lights in @ram all that is lit in @other. */
static inline void vinka_ram_merge(u8 *ram, const u8 *other)
{
	for (unsigned int i = 0; i < VINKA_RAM_SIZE; i++)
		ram[i] |= other[i];
}

/* Switches off in @ram all that is lit in @other. */
static inline void vinka_ram_remove(u8 *ram, const u8 *other)
{
	for (unsigned int i = 0; i < VINKA_RAM_SIZE; i++)
		ram[i] &= ~other[i];
}

#endif
