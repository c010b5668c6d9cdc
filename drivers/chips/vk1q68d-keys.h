/* SPDX-License-Identifier: GPL-2.0-only */
/* The keys of the VK1Q68D. */
#ifndef VINKA_VK1Q68D_KEYS_H
#define VINKA_VK1Q68D_KEYS_H

#include <linux/property.h>

#include "ledcmd.h"

#define VK1Q68D_ROWS		2	/* K1, K2 */
#define VK1Q68D_COLUMNS		10	/* KS1 to KS10 */

struct vk1q68d_keys;

#if IS_REACHABLE(CONFIG_INPUT_MATRIXKMAP)

struct vk1q68d_keys *vk1q68d_keys_create(struct vinka_ledcmd *led);
int vk1q68d_keys_register(struct vk1q68d_keys *keys);

#else

static inline struct vk1q68d_keys *vk1q68d_keys_create(struct vinka_ledcmd *led)
{
	struct device *dev = vinka_display_dev(&led->display);

	if (device_property_present(dev, "linux,keymap"))
		dev_warn(dev, "no keys: the kernel lacks CONFIG_INPUT_MATRIXKMAP\n");

	return NULL;
}

static inline int vk1q68d_keys_register(struct vk1q68d_keys *keys)
{
	return -ENODEV;
}

#endif

#endif
