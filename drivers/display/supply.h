/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's optional vdd-supply, which others may share. */
#ifndef VINKA_SUPPLY_H
#define VINKA_SUPPLY_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/notifier.h>

struct device;
struct regulator;

/**
 * struct vinka_supply - one chip's use of a regulator
 * @vdd: the regulator, or NULL if the chip has none
 * @notifier: receives the regulator's events for on and off
 * @node: in the list of the supplies that are being watched
 * @on_at: when the regulator last came on; 0 if it has not since the probe
 * @is_off: the regulator's last event was for off
 * @enabled: this chip keeps it on
 * @always_on: the device tree says that it is never turned off
 */
struct vinka_supply {
	struct regulator *vdd;
	struct notifier_block notifier;
	struct list_head node;
	ktime_t on_at;
	bool is_off;
	bool enabled;
	bool always_on;
};

int vinka_supply_get(struct vinka_supply *supply, struct device *dev);
int vinka_supply_watch(struct vinka_supply *supply, struct device *dev);
int vinka_supply_enable(struct vinka_supply *supply, unsigned int start_ms, ktime_t *steady_at);
void vinka_supply_disable(struct vinka_supply *supply);
void vinka_sleep_until(ktime_t time);

/* Whether the supply is off, or could go off without this chip having a say. */
static inline bool vinka_supply_may_go_off(const struct vinka_supply *supply)
{
	return supply->vdd && !supply->enabled && !supply->always_on;
}

#endif
