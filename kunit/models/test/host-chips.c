// SPDX-License-Identifier: GPL-2.0-only
/*
 * How the tests' host talks to each chip. The times are written out again here, so that a wrong
 * figure in a model fails a test.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "host.h"

/* The two read phases together leave DIO the 2 us that it takes to rise. */
static const u32 led_waits[HOST_WAITS] = {
	[WAIT_LOW] = 500, [WAIT_HIGH] = 500, [WAIT_SETUP] = 100, [WAIT_HOLD] = 100,
	[WAIT_LEAD] = 1000, [WAIT_TAIL] = 1000, [WAIT_GAP] = 1000,
	[WAIT_TURN] = 2000, [WAIT_READ_LOW] = 1000, [WAIT_READ_HIGH] = 1000,
};

static const u32 vk1620_waits[HOST_WAITS] = {
	[WAIT_LOW] = 3340, [WAIT_HIGH] = 3340, [WAIT_SETUP] = 120, [WAIT_HOLD] = 120,
	[WAIT_LEAD] = 100, [WAIT_TAIL] = 100, [WAIT_GAP] = 4000,
	[WAIT_READ_LOW] = 6670, [WAIT_READ_HIGH] = 6670,
};

static const u32 vk1622_waits[HOST_WAITS] = {
	[WAIT_LOW] = 3340, [WAIT_HIGH] = 3340, [WAIT_SETUP] = 120, [WAIT_HOLD] = 600,
	[WAIT_LEAD] = 600, [WAIT_TAIL] = 800, [WAIT_GAP] = 600,
	[WAIT_READ_LOW] = 6670, [WAIT_READ_HIGH] = 6670,
};

static const u32 tm1637_waits[HOST_WAITS] = {
	[WAIT_LOW] = 1000, [WAIT_HIGH] = 1000, [WAIT_SETUP] = 100,
	[WAIT_LEAD] = 1000, [WAIT_TAIL] = 1000, [WAIT_GAP] = 1000,
	[WAIT_READ_LOW] = 2000, [WAIT_READ_HIGH] = 2000,
};

/* For the next three, the high phase is the shortest, and the low one makes up the period. */
static const u32 tm1650_waits[HOST_WAITS] = {
	[WAIT_LOW] = 150, [WAIT_HIGH] = 100, [WAIT_SETUP] = 40,
	[WAIT_LEAD] = 100, [WAIT_TAIL] = 100, [WAIT_GAP] = 100,
	[WAIT_READ_LOW] = 150, [WAIT_READ_HIGH] = 100,
};

static const u32 fd6551_waits[HOST_WAITS] = {
	[WAIT_LOW] = 600, [WAIT_HIGH] = 400, [WAIT_SETUP] = 100,
	[WAIT_LEAD] = 400, [WAIT_TAIL] = 400, [WAIT_GAP] = 400,
};

static const u32 fd655_waits[HOST_WAITS] = {
	[WAIT_LOW] = 400, [WAIT_HIGH] = 100, [WAIT_SETUP] = 40,
	[WAIT_LEAD] = 100, [WAIT_TAIL] = 100, [WAIT_GAP] = 100,
};

#define FOUR_GRIDS	"tx 68 0; tx 6a 0; tx 6c 0; tx 6e 0"
#define ZEROS_10	" 0 0 0 0 0 0 0 0 0 0"
#define ZEROS_12	ZEROS_10 " 0 0"
#define ZEROS_14	ZEROS_12 " 0 0"
#define ZEROS_16	ZEROS_14 " 0 0"
#define ZEROS_32	ZEROS_16 " 0 0 0 0 0 0" ZEROS_10

static const struct host_chip chips[] = {
	{ "vk1620b", "tx 00; tx 40; tx c0" ZEROS_12 "; tx 8f", led_waits },
	{ "vk1q68d", "tx 00; tx 40; tx c0" ZEROS_14 "; tx 8f", led_waits },
	{ "tm1638", "tx 40; tx c0" ZEROS_16 "; tx 8f", led_waits },
	{ "tm1618", "tx 00; tx 40; tx c0" ZEROS_14 "; tx 8f", led_waits },
	{ "fd620", "tx 00; tx 40; tx c0" ZEROS_10 "; tx 8f", led_waits },
	{ "vk1640", "tx 40; tx c0" ZEROS_16 "; tx 8f", led_waits, HOST_START_STOP },
	{ "vk16d32", "tx 12 1; tx 0" ZEROS_12 "; tx 10 7; tx 11 b; tx 12 3" },
	{ "vk1620", "cmd e3 01 29 80 04 05 08; write 0" ZEROS_32 "; cmd 03",
	  vk1620_waits, .has_rd = true },
	{ "vk1621", "cmd e3 18 01 29 80 04 05 08; write 0" ZEROS_32 "; cmd 03",
	  vk1620_waits, .has_rd = true },
	{ "vk1622", "cmd e3 18 01 80 04 05 08; write 0" ZEROS_32 ZEROS_32 "; cmd 03",
	  vk1622_waits, .has_rd = true },
	{ "tm1637", "tx 40; tx c0 0 0 0 0 0 0; tx 8f", tm1637_waits, HOST_ACK_LSB },
	{ "tm1650", FOUR_GRIDS "; tx 48 01", tm1650_waits, HOST_ACK_MSB },
	{ "tm1650/i2c", FOUR_GRIDS "; tx 48 01", NULL, HOST_ACK_MSB },
	{ "fd6551", "tx 66 0; " FOUR_GRIDS "; tx 48 01", fd6551_waits, HOST_ACK_MSB },
	{ "fd6551/i2c", "tx 66 0; " FOUR_GRIDS "; tx 48 01", NULL, HOST_ACK_MSB },
	{ "fd655", "tx 48 01; tx 66 0; " FOUR_GRIDS, fd655_waits, HOST_ACK_MSB },
};

/**
 * host_find_chip() - look a chip up
 * @name: its name in the test tables
 *
 * Return: the chip, or NULL.
 */
const struct host_chip *host_find_chip(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i].name, name))
			return &chips[i];

	return NULL;
}
