/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that depends on the kernel's version. Each shim names the version that
 * ends the need for it. They have names of their own because distributions
 * backport new calls into old versions.
 */
#ifndef VINKA_COMPAT_H
#define VINKA_COMPAT_H

#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/version.h>

#define VINKA_BEFORE(major, minor) \
	(KERNEL_VERSION(major, minor, 0) > \
	 KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0))

/* Until 6.3: the I2C probe that takes one argument has another name. */
#if VINKA_BEFORE(6, 3)
#define vinka_i2c_probe probe_new
#else
#define vinka_i2c_probe probe
#endif

/* Until 6.5: there is no i2c_get_match_data(). */
static inline const void *vinka_i2c_get_match_data(const struct i2c_client *client,
						   const struct i2c_device_id *ids)
{
	const struct i2c_device_id *id = i2c_match_id(ids, client);

	return device_get_match_data(&client->dev) ?: id ? (const void *)id->driver_data : NULL;
}

/* Until 6.13: symbol namespaces are bare words. */
#if VINKA_BEFORE(6, 13)
#define VINKA_IMPORT_LINEDISP() MODULE_IMPORT_NS(LINEDISP)
#else
#define VINKA_IMPORT_LINEDISP() MODULE_IMPORT_NS("LINEDISP")
#endif

/* Until 6.13: there is no hrtimer_setup(). */
static inline void vinka_hrtimer_setup(struct hrtimer *timer,
				       enum hrtimer_restart (*function)(struct hrtimer *))
{
#if VINKA_BEFORE(6, 13)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#endif
}

/* Until 6.16: the callbacks of a binary attribute take it without const. */
#if VINKA_BEFORE(6, 16)
#define vinka_bin_attribute struct bin_attribute
#else
#define vinka_bin_attribute const struct bin_attribute
#endif

/*
 * Until 6.17: a GPIO driver may be unable to report a failed write, even where
 * gpiolib would pass the error on. It can report a failed change of direction.
 */
static inline int vinka_gpiod_set(struct gpio_desc *desc, int value)
{
#if VINKA_BEFORE(6, 17)
	if (gpiod_cansleep(desc))
		return gpiod_direction_output(desc, value);

	gpiod_set_value(desc, value);

	return 0;
#else
	return gpiod_set_value_cansleep(desc, value);
#endif
}

/* Until 6.19: no line is shared through a proxy, and a second request gets -EBUSY. */
static inline bool vinka_gpiod_is_shared(const struct gpio_desc *desc)
{
#ifdef CONFIG_GPIO_SHARED
	return gpiod_is_shared(desc);
#else
	return false;
#endif
}

#endif
