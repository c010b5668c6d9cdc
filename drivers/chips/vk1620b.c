// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK1620B: 4 grids of 10 segments up to 6 of 8, on three wires. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "ledcmd.h"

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

static int vk1620b_probe(struct platform_device *pdev)
{
	return vinka_ledcmd_gpio_probe(pdev, &vk1620b_chip);
}

static const struct of_device_id vk1620b_of_match[] = {
	{ .compatible = "vinka,vk1620b" },
	{ }
};
MODULE_DEVICE_TABLE(of, vk1620b_of_match);

static struct platform_driver vk1620b_driver = {
	.driver = {
		.name = "vk1620b",
		.of_match_table = vk1620b_of_match,
		.pm = pm_sleep_ptr(&vinka_display_pm_ops),
	},
	.probe = vk1620b_probe,
	.shutdown = vinka_ledcmd_gpio_shutdown,
};
module_platform_driver(vk1620b_driver);

MODULE_DESCRIPTION("Vinka VK1620B LED controller");
MODULE_LICENSE("GPL");
