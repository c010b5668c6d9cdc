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
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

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
 * @gone: its GPIO controller has been unbound; frames go ahead without setting it idle
 */
struct vinka_select {
	struct list_head node;
	struct vinka_specifier specifier;
	struct vinka_gpio gpio;
	bool idle;
	bool claimed;
	bool gone;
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

static void vinka_free_select(struct vinka_select *select)
{
	list_del(&select->node);
	gpiod_put(select->gpio.desc);
	kfree(select);
}

/* Gives a select its GPIO, in place of any that belonged to a controller which has gone. */
static void vinka_set_select_gpio(struct vinka_select *select, struct gpio_desc *desc)
{
	if (select->gpio.desc)
		gpiod_put(select->gpio.desc);

	select->gpio.desc = desc;
	select->gpio.level = VINKA_GPIO_RELEASED;
	select->gpio.known = false;
	select->gpio.write_failed = false;

	/* If this fails, it is tried again before the next frame. */
	vinka_gpio_move(&select->gpio, select->idle);
}

/*
 * gpiolib does not tell a consumer that a controller has been unbound, but a second request
 * for the GPIO does. It is busy while the descriptor that the bus has is still good, deferred
 * while the controller is away, and granted once the controller is back.
 */
static void vinka_renew_select(struct vinka_select *select, struct fwnode_handle *child,
			       const char *name)
{
	struct gpio_desc *desc = fwnode_gpiod_get_index(child, name, 0, GPIOD_ASIS, name);

	select->gone = desc == ERR_PTR(-EPROBE_DEFER);
	if (!IS_ERR(desc))
		vinka_set_select_gpio(select, desc);
}

/*
 * Takes the GPIO that @child names in <name>-gpios for the bus, and sets it to @idle.
 * Returns 1 if the child has that property, 0 if not, or a negative errno.
 */
static int vinka_hold_select(struct vinka_bus *bus, struct fwnode_handle *child, const char *name,
			     bool idle)
{
	struct vinka_specifier specifier;
	struct vinka_select *select;
	struct gpio_desc *desc;

	if (!vinka_read_specifier(child, name, &specifier))
		return 0;

	select = vinka_find_select(bus, &specifier);
	if (select && select->specifier.flags == specifier.flags) {
		vinka_renew_select(select, child, name);
		return 1;
	}
	if (select && READ_ONCE(select->claimed))
		return 1;

	/* An overlay has come back with other flags, and only a new request can change those. */
	if (select)
		vinka_free_select(select);

	desc = fwnode_gpiod_get_index(child, name, 0, GPIOD_ASIS, name);
	if (desc == ERR_PTR(-EPROBE_DEFER) || desc == ERR_PTR(-ENOMEM))
		return dev_err_probe(bus->dev, PTR_ERR(desc),
				     "%pfw: no chip may be clocked until %s-gpios is idle\n",
				     child, name);
	/*
	 * Any other error is logged by the child's driver, when it requests the GPIO itself.
	 * That includes a GPIO which CONFIG_GPIO_SHARED has found in two nodes.
	 */
	if (IS_ERR(desc))
		return 1;

	select = kzalloc(sizeof(*select), GFP_KERNEL);
	if (!select) {
		gpiod_put(desc);
		return -ENOMEM;
	}

	select->specifier = specifier;
	select->idle = idle;
	list_add_tail(&select->node, &bus->selects);
	vinka_set_select_gpio(select, desc);

	return 1;
}

/* Takes each child's select. It is found by its property, since the compatible may be wrong. */
static int vinka_hold_selects(struct vinka_bus *bus)
{
	struct fwnode_handle *child;
	int error = 0;

	fwnode_for_each_available_child_node(dev_fwnode(bus->dev), child) {
		int ret = vinka_hold_select(bus, child, "stb", 0) ?:
			  vinka_hold_select(bus, child, "cs", 0) ?:
			  vinka_hold_select(bus, child, "data", 1);

		error = error ?: min(ret, 0);
	}

	return error;
}

/**
 * vinka_selects_request() - take the selects that a bus lacks, and make them idle
 * @bus: a shared bus
 *
 * A child's probe calls this too, without the lock of the bus's device. So the selects
 * are not managed by devm, and the bus frees them with vinka_selects_free().
 *
 * Return: 0 or a negative errno.
 */
int vinka_selects_request(struct vinka_bus *bus)
{
	int ret;

	mutex_lock(&bus->lock);
	ret = vinka_hold_selects(bus);
	mutex_unlock(&bus->lock);

	return ret;
}

/**
 * vinka_selects_free() - give back all the selects of a bus
 * @bus: a bus that has no children left
 */
void vinka_selects_free(struct vinka_bus *bus)
{
	struct vinka_select *select, *next;

	list_for_each_entry_safe(select, next, &bus->selects, node)
		vinka_free_select(select);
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
	if (select && (READ_ONCE(select->claimed) || select->specifier.flags != specifier.flags)) {
		ret = vinka_gpio_in_use(dev, name);
	} else if (select && select->gone) {
		ret = dev_err_probe(dev, -EPROBE_DEFER, "the controller of %s-gpios has gone\n",
				    name);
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
 *
 * A select whose controller has been unbound and bound again is requested afresh.
 */
void vinka_selects_forget(struct vinka_bus *bus)
{
	struct vinka_select *select;

	list_for_each_entry(select, &bus->selects, node)
		select->gpio.known = false;

	/* Errors are ignored here. A chip's probe makes the same request, and deals with them. */
	if (bus->dev)
		vinka_hold_selects(bus);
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
		if (!select->gone && !vinka_gpio_is(&select->gpio, select->idle))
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
	int error = 0;

	list_for_each_entry(select, &bus->selects, node) {
		int ret = select->gone ? 0 : vinka_gpio_move(&select->gpio, select->idle);

		/*
		 * Give up on an unused select whose controller has gone. If an overlay took its
		 * node away too, vinka_renew_select() never gets to notice that.
		 */
		if (ret == -ENODEV && !READ_ONCE(select->claimed))
			select->gone = true;
		else
			error = ret ?: error;
	}

	return error;
}
