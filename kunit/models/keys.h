/* SPDX-License-Identifier: GPL-2.0-only */
/* The VK1Q68D's keypad: contacts as functions of time, and the scan that samples them. */
#ifndef VSIM_KEYS_H
#define VSIM_KEYS_H

#include <linux/types.h>

#define VSIM_KEY_ROWS		2
#define VSIM_KEY_COLUMNS	10
#define VSIM_KEY_BITS		40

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
 * struct vsim_keys - the keypad
 * @press: each key's press
 * @changed: the last change among presses that have been replaced
 * @next_scan: when the scan under way ends
 * @scanned: the result of the last one
 * @noise: bits that read as 1 in each byte, whatever the keys
 * @sending: that result as it was when the current read began
 */
struct vsim_keys {
	struct vsim_press press[VSIM_KEY_ROWS][VSIM_KEY_COLUMNS];
	s64 changed;
	s64 next_scan;
	u8 scanned[VSIM_KEY_BITS / 8];
	u32 noise;
	u8 sending[VSIM_KEY_BITS / 8];
};

void vsim_keys_reset(struct vsim_keys *keys, s64 now);
void vsim_keys_scan(struct vsim_keys *keys, s64 now);
s64 vsim_keys_changed(const struct vsim_keys *keys, s64 now);
void vsim_keys_press(struct vsim_keys *keys, unsigned int row, unsigned int column,
		     const struct vsim_press *press, s64 now);
void vsim_keys_hold(struct vsim_keys *keys, unsigned int row, unsigned int column, bool down,
		    s64 now);

#endif
