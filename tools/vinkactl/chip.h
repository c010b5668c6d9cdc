/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the chips: their size, and the layout of the "ram" file. */
#ifndef VINKACTL_CHIP_H
#define VINKACTL_CHIP_H

#include "picture.h"

#define MAX_RAM	16

/**
 * struct chip - one kind of controller
 * @name: its compatible string without the vendor, and the name of its overlay
 * @grids: the most grids (on an LCD, COM lines) that it scans
 * @segs: the segments that "ram" has room for in each grid
 * @lcd: RAM runs segment by segment, not grid by grid
 * @shared_pins: some pins are grids or segments, as vinka,num-grids decides
 * @keys: the keys that it can scan
 */
struct chip {
	const char *name;
	int grids;
	int segs;
	bool lcd;
	bool shared_pins;
	int keys;
};

const struct chip *chip_of_node(const char *node);
int chip_ram_size(const struct chip *chip);
void chip_pack(const struct chip *chip, const struct picture *picture, uint8_t *ram);
struct picture chip_unpack(const struct chip *chip, const uint8_t *ram);

#endif
