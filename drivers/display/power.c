// SPDX-License-Identifier: GPL-2.0-only
/* A display's power-up, suspend, resume, shutdown and unbind. */
#include <linux/export.h>
#include <linux/property.h>

#include "internal.h"

/* How to leave a chip. VINKA_UNBIND also blanks its RAM. */
enum vinka_stop_mode {
	VINKA_STAY_LIT,
	VINKA_GO_DARK,
	VINKA_UNBIND,
};

static void vinka_start(struct vinka_display *display)
{
	vinka_worker_start(display);
	vinka_animation_start(display);
}

static void vinka_stop(struct vinka_display *display)
{
	vinka_worker_stop(display);
	vinka_animation_stop(display);
}

/* Powers the chip. It may have lost power or been left in any state, so the shadow is invalid. */
static int vinka_wake(struct vinka_display *display)
{
	int ret = vinka_supply_enable(&display->supply, display->chip->start_ms,
				      &display->steady_at);

	if (ret)
		return dev_err_probe(display->dev, ret, "cannot enable vdd-supply\n");

	display->awake = true;
	display->shadow_valid = false;

	return 0;
}

/*
 * Sends the last picture, and stops the chip's other functions. A failing bus
 * must not hold up suspend or shutdown, so errors are only logged.
 */
static void vinka_quiesce(struct vinka_display *display, enum vinka_stop_mode mode)
{
	const struct vinka_chip_ops *ops = display->chip->ops;
	struct vinka_picture picture = { };
	int ret;

	if (mode == VINKA_STAY_LIT)
		vinka_get_chip_picture(display, &picture);

	/* At brightness 0 a flush sends no changes of RAM, so force a full write to blank it. */
	if (mode == VINKA_UNBIND)
		display->shadow_valid = false;

	ret = vinka_flush(display, &picture, false);
	if (ops->park)
		ret = ops->park(display, mode == VINKA_UNBIND) ?: ret;
	if (ret && !display->retry_ms)
		dev_warn(display->dev, "cannot reach the chip (%pe); leaving it as it is\n",
			 ERR_PTR(ret));
}

/*
 * A GPIO that stays high would feed a chip whose supply is off. In a suspend or a shutdown,
 * another user may turn the supply off later, when the GPIO controller can no longer be used.
 * So there the GPIOs go low at once, even if the supply is still on.
 */
static void vinka_release_supply(struct vinka_display *display, enum vinka_stop_mode mode)
{
	const struct vinka_chip_ops *ops = display->chip->ops;
	struct vinka_supply *supply = &display->supply;

	vinka_supply_disable(supply);
	if (ops->unpowered &&
	    (mode == VINKA_UNBIND ? supply->is_off : vinka_supply_may_go_off(supply)))
		ops->unpowered(display);
}

static void vinka_sleep(struct vinka_display *display, enum vinka_stop_mode mode)
{
	vinka_stop(display);

	mutex_lock(&display->io_lock);
	if (display->awake)
		vinka_quiesce(display, mode);
	display->awake = false;

	if (mode != VINKA_STAY_LIT)
		vinka_release_supply(display, mode);
	mutex_unlock(&display->io_lock);
}

static void vinka_power_down(void *display)
{
	vinka_sleep(display, VINKA_UNBIND);
}

static int vinka_init_chip(struct vinka_display *display, bool quiet)
{
	const struct vinka_chip_ops *ops = display->chip->ops;
	struct vinka_picture picture;
	int ret;

	ret = ops->detect ? ops->detect(display, quiet) : 0;
	if (ret)
		return ret;

	vinka_get_chip_picture(display, &picture);
	ret = vinka_flush(display, &picture, false);
	if (ret && !quiet && !vinka_is_unplugged(display, ret))
		dev_err_probe(display->dev, ret,
			      "%pfw: cannot reach the chip; check its power, its wiring and any address\n",
			      dev_fwnode(display->dev));

	return ret;
}

/* A chip whose supply has just come on may still be starting, so it gets a second try. */
static int vinka_first_flush(struct vinka_display *display)
{
	if (display->steady_at && !vinka_init_chip(display, true))
		return 0;

	vinka_sleep_until(display->steady_at);
	display->steady_at = 0;

	return vinka_init_chip(display, false);
}

/**
 * vinka_power_init() - read the properties that concern power
 * @display: the display
 *
 * Return: 0 or a negative errno, which has been logged.
 */
int vinka_power_init(struct vinka_display *display)
{
	struct device *dev = display->dev;

	display->retain_shutdown = device_property_present(dev, "retain-state-shutdown");
	display->retain_suspended = device_property_present(dev, "retain-state-suspended");
	display->stays_on = display->chip->keys_need_light &&
			    device_property_present(dev, "linux,keymap");

	return vinka_supply_get(&display->supply, dev);
}

/**
 * vinka_power_up() - show the first picture, and start the worker
 * @display: the display, which is blanked and turned off at unbind
 *
 * Return: 0 or a negative errno, which has been logged.
 */
int vinka_power_up(struct vinka_display *display)
{
	int ret;

	ret = vinka_supply_watch(&display->supply, display->dev) ?:
	      devm_add_action(display->dev, vinka_power_down, display);
	if (ret)
		return ret;

	mutex_lock(&display->io_lock);
	ret = vinka_wake(display) ?: vinka_first_flush(display);
	if (!ret) {
		vinka_start(display);
	} else if (vinka_is_unplugged(display, ret)) {
		vinka_start(display);
		vinka_retry_later(display, ret);
		ret = 0;
	} else {
		display->awake = false;
	}
	mutex_unlock(&display->io_lock);

	return ret;
}

/**
 * vinka_display_shutdown() - leave the chip as it should be at power-off or reboot
 * @display: the display
 */
void vinka_display_shutdown(struct vinka_display *display)
{
	vinka_sleep(display, display->retain_shutdown ? VINKA_STAY_LIT : VINKA_GO_DARK);
}
EXPORT_SYMBOL_GPL(vinka_display_shutdown);

static int vinka_suspend(struct device *dev)
{
	struct vinka_display *display = dev_get_drvdata(dev);

	vinka_sleep(display, display->retain_suspended ? VINKA_STAY_LIT : VINKA_GO_DARK);

	return 0;
}

static int vinka_resume(struct device *dev)
{
	struct vinka_display *display = dev_get_drvdata(dev);
	int ret;

	mutex_lock(&display->io_lock);
	ret = vinka_wake(display);
	if (!ret) {
		vinka_start(display);
		vinka_flush_wanted(display, false);
	}
	mutex_unlock(&display->io_lock);

	return ret;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(vinka_display_pm_ops, vinka_suspend, vinka_resume);
