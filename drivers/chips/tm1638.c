// SPDX-License-Identifier: GPL-2.0-only
/* Titan TM1638: 8 grids of 10 segments, and 24 keys, on three wires. It has no mode command. */
#include "ledcmd-driver.h"

static const struct vinka_ledcmd_chip tm1638_chip = {
	.facts = {
		.name = "tm1638",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(9, 0),
			.min_grids = 8,
			.max_grids = 8,
			.grid_stride = 16,
			.segment_stride = 1,
			.ram_size = 16,
		},
		.key_rows = 3,		/* K1 to K3 */
		.key_columns = 8,	/* KS1 to KS8 */
		.keys_need_light = true,
	},
	.protocol = &vinka_three_wire,
	.scan = vinka_ledcmd_scan_bitmap,
	.key_bits = { { 2, 6 }, { 1, 5 }, { 0, 4 } },
};

static const struct of_device_id tm1638_of_match[] = {
	{ .compatible = "titanmec,tm1638" },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1638_of_match);

static const struct spi_device_id tm1638_spi_ids[] = {
	{ .name = "tm1638" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tm1638_spi_ids);

static struct vinka_ledcmd_driver tm1638_driver = {
	.chip = &tm1638_chip,
	.of_match = tm1638_of_match,
	.spi_ids = tm1638_spi_ids,
};
module_vinka_ledcmd_driver(tm1638_driver);

MODULE_SOFTDEP(VINKA_LEDCMD_SPI_SOFTDEP);
MODULE_DESCRIPTION("Titan TM1638 LED controller with keys");
MODULE_LICENSE("GPL");
