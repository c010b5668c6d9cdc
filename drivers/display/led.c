// SPDX-License-Identifier: GPL-2.0-only
/* LED class devices that are safe to unbind while they are written to. */
#include "internal.h"

static void vinka_led_disable_sysfs(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

/**
 * vinka_led_register() - register an LED until its device is unbound
 * @dev: the device
 * @led: the LED
 * @init: its node and name, or NULL
 *
 * The LED core drops an LED's trigger before it removes the files. A trigger
 * written in between would outlive the LED, so writes are disabled first.
 *
 * Return: 0 or a negative errno.
 */
int vinka_led_register(struct device *dev, struct led_classdev *led, struct led_init_data *init)
{
	return devm_led_classdev_register_ext(dev, led, init) ?:
	       devm_add_action_or_reset(dev, vinka_led_disable_sysfs, led);
}
