// SPDX-License-Identifier: GPL-2.0-only
/* A chip's keys: contacts as functions of time, and the scan that samples them. */

#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/seq_buf.h>
#include <linux/string.h>

#include "keys.h"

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
 * vsim_keys_encode_bits() - make key data with a bit for each key, and two columns in each byte
 * @keypad: the kind of keypad
 * @keys: the keys
 * @closed: the contacts that the scan found closed
 */
void vsim_keys_encode_bits(const struct vsim_keypad *keypad, struct vsim_keys *keys,
			   const unsigned long *closed)
{
	unsigned int row, column;

	memset(keys->scanned, 0, sizeof(keys->scanned));
	for (row = 0; row < keypad->rows; row++)
		for_each_set_bit(column, &closed[row], keypad->columns)
			keys->scanned[column / 2] |= BIT(keypad->bit[row][column % 2]);
}

/**
 * vsim_keys_pause() - keep the last result, and put the next scan a whole period from now
 * @keypad: the kind of keypad
 * @keys: the keys
 * @now: the time
 */
void vsim_keys_pause(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 now)
{
	keys->next_scan = now + keypad->scan_ns;
}

/**
 * vsim_keys_reset() - report no key until the next scan; keys that are held stay held
 * @keypad: the kind of keypad
 * @keys: the keys
 * @now: the time
 */
void vsim_keys_reset(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 now)
{
	static const unsigned long none[VSIM_KEY_ROWS];

	keypad->encode(keypad, keys, none);
	vsim_keys_pause(keypad, keys, now);
}

static void scan_at(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 time)
{
	unsigned long closed[VSIM_KEY_ROWS] = { };
	unsigned int row, column;

	for (row = 0; row < keypad->rows; row++)
		for (column = 0; column < keypad->columns; column++)
			if (is_closed(&keys->press[row][column], time))
				closed[row] |= BIT(column);

	keypad->encode(keypad, keys, closed);
}

/**
 * vsim_keys_scan() - bring the key data up to date
 * @keypad: the kind of keypad
 * @keys: the keys
 * @now: the time
 *
 * Only the last two scans are worked out, since no chip compares more than two.
 */
void vsim_keys_scan(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 now)
{
	u32 since_scan;
	s64 last_scan;

	if (now < keys->next_scan)
		return;

	div_u64_rem(now - keys->next_scan, keypad->scan_ns, &since_scan);
	last_scan = now - since_scan;
	if (last_scan > keys->next_scan)
		scan_at(keypad, keys, last_scan - keypad->scan_ns);
	scan_at(keypad, keys, last_scan);
	keys->next_scan = last_scan + keypad->scan_ns;
}
EXPORT_SYMBOL_GPL(vsim_keys_scan);

/* Returns when a contact last began to close or open, or 0. */
static s64 last_change(const struct vsim_keys *keys, s64 now)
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
 * vsim_keys_state() - print the state lines of the keys
 * @keypad: the kind of keypad
 * @keys: the keys
 * @now: the time
 * @out: where
 */
void vsim_keys_state(const struct vsim_keypad *keypad, const struct vsim_keys *keys, s64 now,
		     struct seq_buf *out)
{
	seq_buf_printf(out, "keys %*ph\nkey_changed_ns %lld\n", keypad->bytes, keys->scanned,
		       last_change(keys, now));
}

/**
 * vsim_keys_press() - replace a key's press
 * @keys: the keys
 * @row: the key's row
 * @column: its column
 * @press: the new press
 * @now: the time
 */
void vsim_keys_press(struct vsim_keys *keys, unsigned int row, unsigned int column,
		     const struct vsim_press *press, s64 now)
{
	keys->changed = last_change(keys, now);
	keys->press[row][column] = *press;
}

/**
 * vsim_keys_hold() - hold or release a key, with no bounce
 * @keys: the keys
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
