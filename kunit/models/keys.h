/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's keys: contacts as functions of time, and the scan that samples them. */
#ifndef VSIM_KEYS_H
#define VSIM_KEYS_H

#include <linux/types.h>

#define VSIM_KEY_ROWS		4
#define VSIM_KEY_COLUMNS	10
#define VSIM_KEY_BYTES_MAX	5

struct seq_buf;
struct vsim_keypad;
struct vsim_keys;

/* Sets &vsim_keys.scanned from one scan. @closed has a bit for each column of each row. */
typedef void (*vsim_encode_fn)(const struct vsim_keypad *keypad, struct vsim_keys *keys,
			       const unsigned long *closed);

/**
 * struct vsim_keypad - the keys that a kind of chip scans
 * @rows: rows, as ``linux,keymap`` counts them
 * @columns: columns, likewise
 * @bytes: bytes of key data
 * @scan_ns: the time from one scan to the next
 * @encode: makes the key data
 * @bit: for vsim_keys_encode_bits(): each row's bit in an even and in an odd column
 */
struct vsim_keypad {
	unsigned int rows;
	unsigned int columns;
	unsigned int bytes;
	u32 scan_ns;
	vsim_encode_fn encode;
	u8 bit[VSIM_KEY_ROWS][2];
};

/**
 * struct vsim_press - one press of a key; all zero for none
 * @closes: when the contact begins to close
 * @opens: when it begins to open
 * @bounce: how long it chatters after each
 */
struct vsim_press {
	s64 closes;
	s64 opens;
	s64 bounce;
};

/**
 * struct vsim_keys - the state of the keys
 * @press: each key's press
 * @changed: the last change among presses that have been replaced
 * @next_scan: when the scan under way ends
 * @scanned: the result of the last one
 * @unconfirmed: what the last scan saw, on a chip that wants two scans to agree
 * @noise: bits that read as 1 in each byte, whatever the keys
 * @sending: @scanned as it was when the current read began
 */
struct vsim_keys {
	struct vsim_press press[VSIM_KEY_ROWS][VSIM_KEY_COLUMNS];
	s64 changed;
	s64 next_scan;
	u8 scanned[VSIM_KEY_BYTES_MAX];
	u8 unconfirmed;
	u32 noise;
	u8 sending[VSIM_KEY_BYTES_MAX];
};

void vsim_keys_encode_bits(const struct vsim_keypad *keypad, struct vsim_keys *keys,
			   const unsigned long *closed);
void vsim_keys_reset(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 now);
void vsim_keys_scan(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 now);
void vsim_keys_pause(const struct vsim_keypad *keypad, struct vsim_keys *keys, s64 now);
void vsim_keys_state(const struct vsim_keypad *keypad, const struct vsim_keys *keys, s64 now,
		     struct seq_buf *out);
void vsim_keys_press(struct vsim_keys *keys, unsigned int row, unsigned int column,
		     const struct vsim_press *press, s64 now);
void vsim_keys_hold(struct vsim_keys *keys, unsigned int row, unsigned int column, bool down,
		    s64 now);

#endif
