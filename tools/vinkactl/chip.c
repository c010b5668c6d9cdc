// SPDX-License-Identifier: GPL-2.0-only
/* What differs between the chips: their size, and the layout of the "ram" file. */
#include <string.h>

#include "chip.h"
#include "util.h"

#define VENDOR	"vinka,"

static const struct chip chips[] = {
	{ .name = "vk1620b", .grids = 6, .segs = 16, .shared_pins = true },
	{ .name = "vk1q68d", .grids = 7, .segs = 16, .shared_pins = true, .keys = 20 },
	{ .name = "vk1640", .grids = 16, .segs = 8 },
	{ .name = "vk1620", .grids = 4, .segs = 32, .lcd = true },
	{ .name = "vk16d32", .grids = 12, .segs = 8 },
};

/* The chip that a tree node is compatible with, or NULL. */
const struct chip *chip_of_node(const char *node)
{
	char list[256] = "";
	ssize_t len = file_read(node, "compatible", list, sizeof(list) - 1);

	for (const char *s = list; s - list < len; s += strlen(s) + 1) {
		if (strncmp(s, VENDOR, strlen(VENDOR)))
			continue;
		for (int i = 0; i < ARRAY_SIZE(chips); i++)
			if (!strcmp(s + strlen(VENDOR), chips[i].name))
				return &chips[i];
	}
	return NULL;
}

int chip_ram_size(const struct chip *chip)
{
	return chip->grids * chip->segs / 8;
}

static int led_of_bit(const struct chip *chip, int bit)
{
	if (chip->lcd)
		return led_at(bit % chip->grids, bit / chip->grids);
	return led_at(bit / chip->segs, bit % chip->segs);
}

void chip_pack(const struct chip *chip, const struct picture *picture, uint8_t *ram)
{
	memset(ram, 0, chip_ram_size(chip));
	for (int bit = 0; bit < chip->grids * chip->segs; bit++)
		if (picture_has(picture, led_of_bit(chip, bit)))
			ram[bit / 8] |= BIT(bit % 8);
}

struct picture chip_unpack(const struct chip *chip, const uint8_t *ram)
{
	struct picture picture = {};

	for (int bit = 0; bit < chip->grids * chip->segs; bit++)
		if (ram[bit / 8] & BIT(bit % 8))
			picture_add(&picture, led_of_bit(chip, bit));
	return picture;
}
