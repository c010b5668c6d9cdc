/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The keys of any chip, as a polled input device. A chip gives the size of its
 * key matrix, in its struct vinka_chip, and a function that scans the matrix.
 */
#ifndef VINKA_KEYS_H
#define VINKA_KEYS_H

#include <linux/property.h>

#include "../display/display.h"

#define VINKA_MAX_KEYS		32
#define VINKA_MAX_SCAN_BYTES	5

/**
 * struct vinka_scan - one read of the keys. Sets of keys are masks of vinka_key().
 * @mapped: given; the keys that have a code, at least one. No others need be read.
 * @quick: given; a second read will confirm any change, so this one may skip checks
 * @down: result; the keys that are pressed
 * @invalid: result; no working chip sends these bytes, so @down does not count
 * @bytes: result; what the chip sent, for the log
 * @count: result; the number of @bytes
 *
 * The results are zero when the scan function is called.
 */
struct vinka_scan {
	u32 mapped;
	bool quick;
	u32 down;
	bool invalid;
	u8 bytes[VINKA_MAX_SCAN_BYTES];
	unsigned int count;
};

/*
 * A scan function is called with the display locked and the chip awake. It returns 0, or a
 * negative errno if the bus failed. The display then sets the chip up again.
 */
typedef int (*vinka_scan_fn)(struct vinka_display *display, struct vinka_scan *scan);

/* A key's bit in a set of keys. Rows and columns count from 0, as in linux,keymap. */
static inline u32 vinka_key(const struct vinka_chip *chip, unsigned int row, unsigned int column)
{
	return BIT(column * chip->key_rows + row);
}

struct vinka_keys;

#if IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP)

struct vinka_keys *vinka_keys_create(struct vinka_display *display, vinka_scan_fn scan);
int vinka_keys_register(struct vinka_keys *keys);

#else

static inline struct vinka_keys *vinka_keys_create(struct vinka_display *display,
						   vinka_scan_fn scan)
{
	struct device *dev = vinka_display_dev(display);

	if (scan && device_property_present(dev, "linux,keymap"))
		dev_warn(dev, "no keys: the kernel lacks CONFIG_INPUT_MATRIXKMAP\n");

	return NULL;
}

static inline int vinka_keys_register(struct vinka_keys *keys)
{
	return 0;
}

#endif

#endif
