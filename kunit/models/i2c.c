// SPDX-License-Identifier: GPL-2.0-only
/* The simulated I2C adapter, as the I2C core sees it. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "sim.h"
#include "transfer.h"

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct vsim_i2c *i2c = i2c_get_adapdata(adapter);
	int i, ret;

	for (i = 0; i < count; i++) {
		ret = vsim_i2c_message(i2c, &msgs[i], i == count - 1);
		if (ret)
			return i2c->short_counts ? i : ret;
	}

	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	struct vsim_i2c *i2c = i2c_get_adapdata(adapter);

	return I2C_FUNC_SMBUS_EMUL | (i2c->smbus_only ? 0 : I2C_FUNC_I2C) |
	       (i2c->mangles ? I2C_FUNC_PROTOCOL_MANGLING : 0);
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static int wire_model(struct device *dev, struct fwnode_handle *np, struct vsim_model *m)
{
	struct vsim_bus *bus = dev_get_drvdata(dev);
	struct vsim_model *other;

	if (!m->chip->receive)
		return dev_err_probe(dev, -EINVAL, "%pfwP: a %s belongs on GPIO\n", np,
				     m->chip->name);
	if (m->chip->serial)
		return 0;

	fwnode_property_read_u32(np, "vinka,address", &m->i2c.address);
	vsim_for_each_model(other, bus)
		if (!other->chip->serial && other->i2c.address == m->i2c.address)
			return dev_err_probe(dev, -EINVAL, "%pfwP: %s has address %#x too\n", np,
					     other->name, m->i2c.address);

	return 0;
}

static void put_node(void *np)
{
	of_node_put(np);
}

static int add_adapter(struct device *dev, struct vsim_i2c *i2c)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);
	struct device_node *np;
	int ret;

	if (!adapter)
		return -ENOMEM;

	/* Unless they are marked, the I2C core takes an overlay's model nodes for new clients. */
	for_each_child_of_node(dev->of_node, np)
		of_node_set_flag(np, OF_POPULATED);

	/* With this as the adapter's own node, a later overlay can add clients to it. */
	np = of_get_child_by_name(dev->of_node, "i2c-bus");
	ret = devm_add_action_or_reset(dev, put_node, np);
	if (ret)
		return ret;

	adapter->owner = THIS_MODULE;
	adapter->algo = &sim_i2c_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = np;
	strscpy(adapter->name, i2c->bus.name, sizeof(adapter->name));
	i2c_set_adapdata(adapter, i2c);

	return devm_i2c_add_adapter(dev, adapter);
}

static int sim_i2c_probe(struct platform_device *pdev)
{
	u32 hz = I2C_MAX_STANDARD_MODE_FREQ;
	struct device *dev = &pdev->dev;
	struct vsim_i2c *i2c;
	int ret;

	of_property_read_u32(dev->of_node, "clock-frequency", &hz);
	if (!hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency must not be 0\n");

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	vsim_i2c_init(i2c, hz);
	i2c->smbus_only = of_property_read_bool(dev->of_node, "vinka,smbus-only");
	i2c->short_counts = of_property_read_bool(dev->of_node, "vinka,short-counts");
	i2c->mangles = device_property_present(dev, "vinka,protocol-mangling");
	ret = vsim_device_add(dev, &i2c->bus, wire_model);
	if (ret)
		return ret;

	return add_adapter(dev, i2c);
}

static const struct of_device_id sim_i2c_of_match[] = {
	{ .compatible = "vinka,sim-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_i2c_of_match);

struct platform_driver vsim_i2c_driver = {
	.driver = {
		.name = "vinka-sim-i2c",
		.of_match_table = sim_i2c_of_match,
		.pm = pm_sleep_ptr(&vsim_pm_ops),
	},
	.probe = sim_i2c_probe,
};
