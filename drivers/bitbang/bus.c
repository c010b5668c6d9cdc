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

static int vinka_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct vinka_bus *bus;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	vinka_bus_init(bus);
	platform_set_drvdata(pdev, bus);

	return vinka_gpio_request(&bus->clk, dev, "clk", true) ?:
	       vinka_gpio_request(&bus->data, dev, "data", false) ?:
	       vinka_selects_request(bus, dev) ?:
	       devm_of_platform_populate(dev);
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
 * Return: the bus, which outlives its children, or NULL if the chip stands alone.
 */
struct vinka_bus *vinka_bus_of(struct device *dev)
{
	if (!dev->parent || dev->parent->driver != &vinka_bus_driver.driver)
		return NULL;

	return dev_get_drvdata(dev->parent);
}

MODULE_DESCRIPTION("Bit-bang transport for Vinka display controllers");
MODULE_LICENSE("GPL");
