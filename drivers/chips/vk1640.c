// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK1640: 16 grids of 8 segments, on two wires. */
#include "ledcmd-driver.h"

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

static const struct of_device_id vk1640_of_match[] = {
	{ .compatible = "vinka,vk1640" },
	{ .compatible = "titanmec,tm1640" },
	{ }
};
MODULE_DEVICE_TABLE(of, vk1640_of_match);

static struct vinka_ledcmd_driver vk1640_driver = {
	.chip = &vk1640_chip,
	.of_match = vk1640_of_match,
};
module_vinka_ledcmd_driver(vk1640_driver);

MODULE_DESCRIPTION("Vinka VK1640 LED controller");
MODULE_LICENSE("GPL");
