// SPDX-License-Identifier: GPL-2.0-only
/* Titan TM1618: 4 grids of 8 segments up to 7 of 5, and 5 keys, on three wires. */
#include "ledcmd-driver.h"

/* Segments 0 to 4 are SEG1 to SEG5, and 5 to 7 are SEG12 to SEG14. */
static const u8 tm1618_segment_bits[] = { 0, 1, 2, 3, 4, 11, 12, 13 };

/* SEG14/GRID5, SEG13/GRID6 and SEG12/GRID7 are one pin each, which a scanned grid takes. */
static const u32 tm1618_grid_takes[] = { [4] = BIT(7), [5] = BIT(6), [6] = BIT(5) };

static const struct vinka_ledcmd_chip tm1618_chip = {
	.facts = {
		.name = "tm1618",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(7, 0),
			.grid_takes = tm1618_grid_takes,
			.segment_bits = tm1618_segment_bits,
			.min_grids = 4,
			.max_grids = 7,
			.grid_stride = 16,
			.ram_size = 14,
		},
		.key_rows = 1,		/* K2 */
		.key_columns = 5,	/* KS1 to KS5 */
		.keys_need_light = true,
	},
	.protocol = &vinka_three_wire,
	.scan = vinka_ledcmd_scan_bitmap,
	.key_bits = { { 1, 4 } },
};

static const struct of_device_id tm1618_of_match[] = {
	{ .compatible = "titanmec,tm1618" },
	{ .compatible = "wxicore,aip1618" },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1618_of_match);

static const struct spi_device_id tm1618_spi_ids[] = {
	{ .name = "tm1618" },
	{ .name = "aip1618" },
	{ }
};
MODULE_DEVICE_TABLE(spi, tm1618_spi_ids);

static struct vinka_ledcmd_driver tm1618_driver = {
	.chip = &tm1618_chip,
	.of_match = tm1618_of_match,
	.spi_ids = tm1618_spi_ids,
};
module_vinka_ledcmd_driver(tm1618_driver);

MODULE_SOFTDEP(VINKA_LEDCMD_SPI_SOFTDEP);
MODULE_DESCRIPTION("Titan TM1618 LED controller with keys");
MODULE_LICENSE("GPL");
