/* SPDX-License-Identifier: GPL-2.0-only */
/* What the display core needs to know of a chip: a table of facts and a few ops. */
#ifndef VINKA_CHIP_H
#define VINKA_CHIP_H

#include "../panel/outputs.h"

struct vinka_display;

/**
 * struct vinka_span - a run of RAM addresses that one frame writes
 * @first: the first address
 * @count: the number of addresses
 */
struct vinka_span {
	u16 first;
	u16 count;
};

/**
 * struct vinka_chip_ops - how to talk to a chip
 * @detect: optional; at probe, check that a chip answers. If none does, log it,
 *	unless the flag says that there will be another try.
 * @setup: send the commands that must come before a write of all RAM. @light
 *	follows, with the same level. In a refresh the chip is most likely set up and
 *	lit, and must not flicker; otherwise its state is unknown.
 * @write: send a span of a RAM image
 * @repair: optional; send all RAM in a refresh. The first image is what the
 *	chip should hold now, the second is what to write.
 * @light: set the level, where 0 is off
 * @park: optional; stop the chip's other functions, such as a buzzer, until
 *	the next @setup. The flag says that the driver is being unbound.
 * @unpowered: optional; the chip's supply is off or may go off. Drive its inputs low,
 *	since a high one would feed it.
 * @diagnose: optional; return a constant string for the log that says why the chip does not
 *	answer, or NULL. If a chip has this op, -ENOLINK from its other ops means "no
 *	answer". That does not fail the probe, since the module may be plugged in later.
 *
 * All run in process context, one at a time. An int that they return is 0 or a negative errno.
 */
struct vinka_chip_ops {
	int (*detect)(struct vinka_display *display, bool quiet);
	int (*setup)(struct vinka_display *display, unsigned int level, bool refresh);
	int (*write)(struct vinka_display *display, const u8 *ram, struct vinka_span span);
	int (*repair)(struct vinka_display *display, const u8 *old, const u8 *ram);
	int (*light)(struct vinka_display *display, unsigned int level);
	int (*park)(struct vinka_display *display, bool unbind);
	void (*unpowered)(struct vinka_display *display);
	const char *(*diagnose)(struct vinka_display *display);
};

/**
 * struct vinka_chip - the facts of a chip
 * @name: its name, as in its compatible string
 * @ops: how to talk to it
 * @outputs: its grids and segments, and where they lie in RAM
 * @address_bits: the bits at one RAM address: 8 or 4
 * @address_clocks: the wire time of one more address in a frame
 * @frame_clocks: the wire time of a frame apart from its data, rounded down
 * @max_level: the highest brightness
 * @levels_per_grid: optional; limits the brightness at probe to this number times the
 *	scanned grids, unless the device tree gives a brightness
 * @start_ms: optional; how long its power-on reset can last
 * @key_rows: the rows of the keypad that it can scan; 0 if there is none
 * @key_columns: the columns
 * @keys_need_light: it may scan no keys while it is off. So if there is a keymap,
 *	brightness 0 leaves it on, with nothing lit.
 * @off_is_reset: at level 0 it forgets everything and takes no data
 */
struct vinka_chip {
	const char *name;
	const struct vinka_chip_ops *ops;
	struct vinka_outputs outputs;
	u8 address_bits;
	u8 address_clocks;
	u8 frame_clocks;
	u8 max_level;
	u8 levels_per_grid;
	u8 start_ms;
	u8 key_rows;
	u8 key_columns;
	bool keys_need_light;
	bool off_is_reset;
};

static inline unsigned int vinka_chip_addresses(const struct vinka_chip *chip)
{
	return chip->outputs.ram_size * BITS_PER_BYTE / chip->address_bits;
}

#endif
