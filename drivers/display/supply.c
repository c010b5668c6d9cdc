// SPDX-License-Identifier: GPL-2.0-only
/* A chip's optional vdd-supply, which others may share. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "supply.h"

/*
 * Vinka's datasheets give no start-up time. So a chip is first set up after a cautious
 * VINKA_USABLE_MS, and once more after VINKA_STEADY_MS, which is the PT6964's time.
 */
#define VINKA_USABLE_MS		20U
#define VINKA_STEADY_MS		200

/*
 * The supplies of all displays. If two chips share a regulator, the one that probes second
 * has missed the event of its coming on, and finds the time of that through this list.
 */
static LIST_HEAD(vinka_supplies);
static DEFINE_MUTEX(vinka_supplies_lock);

/* The regulator core does not tell a consumer of regulator-always-on, so read its node. */
static bool vinka_supply_is_always_on(struct device *dev)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "vdd-supply", 0);
	bool always_on;

	if (IS_ERR(node))
		return false;

	always_on = fwnode_property_present(node, "regulator-always-on");
	fwnode_handle_put(node);

	return always_on;
}

/**
 * vinka_supply_get() - find a chip's regulator, if it has one
 * @supply: the zeroed supply
 * @dev: the chip's device
 *
 * Return: 0 or a negative errno, which has been logged.
 */
int vinka_supply_get(struct vinka_supply *supply, struct device *dev)
{
	struct regulator *vdd = devm_regulator_get_optional(dev, "vdd");

	if (vdd == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(vdd))
		return dev_err_probe(dev, PTR_ERR(vdd),
				     "%pfw: vdd-supply must name a working regulator\n",
				     dev_fwnode(dev));

	supply->vdd = vdd;
	supply->always_on = vinka_supply_is_always_on(dev);

	return 0;
}

static void vinka_supply_came_on(struct vinka_supply *supply)
{
	supply->on_at = ktime_get();
	supply->is_off = false;
}

/*
 * The notifier only takes note, and must not move a GPIO. Another user of the regulator
 * can cause an event while the chip's GPIO controller is suspended.
 */
static int vinka_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct vinka_supply *supply = container_of(notifier, struct vinka_supply, notifier);

	if (event & REGULATOR_EVENT_ENABLE)
		vinka_supply_came_on(supply);
	if (event & REGULATOR_EVENT_DISABLE)
		supply->is_off = true;

	return NOTIFY_OK;
}

static void vinka_supply_unwatch(void *data)
{
	struct vinka_supply *supply = data;

	mutex_lock(&vinka_supplies_lock);
	list_del(&supply->node);
	mutex_unlock(&vinka_supplies_lock);
}

/**
 * vinka_supply_watch() - follow the regulator, until the device is unbound
 * @supply: the supply
 * @dev: the chip's device
 *
 * Return: 0 or a negative errno.
 */
int vinka_supply_watch(struct vinka_supply *supply, struct device *dev)
{
	if (!supply->vdd)
		return 0;

	supply->notifier.notifier_call = vinka_supply_event;

	mutex_lock(&vinka_supplies_lock);
	list_add(&supply->node, &vinka_supplies);
	mutex_unlock(&vinka_supplies_lock);

	return devm_add_action_or_reset(dev, vinka_supply_unwatch, supply) ?:
	       devm_regulator_register_notifier(supply->vdd, &supply->notifier);
}

/*
 * When a supply's regulator last came on, as far as any display has seen. The caller
 * holds that regulator on, so no event can change the times meanwhile.
 */
static ktime_t vinka_supply_on_at(const struct vinka_supply *supply)
{
	const struct vinka_supply *other;
	ktime_t latest = 0;

	mutex_lock(&vinka_supplies_lock);
	list_for_each_entry(other, &vinka_supplies, node)
		if (regulator_is_equal(other->vdd, supply->vdd))
			latest = max(latest, other->on_at);
	mutex_unlock(&vinka_supplies_lock);

	return latest;
}

/**
 * vinka_sleep_until() - sleep, unless the time has passed
 * @time: a time of ktime_get()
 */
void vinka_sleep_until(ktime_t time)
{
	s64 us = ktime_us_delta(time, ktime_get()) + 1;

	if (us > 0)
		usleep_range(us, us + 100);
}

/**
 * vinka_supply_enable() - keep the supply on, and wait until the chip may be talked to
 * @supply: a supply that is being watched
 * @start_ms: the chip's start-up time by its datasheet, or 0 if that gives none
 * @steady_at: receives the time for a second set-up, in case the chip is slow to start;
 *	0 if the supply has been on for long enough
 *
 * Return: 0 or a negative errno.
 */
int vinka_supply_enable(struct vinka_supply *supply, unsigned int start_ms, ktime_t *steady_at)
{
	ktime_t on_at, usable_at;

	*steady_at = 0;
	if (!supply->vdd)
		return 0;

	if (!supply->enabled) {
		int ret = regulator_enable(supply->vdd);

		if (ret)
			return ret;
		supply->enabled = true;
	}

	/* A regulator that is switched by its parent sends the event for off, but not for on. */
	if (supply->is_off)
		vinka_supply_came_on(supply);

	on_at = vinka_supply_on_at(supply);
	if (!on_at)
		return 0;

	usable_at = ktime_add_ms(on_at, max(start_ms, VINKA_USABLE_MS));
	vinka_sleep_until(usable_at);
	if (ktime_ms_delta(ktime_get(), usable_at) < VINKA_STEADY_MS)
		*steady_at = ktime_add_ms(ktime_get(), VINKA_STEADY_MS);

	return 0;
}

/**
 * vinka_supply_disable() - let the supply go off, unless another user keeps it on
 * @supply: the supply
 */
void vinka_supply_disable(struct vinka_supply *supply)
{
	if (supply->enabled)
		supply->enabled = regulator_disable(supply->vdd);
}
