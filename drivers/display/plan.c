// SPDX-License-Identifier: GPL-2.0-only
/* Transfer planning: from two RAM images to the cheapest frames. */
#include <linux/bitops.h>

#include "plan.h"

/**
 * vinka_plan_changes() - compare two RAM images
 * @chip: the chip
 * @old: what it holds
 * @ram: what it should hold
 *
 * Return: a mask with bit n set if address n differs.
 */
u32 vinka_plan_changes(const struct vinka_chip *chip, const u8 *old, const u8 *ram)
{
	u32 changes = 0;

	for (unsigned int address = 0; address < vinka_chip_addresses(chip); address++) {
		unsigned int bit = address * chip->address_bits;
		u8 flipped = old[bit / BITS_PER_BYTE] ^ ram[bit / BITS_PER_BYTE];

		if ((flipped >> bit % BITS_PER_BYTE) & (BIT(chip->address_bits) - 1))
			changes |= BIT(address);
	}

	return changes;
}

/**
 * vinka_plan_next() - take the next frame out of a set of changes
 * @chip: the chip
 * @changes: the addresses still to send, at least one; loses those of the frame
 *
 * Each gap between changes costs either its own length or one more frame,
 * whatever is done with the other gaps. So the cheaper choice at each gap
 * gives the cheapest plan.
 *
 * Return: the frame's addresses.
 */
struct vinka_span vinka_plan_next(const struct vinka_chip *chip, u32 *changes)
{
	unsigned int max_gap = chip->frame_clocks / chip->address_clocks;
	unsigned int first = __ffs(*changes);
	unsigned int last;

	do {
		last = __ffs(*changes);
		*changes &= ~BIT(last);
	} while (*changes && __ffs(*changes) - last - 1 <= max_gap);

	return (struct vinka_span){ .first = first, .count = last - first + 1 };
}
