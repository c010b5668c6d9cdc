// SPDX-License-Identifier: GPL-2.0-only
/* Transfer planning: from two RAM images to the cheapest frames. */
#include "plan.h"

static bool vinka_address_differs(const struct vinka_chip *chip, const u8 *old, const u8 *ram,
				  unsigned int address)
{
	unsigned int bit = address * chip->address_bits;
	u8 flipped = old[bit / BITS_PER_BYTE] ^ ram[bit / BITS_PER_BYTE];

	return (flipped >> bit % BITS_PER_BYTE) & (BIT(chip->address_bits) - 1);
}

/**
 * vinka_plan_next() - find the next frame that brings a chip's RAM up to date
 * @chip: the chip
 * @old: what it holds
 * @ram: what it should hold
 * @span: holds the previous frame, or zeros at first, and receives the next
 *
 * Unchanged addresses between two changed ones can be sent along, or skipped at
 * the cost of starting another frame. That choice does not affect the other gaps,
 * so taking the cheaper one at each gap gives the cheapest plan.
 *
 * Return: false if no change is left.
 */
bool vinka_plan_next(const struct vinka_chip *chip, const u8 *old, const u8 *ram,
		     struct vinka_span *span)
{
	unsigned int max_gap = chip->frame_clocks / chip->address_clocks;
	unsigned int addresses = vinka_chip_addresses(chip);
	unsigned int first = span->first + span->count;
	unsigned int end;

	while (first < addresses && !vinka_address_differs(chip, old, ram, first))
		first++;
	if (first == addresses)
		return false;

	end = first + 1;
	for (unsigned int next = end; next < addresses && next - end <= max_gap; next++)
		if (vinka_address_differs(chip, old, ram, next))
			end = next + 1;

	*span = (struct vinka_span){ .first = first, .count = end - first };

	return true;
}
