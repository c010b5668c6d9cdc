// SPDX-License-Identifier: GPL-2.0-only
/* A model's optional regulator. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static int supply_enable(struct regulator_dev *rdev)
{
	vsim_bus_supply(rdev_get_drvdata(rdev), true);

	return 0;
}

static int supply_disable(struct regulator_dev *rdev)
{
	vsim_bus_supply(rdev_get_drvdata(rdev), false);

	return 0;
}

static int supply_is_enabled(struct regulator_dev *rdev)
{
	struct vsim_model *m = rdev_get_drvdata(rdev);
	struct vsim_bus *bus = m->bus;
	bool on;

	vsim_bus_lock(bus);
	on = !(m->outages & VSIM_SUPPLY_OFF);
	vsim_bus_unlock(bus);

	return on;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

/**
 * vsim_supply_starts_on() - tell whether a model has power from the start
 * @np: the model's node
 *
 * Return: false if it has a regulator that starts off.
 */
bool vsim_supply_starts_on(struct device_node *np)
{
	struct device_node *supply = of_get_child_by_name(np, "regulator");
	bool on = !supply || of_property_read_bool(supply, "regulator-boot-on") ||
		  of_property_read_bool(supply, "regulator-always-on");

	of_node_put(supply);

	return on;
}

static int register_supply(struct device *dev, struct device_node *supply, struct vsim_model *m)
{
	struct regulator_config config = { .dev = dev, .of_node = supply, .driver_data = m };
	struct regulator_desc *desc;

	if (!IS_ENABLED(CONFIG_REGULATOR))
		return -EOPNOTSUPP;

	desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	if (!desc)
		return -ENOMEM;

	desc->name = m->name;
	desc->ops = &supply_ops;
	desc->type = REGULATOR_VOLTAGE;
	desc->owner = THIS_MODULE;
	config.init_data = of_get_regulator_init_data(dev, supply, desc);
	if (!config.init_data)
		return -EINVAL;

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

/**
 * vsim_supply_add() - register a model's regulator, if it has one
 * @dev: the controller's device
 * @np: the model's node
 * @m: the model
 *
 * Return: 0 or an errno.
 */
int vsim_supply_add(struct device *dev, struct device_node *np, struct vsim_model *m)
{
	struct device_node *supply = of_get_child_by_name(np, "regulator");
	int ret;

	if (!supply)
		return 0;

	ret = register_supply(dev, supply, m);
	of_node_put(supply);
	if (ret)
		return dev_err_probe(dev, ret, "%pOFP: cannot register the regulator\n", np);

	return 0;
}
