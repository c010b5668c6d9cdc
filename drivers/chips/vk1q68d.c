// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK1Q68D: 4 grids of 13 segments up to 7 of 10, and 20 keys, on three wires. */
#include "ledcmd-driver.h"

/* SEG14/GRID5, SEG13/GRID6 and SEG12/GRID7 are one pin each, which a scanned grid takes. */
static const u32 vk1q68d_grid_takes[] = { [4] = BIT(13), [5] = BIT(12), [6] = BIT(11) };

static const struct vinka_ledcmd_chip vk1q68d_chip = {
	.facts = {
		.name = "vk1q68d",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(9, 0) | GENMASK(13, 11),
			.grid_takes = vk1q68d_grid_takes,
			.min_grids = 4,
			.max_grids = 7,
			.grid_stride = 16,
			.segment_stride = 1,
			.ram_size = 14,
		},
		.key_rows = 2,		/* K1, K2 */
		.key_columns = 10,	/* KS1 to KS10 */
	},
	.protocol = &vinka_three_wire,
	.scan = vinka_ledcmd_scan_bitmap,
	.key_bits = { { 0, 3 }, { 1, 4 } },
};

static const struct of_device_id vk1q68d_of_match[] = {
	{ .compatible = "vinka,vk1q68d" },
	{ .compatible = "fdhisi,fd628" },
	{ .compatible = "princeton,pt6964" },
	{ .compatible = "titanmec,tm1628" },
	{ .compatible = "wxicore,aip1628" },
	{ }
};
MODULE_DEVICE_TABLE(of, vk1q68d_of_match);

static const struct spi_device_id vk1q68d_spi_ids[] = {
	{ .name = "vk1q68d" },
	{ .name = "fd628" },
	{ .name = "pt6964" },
	{ .name = "tm1628" },
	{ .name = "aip1628" },
	{ }
};
MODULE_DEVICE_TABLE(spi, vk1q68d_spi_ids);

static struct vinka_ledcmd_driver vk1q68d_driver = {
	.chip = &vk1q68d_chip,
	.of_match = vk1q68d_of_match,
	.spi_ids = vk1q68d_spi_ids,
};
module_vinka_ledcmd_driver(vk1q68d_driver);

MODULE_SOFTDEP(VINKA_LEDCMD_SPI_SOFTDEP);
MODULE_DESCRIPTION("Vinka VK1Q68D LED controller with keys");
MODULE_LICENSE("GPL");
