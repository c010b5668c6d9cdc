/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The display core, as the chip drivers see it.
 *
 * Writers only change the wanted state and queue the worker. The worker takes a
 * snapshot, compares it with its shadow of the chip, and sends the difference
 * through the chip's ops.
 */
#ifndef VINKA_DISPLAY_H
#define VINKA_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/leds.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../panel/layout.h"
#include "../panel/property.h"
#include "chip.h"
#include "supply.h"

struct vinka_textline;

/**
 * struct vinka_picture - what a panel shows
 * @ram: the RAM image
 * @level: the brightness; 0 is off
 */
struct vinka_picture {
	u8 ram[VINKA_RAM_SIZE];
	u8 level;
};

/**
 * struct vinka_wanted - what users have asked for, apart from text
 * @raw: what was written to ram or pixels
 * @icons: the RAM bits of the lit icons
 * @gauges: the RAM bits of the lit bars, kept apart since an icon may share them
 * @level: the brightness
 * @refresh_ms: the period of the refresh; 0 for none
 */
struct vinka_wanted {
	u8 raw[VINKA_RAM_SIZE];
	u8 icons[VINKA_RAM_SIZE];
	u8 gauges[VINKA_RAM_SIZE];
	u8 level;
	u32 refresh_ms;
};

/**
 * struct vinka_animation - the timing of a display's scrolling, blinking and notices
 * @timer: fires when one of them is due, and queues @work
 * @work: moves the lines on, and sends the result
 * @busy: @timer has fired, and @work has not yet finished
 * @triggered: an LED trigger has changed the wanted state, which @work must send
 * @allowed_at: the earliest time at which the budget lets @work run again
 * @lit: the display is running, and its brightness is not 0
 * @lit_time: while not @lit, the value at which vinka_lit_time() has stopped
 * @dark_for: while @lit, ktime_get() less vinka_lit_time(): all the time spent not @lit
 */
struct vinka_animation {
	struct hrtimer timer;
	struct work_struct work;
	bool busy;
	bool triggered;
	ktime_t allowed_at;
	bool lit;
	ktime_t lit_time;
	ktime_t dark_for;
};

/**
 * struct vinka_display - one chip and its panel
 * @dev: the chip's device
 * @chip: its facts
 * @layout: the panel
 * @lines: its lines of text, whose contents @lock guards
 * @num_lines: the length of @lines
 * @icon_leds: the class devices of its icons and gauges
 * @supply: its vdd-supply
 * @retain_shutdown: stay lit at power-off
 * @retain_suspended: stay lit in suspend
 * @stays_on: at brightness 0 the chip is blank but on, so that it scans its keys
 * @led: the class device
 * @lock: guards the fields from here to @io_lock, in any context
 * @wanted: what users have asked for
 * @running: the worker and the timers may be started
 * @refresh_due: @timer has fired, and the worker has not yet done the refresh or retry
 * @timer: times the next refresh or retry
 * @animation: times the scrolling and blinking
 * @io_lock: guards the chip, and the fields from here on
 * @work: the worker
 * @shadow: what the chip was last sent
 * @shadow_valid: @shadow is what the chip holds, as far as can be told
 * @awake: the chip may be talked to; false in suspend, and after shutdown or unbind
 * @steady_at: when to set up again a chip whose supply has just come on; else 0
 * @retry_ms: the wait before the next retry; 0 while all is well
 * @diagnosis: what the log last said of a chip that does not answer; NULL once it does
 * @warn_limit: limits the log lines about a failing bus
 *
 * A chip's driver embeds it, and uses the calls below in place of its fields.
 */
struct vinka_display {
	struct device *dev;
	const struct vinka_chip *chip;
	struct vinka_layout layout;
	struct vinka_textline *lines[VINKA_MAX_FIELDS];
	unsigned int num_lines;
	struct list_head icon_leds;
	struct vinka_supply supply;
	bool retain_shutdown;
	bool retain_suspended;
	bool stays_on;
	struct led_classdev led;

	spinlock_t lock;	/* nests inside io_lock */
	struct vinka_wanted wanted;
	bool running;
	bool refresh_due;
	struct hrtimer timer;
	struct vinka_animation animation;

	struct mutex io_lock;	/* nests outside the lock of a bus */
	struct work_struct work;
	struct vinka_picture shadow;
	bool shadow_valid;
	bool awake;
	ktime_t steady_at;
	u32 retry_ms;
	const char *diagnosis;
	struct ratelimit_state warn_limit;
};

int vinka_display_init(struct vinka_display *display, struct device *dev,
		       const struct vinka_chip *chip);
int vinka_display_register(struct vinka_display *display);
void vinka_display_shutdown(struct vinka_display *display);

bool vinka_display_lock(struct vinka_display *display);
void vinka_display_unlock(struct vinka_display *display, int error);

extern const struct dev_pm_ops vinka_display_pm_ops;

static inline struct device *vinka_display_dev(const struct vinka_display *display)
{
	return display->dev;
}

static inline const struct vinka_chip *vinka_display_chip(const struct vinka_display *display)
{
	return display->chip;
}

/* The number of grids that the chip must scan. */
static inline unsigned int vinka_display_grids(const struct vinka_display *display)
{
	return display->layout.grids;
}

/* With vinka_display_lock() held: whether the bus has failed, and a retry is waiting. */
static inline bool vinka_display_is_failing(const struct vinka_display *display)
{
	return display->retry_ms;
}

/* Adds a chip's own files to the folder of a display that is not yet registered. */
static inline void vinka_display_set_groups(struct vinka_display *display,
					    const struct attribute_group **groups)
{
	display->led.groups = groups;
}

/* The display's name under /sys/class/leds, once the display is registered. */
static inline const char *vinka_display_name(const struct vinka_display *display)
{
	return dev_name(display->led.dev);
}

/* The display of a class device, for the callbacks of its attributes. */
static inline struct vinka_display *vinka_display_of_led(struct device *led_dev)
{
	struct led_classdev *led = dev_get_drvdata(led_dev);

	return container_of(led, struct vinka_display, led);
}

#endif
