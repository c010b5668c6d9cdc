/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO controller and an I2C adapter that write down what the drivers send. */
#ifndef VINKA_KUNIT_RECORDER_H
#define VINKA_KUNIT_RECORDER_H

#include <kunit/test.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/property.h>

#include "../drivers/display/display.h"

/**
 * struct recorder - the fake buses of one test
 * @parent: their parent device
 * @gpio: four lines: the clock, the data, the select and /RD
 * @adapter: acknowledges everything
 * @levels: of the lines
 * @released: the data line is an input
 * @two_wire: frames lie between START and STOP
 * @in_frame: a frame is open
 * @answer: the bits that the chip will send, lowest first
 * @fail_after: one write fails after this many have worked; negative for never
 * @log: frames in brackets. On GPIO lines, '0' or '1' is a bit of the host's
 *	and 'r' one of the chip's. On I2C they hold hexadecimal bytes.
 */
struct recorder {
	struct device *parent;
	struct gpio_chip gpio;
	struct i2c_adapter adapter;
	bool levels[4];
	bool released;
	bool two_wire;
	bool in_frame;
	u64 answer;
	int fail_after;
	char log[1024];
};

struct recorder *recorder_create(struct kunit *test);
struct device *recorder_add_device(struct kunit *test, struct recorder *recorder, const char *name,
				   const struct property_entry *properties);
struct vinka_display *recorder_bind(struct kunit *test, struct recorder *recorder,
				    const char *driver, const struct property_entry *properties);

#endif
