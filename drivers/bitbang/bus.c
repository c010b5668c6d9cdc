// SPDX-License-Identifier: GPL-2.0-only
/* The vinka,bitbang-bus node: it owns the GPIOs that its children share. */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "internal.h"

/**
 * vinka_bus_init() - prepare a bus that has no GPIOs yet
 * @bus: the zeroed bus
 */
void vinka_bus_init(struct vinka_bus *bus)
{
	mutex_init(&bus->lock);
	INIT_LIST_HEAD(&bus->selects);
}

static void vinka_bus_remove(void *data)
{
	struct vinka_bus *bus = data;

	/* An overlay can add a child too late to be removed here. It must not find the bus. */
	dev_set_drvdata(bus->dev, NULL);
	of_platform_depopulate(bus->dev);
	vinka_selects_free(bus);
}

static int vinka_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vinka_bus *bus;
	int ret;

	if (!dev_of_node(dev))
		return dev_err_probe(dev, -ENODEV,
				     "%pfw: shared lines need a device tree; give each chip lines of its own\n",
				     dev_fwnode(dev));

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	vinka_bus_init(bus);
	bus->dev = dev;

	ret = vinka_gpio_request(&bus->clk, dev, "clk", true) ?:
	      vinka_gpio_request(&bus->data, dev, "data", false) ?:
	      devm_add_action(dev, vinka_bus_remove, bus) ?:
	      vinka_selects_request(bus);
	if (ret)
		return ret;

	platform_set_drvdata(pdev, bus);

	return of_platform_populate(dev_of_node(dev), NULL, NULL, dev);
}

static const struct of_device_id vinka_bus_of_match[] = {
	{ .compatible = "vinka,bitbang-bus" },
	{ }
};
MODULE_DEVICE_TABLE(of, vinka_bus_of_match);

static struct platform_driver vinka_bus_driver = {
	.driver = {
		.name = "vinka-bitbang-bus",
		.of_match_table = vinka_bus_of_match,
	},
	.probe = vinka_bus_probe,
};
module_platform_driver(vinka_bus_driver);

/**
 * vinka_bus_of() - find the bus that a chip is a child of
 * @dev: the chip's device
 *
 * Return: the bus, which outlives the chip's driver; NULL if the chip stands alone;
 * or ERR_PTR(-EPROBE_DEFER) if the bus is unbound, or on its way to that.
 */
struct vinka_bus *vinka_bus_of(struct device *dev)
{
	if (!dev->parent || !of_match_node(vinka_bus_of_match, dev_of_node(dev->parent)))
		return NULL;

	return dev_get_drvdata(dev->parent) ?: ERR_PTR(-EPROBE_DEFER);
}

MODULE_DESCRIPTION("Bit-bang transport for Vinka display controllers");
MODULE_LICENSE("GPL");
