/* SPDX-License-Identifier: GPL-2.0-only */
/* The command set that the VK1620B, VK1Q68D and VK1640 share. */
#ifndef VINKA_LEDCMD_H
#define VINKA_LEDCMD_H

#include "../bitbang/bitbang.h"
#include "../display/display.h"

struct platform_device;

/* The facts that follow from the command set, for a struct vinka_chip. */
#define VINKA_LEDCMD_FACTS				\
	.ops = &vinka_ledcmd_ops,			\
	.address_bits = 8,				\
	.address_clocks = 8,				\
	.frame_clocks = 9,				\
	.max_level = 8

/**
 * struct vinka_ledcmd - a chip with this command set
 * @display: its display
 * @wire: its connection
 * @writing: the last data command was the one for writing RAM
 */
struct vinka_ledcmd {
	struct vinka_display display;
	struct vinka_wire wire;
	bool writing;
};

extern const struct vinka_chip_ops vinka_ledcmd_ops;

struct vinka_ledcmd *vinka_ledcmd_create(struct device *dev, const struct vinka_chip *chip,
					 const struct vinka_protocol *protocol);
int vinka_ledcmd_read_keys(struct vinka_ledcmd *led, const struct vinka_read *read, u8 *bytes);
void vinka_ledcmd_shutdown(struct platform_device *pdev);

#endif
