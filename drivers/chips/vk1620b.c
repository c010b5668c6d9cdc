// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK1620B: 4 grids of 10 segments up to 6 of 8, on three wires. */
#include "ledcmd-driver.h"

/* SEG14/GRID5 and SEG13/GRID6 are one pin each, which a scanned grid takes. */
static const u32 vk1620b_grid_takes[] = { [4] = BIT(13), [5] = BIT(12) };

static const struct vinka_ledcmd_chip vk1620b_chip = {
	.facts = {
		.name = "vk1620b",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(7, 0) | GENMASK(13, 12),
			.grid_takes = vk1620b_grid_takes,
			.min_grids = 4,
			.max_grids = 6,
			.grid_stride = 16,
			.segment_stride = 1,
			.ram_size = 12,
		},
	},
	.protocol = &vinka_three_wire,
};

static const struct of_device_id vk1620b_of_match[] = {
	{ .compatible = "vinka,vk1620b" },
	{ .compatible = "titanmec,tm1620" },
	{ }
};
MODULE_DEVICE_TABLE(of, vk1620b_of_match);

static const struct spi_device_id vk1620b_spi_ids[] = {
	{ .name = "vk1620b" },
	{ .name = "tm1620" },
	{ }
};
MODULE_DEVICE_TABLE(spi, vk1620b_spi_ids);

static struct vinka_ledcmd_driver vk1620b_driver = {
	.chip = &vk1620b_chip,
	.of_match = vk1620b_of_match,
	.spi_ids = vk1620b_spi_ids,
};
module_vinka_ledcmd_driver(vk1620b_driver);

MODULE_SOFTDEP(VINKA_LEDCMD_SPI_SOFTDEP);
MODULE_DESCRIPTION("Vinka VK1620B LED controller");
MODULE_LICENSE("GPL");
