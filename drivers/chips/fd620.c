// SPDX-License-Identifier: GPL-2.0-only
/* Fuda Hisi FD620: 4 grids of 8 segments or 5 of 7, and 7 keys, on three wires. */
#include "ledcmd-driver.h"

/* SEG8 lies in the second byte of its grid. */
static const u8 fd620_segment_bits[] = { 0, 1, 2, 3, 4, 5, 6, 13 };

/* SEG8/DIG5 is one pin, which the fifth grid takes. */
static const u32 fd620_grid_takes[] = { [4] = BIT(7) };

static const struct vinka_ledcmd_chip fd620_chip = {
	.facts = {
		.name = "fd620",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(7, 0),
			.grid_takes = fd620_grid_takes,
			.segment_bits = fd620_segment_bits,
			.min_grids = 4,
			.max_grids = 5,
			.grid_stride = 16,
			.ram_size = 10,
		},
		.key_rows = 1,		/* KI */
		.key_columns = 7,	/* KS1 to KS7 */
	},
	.protocol = &vinka_three_wire,
	.scan = vinka_ledcmd_scan_bitmap,
	.key_bits = { { 0, 3 } },
};

static const struct of_device_id fd620_of_match[] = {
	{ .compatible = "fdhisi,fd620" },
	{ }
};
MODULE_DEVICE_TABLE(of, fd620_of_match);

static const struct spi_device_id fd620_spi_ids[] = {
	{ .name = "fd620" },
	{ }
};
MODULE_DEVICE_TABLE(spi, fd620_spi_ids);

static struct vinka_ledcmd_driver fd620_driver = {
	.chip = &fd620_chip,
	.of_match = fd620_of_match,
	.spi_ids = fd620_spi_ids,
};
module_vinka_ledcmd_driver(fd620_driver);

MODULE_SOFTDEP(VINKA_LEDCMD_SPI_SOFTDEP);
MODULE_DESCRIPTION("Fuda Hisi FD620 LED controller with keys");
MODULE_LICENSE("GPL");
