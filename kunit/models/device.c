// SPDX-License-Identifier: GPL-2.0-only
/* A controller as a device: the models in its firmware node, their lifetime, and suspend. */

#include <linux/device.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "control.h"
#include "sim.h"

static void free_models(void *bus)
{
	vsim_bus_free_models(bus);
}

static void remove_folders(void *bus)
{
	vsim_debugfs_del(bus);
}

static void unlist(void *bus)
{
	vsim_list_del(bus);
}

/* A probe meets these faults before any test could write to the control file. */
static int inject_first_faults(struct device *dev, struct fwnode_handle *np, struct vsim_model *m)
{
	char unplug[] = "unplug", swap[] = "swap";

	if (fwnode_property_present(np, "vinka,unplugged"))
		vsim_model_control(m, unplug);
	if (fwnode_property_present(np, "vinka,swapped") && vsim_model_control(m, swap))
		return dev_err_probe(dev, -EINVAL, "%pfwP: its wires cannot be swapped\n", np);

	return 0;
}

static int add_model(struct device *dev, struct vsim_bus *bus, struct fwnode_handle *np,
		     vsim_wire_fn wire)
{
	struct vsim_model *m;
	const char *chip;
	u32 seed = 1;
	int ret;

	if (fwnode_property_read_string(np, "vinka,model", &chip))
		return 0;

	fwnode_property_read_u32(np, "vinka,seed", &seed);
	m = vsim_model_alloc(chip, fwnode_get_name(np), seed);
	if (IS_ERR(m))
		return dev_err_probe(dev, PTR_ERR(m), "%pfwP: cannot make a model of \"%s\"\n", np,
				     chip);

	fwnode_property_read_u32(np, "vinka,max-clock-hz", &m->max_clock_hz);
	fwnode_property_read_u32(np, "vinka,max-read-hz", &m->max_read_hz);
	fwnode_property_read_u32(np, "vinka,max-phase-ns", &m->max_phase_ns);
	fwnode_property_read_u32(np, "vinka,rc-percent", &m->lcd_board.rc_percent);
	fwnode_property_read_u32(np, "vinka,crystal-start-ms", &m->lcd_board.crystal_start_ms);
	m->lcd_board.crystal = fwnode_property_present(np, "vinka,crystal");
	m->lcd_board.external_clock = fwnode_property_present(np, "vinka,external-clock");
	m->pins.expects_stray_edge = fwnode_property_present(np, "vinka,stray-first-edge");
	m->no_ack = fwnode_property_present(np, "vinka,no-ack");
	fwnode_property_read_u32(np, "vinka,start-ms", &m->start_ms);
	m->loses_power_in_suspend = fwnode_property_present(np, "vinka,power-lost-in-suspend");
	if (!vsim_supply_starts_on(to_of_node(np)))
		m->outages = VSIM_SUPPLY_OFF;

	ret = wire(dev, np, m);
	if (ret) {
		kvfree(m);
		return ret;
	}

	vsim_bus_attach(bus, m);

	return inject_first_faults(dev, np, m) ?: vsim_supply_add(dev, to_of_node(np), m);
}

/**
 * vsim_device_add() - give a controller its models and folders, until its device is unbound
 * @dev: the device
 * @bus: the controller, which becomes the driver data
 * @wire: connects each model
 *
 * Return: 0 or an errno.
 */
int vsim_device_add(struct device *dev, struct vsim_bus *bus, vsim_wire_fn wire)
{
	struct fwnode_handle *np;
	int ret;

	dev_set_drvdata(dev, bus);
	if (strscpy(bus->name, fwnode_get_name(dev_fwnode(dev)), sizeof(bus->name)) < 0)
		return dev_err_probe(dev, -EINVAL, "the node's name is too long\n");

	ret = devm_add_action_or_reset(dev, free_models, bus);
	if (ret)
		return ret;

	device_for_each_child_node(dev, np) {
		ret = add_model(dev, bus, np, wire);
		if (ret) {
			fwnode_handle_put(np);
			return ret;
		}
	}

	ret = devm_add_action_or_reset(dev, remove_folders, bus);
	if (ret)
		return ret;

	ret = vsim_debugfs_add(bus);
	if (ret)
		return dev_err_probe(dev, ret, "cannot make the folders: do all names differ?\n");

	vsim_list_add(bus);

	return devm_add_action_or_reset(dev, unlist, bus);
}

static int vsim_suspend(struct device *dev)
{
	vsim_bus_suspend(dev_get_drvdata(dev), true);

	return 0;
}

static int vsim_resume(struct device *dev)
{
	vsim_bus_suspend(dev_get_drvdata(dev), false);

	return 0;
}

/* The tests suspend with pm_test at "devices", which never reaches the late callbacks. */
const struct dev_pm_ops vsim_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(vsim_suspend, vsim_resume)
};
