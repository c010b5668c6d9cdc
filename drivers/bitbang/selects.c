// SPDX-License-Identifier: GPL-2.0-only
/*
 * The selects of a shared bus.
 *
 * A chip whose select floats may take in its neighbours' frames. So the bus holds
 * every child's select, whether or not a driver is bound to that child, and the
 * driver claims it from the bus. A chip with no select ignores the clock while
 * its data GPIO stays high, so that GPIO counts as its select.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../compat.h"
#include "../property.h"
#include "internal.h"

/**
 * struct vinka_specifier - a copy of the cells that name a GPIO, valid after its overlay is gone
 * @cells: the controller and the offset
 * @flags: the last cell
 */
struct vinka_specifier {
	u32 cells[8];
	u32 flags;
};

/**
 * struct vinka_select - a GPIO that the bus keeps idle
 * @node: in the bus's list
 * @specifier: how the device tree names it
 * @gpio: the GPIO
 * @idle: the logical level at which its chip does not listen
 * @claimed: a chip's driver is using it
 */
struct vinka_select {
	struct list_head node;
	struct vinka_specifier specifier;
	struct vinka_gpio gpio;
	bool idle;
	bool claimed;
};

static bool vinka_read_specifier(const struct fwnode_handle *node, const char *name,
				 struct vinka_specifier *specifier)
{
	char property[sizeof("data-gpios")];
	size_t count;

	snprintf(property, sizeof(property), "%s-gpios", name);
	memset(specifier, 0, sizeof(*specifier));
	count = min(vinka_property_size(node, property) / sizeof(u32),
		    ARRAY_SIZE(specifier->cells));
	if (!count || fwnode_property_read_u32_array(node, property, specifier->cells, count))
		return false;

	/* A controller with one cell has no flags. */
	if (count > 2)
		swap(specifier->flags, specifier->cells[count - 1]);

	return true;
}

static struct vinka_select *vinka_find_select(struct vinka_bus *bus,
					      const struct vinka_specifier *specifier)
{
	struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		if (!memcmp(select->specifier.cells, specifier->cells, sizeof(specifier->cells)))
			return select;

	return NULL;
}

static void vinka_remove_children(void *bus_dev)
{
	of_platform_depopulate(bus_dev);
}

/* Returns 1 if the child names such a GPIO, else 0; or a negative errno. */
static int vinka_hold_select(struct vinka_bus *bus, struct device *bus_dev,
			     struct fwnode_handle *child, const char *name, bool idle)
{
	struct vinka_specifier specifier;
	struct vinka_select *select;
	struct gpio_desc *desc;

	if (!vinka_read_specifier(child, name, &specifier))
		return 0;

	select = vinka_find_select(bus, &specifier);
	if (select && (select->specifier.flags == specifier.flags || READ_ONCE(select->claimed)))
		return 1;

	/* An overlay has come back with other flags, and only a new request can change those. */
	if (select) {
		list_del(&select->node);
		devm_gpiod_put(bus_dev, select->gpio.desc);
	}

	desc = devm_fwnode_gpiod_get(bus_dev, child, name, GPIOD_ASIS, name);
	if (desc == ERR_PTR(-EPROBE_DEFER) || desc == ERR_PTR(-ENOMEM))
		return dev_err_probe(bus_dev, PTR_ERR(desc),
				     "%pfw: no chip may be clocked until %s-gpios is idle\n",
				     child, name);
	/* Any other error is logged by the child's driver, when it requests the GPIO itself. */
	if (IS_ERR(desc))
		return 1;

	/*
	 * devm frees in reverse order, and this select may be newer than the children that use
	 * the bus. So each select comes with an action that removes the children first.
	 */
	select = devm_kzalloc(bus_dev, sizeof(*select), GFP_KERNEL);
	if (!select || devm_add_action(bus_dev, vinka_remove_children, bus_dev))
		return -ENOMEM;

	select->specifier = specifier;
	select->gpio = (struct vinka_gpio){ .desc = desc, .level = VINKA_GPIO_RELEASED };
	select->idle = idle;
	list_add_tail(&select->node, &bus->selects);

	/* If this fails, it is tried again before the next frame. */
	vinka_gpio_move(&select->gpio, idle);

	return 1;
}

/**
 * vinka_selects_request() - take the selects that a bus lacks, and make them idle
 * @bus: the bus
 * @bus_dev: its device, which keeps them until it is unbound
 *
 * It goes by the properties alone, since a child's compatible may be wrong.
 *
 * Return: 0 or a negative errno.
 */
int vinka_selects_request(struct vinka_bus *bus, struct device *bus_dev)
{
	struct fwnode_handle *child;
	int ret = 0;

	mutex_lock(&bus->lock);
	fwnode_for_each_available_child_node(dev_fwnode(bus_dev), child) {
		ret = vinka_hold_select(bus, bus_dev, child, "stb", 0) ?:
		      vinka_hold_select(bus, bus_dev, child, "cs", 0) ?:
		      vinka_hold_select(bus, bus_dev, child, "data", 1);
		if (ret < 0) {
			fwnode_handle_put(child);
			break;
		}
	}
	mutex_unlock(&bus->lock);

	return min(ret, 0);
}

static void vinka_unclaim_select(void *data)
{
	struct vinka_select *select = data;

	WRITE_ONCE(select->claimed, false);
}

/**
 * vinka_selects_claim() - get a child's GPIO from its bus, until the child is unbound
 * @bus: the bus
 * @dev: the child's device
 * @name: the GPIO's property, without "-gpios"
 *
 * Return: the GPIO, NULL if the bus does not hold it, or an ERR_PTR().
 */
struct vinka_gpio *vinka_selects_claim(struct vinka_bus *bus, struct device *dev,
				       const char *name)
{
	struct vinka_specifier specifier;
	struct vinka_select *select;
	int ret = 0;

	if (!vinka_read_specifier(dev_fwnode(dev), name, &specifier))
		return NULL;

	mutex_lock(&bus->lock);
	select = vinka_find_select(bus, &specifier);
	if (select && (READ_ONCE(select->claimed) || select->specifier.flags != specifier.flags ||
		       vinka_gpiod_is_shared(select->gpio.desc))) {
		ret = vinka_gpio_in_use(dev, name);
	} else if (select) {
		select->claimed = true;
		ret = devm_add_action_or_reset(dev, vinka_unclaim_select, select);
	}
	mutex_unlock(&bus->lock);

	return select && !ret ? &select->gpio : ERR_PTR(ret);
}

/**
 * vinka_selects_forget() - mark the state of every select as unknown
 * @bus: the bus, whose lock is held
 */
void vinka_selects_forget(struct vinka_bus *bus)
{
	struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		select->gpio.known = false;
}

/**
 * vinka_selects_are_idle() - tell whether every select is known to be idle
 * @bus: the bus, whose lock is held
 *
 * Return: false if one is asserted, or its state is unknown.
 */
bool vinka_selects_are_idle(const struct vinka_bus *bus)
{
	const struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		if (!vinka_gpio_is(&select->gpio, select->idle))
			return false;

	return true;
}

/**
 * vinka_selects_set_idle() - make every select idle
 * @bus: the bus, whose lock is held
 *
 * Return: 0, or a negative errno after which no clock may move.
 */
int vinka_selects_set_idle(struct vinka_bus *bus)
{
	struct vinka_select *select;
	int ret = 0;

	list_for_each_entry(select, &bus->selects, node)
		ret = vinka_gpio_move(&select->gpio, select->idle) ?: ret;

	return ret;
}
