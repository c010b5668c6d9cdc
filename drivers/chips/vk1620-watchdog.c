// SPDX-License-Identifier: GPL-2.0-only
/* The watchdog of the VK1620. It pulls /IRQ low, which the board must wire to a reset. */
#include <linux/moduleparam.h>
#include <linux/watchdog.h>

#include "vk1620.h"

static bool nowayout = WATCHDOG_NOWAYOUT;
module_param(nowayout, bool, 0444);
MODULE_PARM_DESC(nowayout, "A started watchdog cannot be stopped (default: as the kernel's)");

static int vk1620_watchdog_set(struct watchdog_device *wdd, u8 hz)
{
	struct vk1620 *lcd = watchdog_get_drvdata(wdd);
	bool awake = vinka_display_lock(&lcd->display);
	int ret;

	/*
	 * After a bus error the watchdog core assumes that nothing has changed. So put the old
	 * value back, or the display's retries would send the new one.
	 */
	swap(lcd->wanted.watchdog_hz, hz);
	ret = awake ? vk1620_apply(lcd, VK1620_SEND_PING) : 0;
	if (ret)
		lcd->wanted.watchdog_hz = hz;
	vinka_display_unlock(&lcd->display, ret);

	return ret;
}

static int vk1620_watchdog_start(struct watchdog_device *wdd)
{
	struct vk1620 *lcd = watchdog_get_drvdata(wdd);

	return vk1620_watchdog_set(wdd, lcd->variant->heartbeat_ms / wdd->max_hw_heartbeat_ms);
}

static int vk1620_watchdog_stop(struct watchdog_device *wdd)
{
	return vk1620_watchdog_set(wdd, 0);
}

/*
 * Picks the longest hardware time-out that is not above @timeout. The watchdog core pings the
 * chip by itself to make up the rest. It also pings right after this call, which sends the choice.
 */
static int vk1620_watchdog_set_timeout(struct watchdog_device *wdd, unsigned int timeout)
{
	struct vk1620 *lcd = watchdog_get_drvdata(wdd);

	wdd->timeout = timeout;
	wdd->max_hw_heartbeat_ms = lcd->variant->heartbeat_ms;
	while (wdd->max_hw_heartbeat_ms > (u64)timeout * MSEC_PER_SEC)
		wdd->max_hw_heartbeat_ms /= 2;

	return 0;
}

static const struct watchdog_info vk1620_watchdog_info = {
	.identity = "VK1620 watchdog",
	.options = WDIOF_SETTIMEOUT | WDIOF_KEEPALIVEPING | WDIOF_MAGICCLOSE,
};

/* Starting an armed watchdog feeds it, so the core needs no separate ping. */
static const struct watchdog_ops vk1620_watchdog_ops = {
	.owner = THIS_MODULE,
	.start = vk1620_watchdog_start,
	.stop = vk1620_watchdog_stop,
	.set_timeout = vk1620_watchdog_set_timeout,
};

/**
 * vk1620_watchdog_register() - offer the watchdog to user space
 * @lcd: a chip whose display is registered
 * @timeout: the first time-out, in seconds
 *
 * Return: 0 or a negative errno.
 */
int vk1620_watchdog_register(struct vk1620 *lcd, unsigned int timeout)
{
	struct device *dev = vinka_display_dev(&lcd->display);
	struct watchdog_device *wdd = &lcd->watchdog;

	wdd->parent = dev;
	wdd->info = &vk1620_watchdog_info;
	wdd->ops = &vk1620_watchdog_ops;
	wdd->min_timeout = 1;
	watchdog_set_drvdata(wdd, lcd);
	vk1620_watchdog_set_timeout(wdd, timeout);
	watchdog_set_nowayout(wdd, nowayout);
	watchdog_stop_on_unregister(wdd);

	return devm_watchdog_register_device(dev, wdd);
}
