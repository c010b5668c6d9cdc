// SPDX-License-Identifier: GPL-2.0-only
/* The VK1Q68D's keypad: contacts as functions of time, and the scan that samples them. */

#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "keys.h"

#define SCAN_NS			(8 * NSEC_PER_MSEC)

/* A chattering contact takes a new random state every 2^17 ns, about an eighth of a millisecond. */
#define CHATTER_SHIFT		17

static bool chatter(s64 edge, s64 time)
{
	return jhash_2words((time - edge) >> CHATTER_SHIFT, lower_32_bits(edge), 0) & 1;
}

static bool is_closed(const struct vsim_press *press, s64 time)
{
	if (time < press->closes)
		return false;
	if (time >= press->opens)
		return time - press->opens < press->bounce && chatter(press->opens, time);

	return time - press->closes >= press->bounce || chatter(press->closes, time);
}

/**
 * vsim_keys_reset() - start scanning afresh; fingers stay where they are
 * @keys: the keypad
 * @now: the time
 */
void vsim_keys_reset(struct vsim_keys *keys, s64 now)
{
	memset(keys->scanned, 0, sizeof(keys->scanned));
	keys->next_scan = now + SCAN_NS;
}

/**
 * vsim_keys_scan() - work out the last scan that has ended
 * @keys: the keypad
 * @now: the time
 */
void vsim_keys_scan(struct vsim_keys *keys, s64 now)
{
	unsigned int row, column;
	u32 since_scan;

	if (now < keys->next_scan)
		return;

	div_u64_rem(now - keys->next_scan, SCAN_NS, &since_scan);
	keys->next_scan = now - since_scan + SCAN_NS;

	/* Datasheet 3.3.1: two columns a byte, at bits 0 and 3, each with K1 below K2. */
	memset(keys->scanned, 0, sizeof(keys->scanned));
	for (row = 0; row < VSIM_KEY_ROWS; row++)
		for (column = 0; column < VSIM_KEY_COLUMNS; column++)
			if (is_closed(&keys->press[row][column], now - since_scan))
				keys->scanned[column / 2] |= BIT(column % 2 * 3 + row);
}
EXPORT_SYMBOL_GPL(vsim_keys_scan);

/**
 * vsim_keys_changed() - find when a contact last began to close or open
 * @keys: the keypad
 * @now: the time
 *
 * Return: that time, or 0.
 */
s64 vsim_keys_changed(const struct vsim_keys *keys, s64 now)
{
	unsigned int row, column;
	s64 last = keys->changed;

	for (row = 0; row < VSIM_KEY_ROWS; row++) {
		for (column = 0; column < VSIM_KEY_COLUMNS; column++) {
			const struct vsim_press *press = &keys->press[row][column];

			if (press->opens <= now)
				last = max(last, press->opens);
			else if (press->closes <= now)
				last = max(last, press->closes);
		}
	}

	return last;
}

/**
 * vsim_keys_press() - replace a key's press
 * @keys: the keypad
 * @row: the key's row
 * @column: its column
 * @press: the new press
 * @now: the time
 */
void vsim_keys_press(struct vsim_keys *keys, unsigned int row, unsigned int column,
		     const struct vsim_press *press, s64 now)
{
	keys->changed = vsim_keys_changed(keys, now);
	keys->press[row][column] = *press;
}

/**
 * vsim_keys_hold() - hold or release a key, with no bounce
 * @keys: the keypad
 * @row: the key's row
 * @column: its column
 * @down: hold it
 * @now: the time
 */
void vsim_keys_hold(struct vsim_keys *keys, unsigned int row, unsigned int column, bool down,
		    s64 now)
{
	struct vsim_press press = { .closes = now, .opens = down ? S64_MAX : now };

	vsim_keys_press(keys, row, column, &press, now);
}
