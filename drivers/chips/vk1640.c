// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK1640: 16 grids of 8 segments, on two wires. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "ledcmd.h"

static const struct vinka_ledcmd_chip vk1640_chip = {
	.facts = {
		.name = "vk1640",
		VINKA_LEDCMD_FACTS,
		.outputs = {
			.segments = GENMASK(7, 0),
			.min_grids = 16,
			.max_grids = 16,
			.grid_stride = 8,
			.segment_stride = 1,
			.ram_size = 16,
		},
	},
	.protocol = &vinka_two_wire,
};

static int vk1640_probe(struct platform_device *pdev)
{
	return vinka_ledcmd_gpio_probe(pdev, &vk1640_chip);
}

static const struct of_device_id vk1640_of_match[] = {
	{ .compatible = "vinka,vk1640" },
	{ }
};
MODULE_DEVICE_TABLE(of, vk1640_of_match);

static struct platform_driver vk1640_driver = {
	.driver = {
		.name = "vk1640",
		.of_match_table = vk1640_of_match,
		.pm = pm_sleep_ptr(&vinka_display_pm_ops),
	},
	.probe = vk1640_probe,
	.shutdown = vinka_ledcmd_gpio_shutdown,
};
module_platform_driver(vk1640_driver);

MODULE_DESCRIPTION("Vinka VK1640 LED controller");
MODULE_LICENSE("GPL");
