// SPDX-License-Identifier: GPL-2.0-only
/*
 * The selects of a shared bus.
 *
 * A chip whose select floats may take in its neighbours' frames. So the bus holds
 * every child's select, whether or not a driver is bound to that child, and lends
 * it to the driver. A chip with no select is kept out of a frame by a data line
 * that stays high, so that line counts as its select.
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
 * struct vinka_specifier - a line's cells, which unlike a node outlive their overlay
 * @line: the cells that name it
 * @flags: the last cell
 */
struct vinka_specifier {
	u32 line[8];
	u32 flags;
};

/**
 * struct vinka_select - a line that the bus keeps idle
 * @node: in the bus's list
 * @specifier: how the device tree names it
 * @line: the line
 * @idle: the logical level at which its chip does not listen
 * @lent: a driver has it
 */
struct vinka_select {
	struct list_head node;
	struct vinka_specifier specifier;
	struct vinka_line line;
	bool idle;
	bool lent;
};

static bool vinka_read_specifier(const struct fwnode_handle *node, const char *name,
				 struct vinka_specifier *specifier)
{
	char property[sizeof("data-gpios")];
	size_t count;

	snprintf(property, sizeof(property), "%s-gpios", name);
	memset(specifier, 0, sizeof(*specifier));
	count = min(vinka_property_size(node, property) / sizeof(u32), ARRAY_SIZE(specifier->line));
	if (!count || fwnode_property_read_u32_array(node, property, specifier->line, count))
		return false;

	/* A controller with one cell has no flags. */
	if (count > 2)
		swap(specifier->flags, specifier->line[count - 1]);

	return true;
}

static struct vinka_select *vinka_find_select(struct vinka_bus *bus,
					      const struct vinka_specifier *specifier)
{
	struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		if (!memcmp(select->specifier.line, specifier->line, sizeof(specifier->line)))
			return select;

	return NULL;
}

static void vinka_remove_children(void *bus_dev)
{
	of_platform_depopulate(bus_dev);
}

/* Returns 1 if the child names such a line, else 0; or a negative errno. */
static int vinka_hold_select(struct vinka_bus *bus, struct device *bus_dev,
			     struct fwnode_handle *child, const char *name, bool idle)
{
	struct vinka_specifier specifier;
	struct vinka_select *select;
	struct gpio_desc *desc;

	if (!vinka_read_specifier(child, name, &specifier))
		return 0;

	select = vinka_find_select(bus, &specifier);
	if (select && (select->specifier.flags == specifier.flags || READ_ONCE(select->lent)))
		return 1;

	/* An overlay has come back with other flags, and only a new request can change those. */
	if (select) {
		list_del(&select->node);
		devm_gpiod_put(bus_dev, select->line.desc);
	}

	desc = devm_fwnode_gpiod_get(bus_dev, child, name, GPIOD_ASIS, name);
	if (desc == ERR_PTR(-EPROBE_DEFER) || desc == ERR_PTR(-ENOMEM))
		return dev_err_probe(bus_dev, PTR_ERR(desc),
				     "%pfw: no chip may be clocked until %s-gpios is idle\n",
				     child, name);
	/* The child's driver will say what is wrong with it. */
	if (IS_ERR(desc))
		return 1;

	/* The children go before any select does, even one that an overlay has added since. */
	select = devm_kzalloc(bus_dev, sizeof(*select), GFP_KERNEL);
	if (!select || devm_add_action(bus_dev, vinka_remove_children, bus_dev))
		return -ENOMEM;

	select->specifier = specifier;
	select->line = (struct vinka_line){ .desc = desc, .level = VINKA_LINE_RELEASED };
	select->idle = idle;
	list_add_tail(&select->node, &bus->selects);

	/* If this fails, it is tried again before the next frame. */
	vinka_line_move(&select->line, idle);

	return 1;
}

/**
 * vinka_selects_gather() - take the selects that a bus lacks, and make them idle
 * @bus: the bus
 * @bus_dev: its device, which keeps them until it is unbound
 *
 * It goes by the properties alone, since a child's compatible may be wrong.
 *
 * Return: 0 or a negative errno.
 */
int vinka_selects_gather(struct vinka_bus *bus, struct device *bus_dev)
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

static void vinka_return_select(void *data)
{
	struct vinka_select *select = data;

	WRITE_ONCE(select->lent, false);
}

/**
 * vinka_selects_borrow() - get a child's line from its bus, until the child is unbound
 * @bus: the bus
 * @dev: the child's device
 * @name: the line's property, without "-gpios"
 *
 * Return: the line, NULL if the bus does not hold it, or an ERR_PTR().
 */
struct vinka_line *vinka_selects_borrow(struct vinka_bus *bus, struct device *dev,
					const char *name)
{
	struct vinka_specifier specifier;
	struct vinka_select *select;
	int ret = 0;

	if (!vinka_read_specifier(dev_fwnode(dev), name, &specifier))
		return NULL;

	mutex_lock(&bus->lock);
	select = vinka_find_select(bus, &specifier);
	if (select && (READ_ONCE(select->lent) || select->specifier.flags != specifier.flags ||
		       vinka_gpiod_is_shared(select->line.desc))) {
		ret = vinka_line_in_use(dev, name);
	} else if (select) {
		select->lent = true;
		ret = devm_add_action_or_reset(dev, vinka_return_select, select);
	}
	mutex_unlock(&bus->lock);

	return select && !ret ? &select->line : ERR_PTR(ret);
}

/**
 * vinka_selects_forget() - trust no select to be idle
 * @bus: the bus, whose lock is held
 */
void vinka_selects_forget(struct vinka_bus *bus)
{
	struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		select->line.known = false;
}

/**
 * vinka_selects_are_idle() - tell whether every select is known to be idle
 * @bus: the bus, whose lock is held
 *
 * Return: false if one is in doubt.
 */
bool vinka_selects_are_idle(const struct vinka_bus *bus)
{
	const struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		if (!vinka_line_is(&select->line, select->idle))
			return false;

	return true;
}

/**
 * vinka_selects_idle() - make every select idle
 * @bus: the bus, whose lock is held
 *
 * Return: 0, or a negative errno after which no clock may move.
 */
int vinka_selects_idle(struct vinka_bus *bus)
{
	struct vinka_select *select;
	int ret = 0;

	list_for_each_entry(select, &bus->selects, node)
		ret = vinka_line_move(&select->line, select->idle) ?: ret;

	return ret;
}
