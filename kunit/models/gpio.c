// SPDX-License-Identifier: GPL-2.0-only
/* The simulated GPIO controller, as gpiolib sees it. */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/slab.h>

#include "compat.h"
#include "sim.h"
#include "wires.h"

#define DEFAULT_LINES		32
#define DEFAULT_TRACE_EDGES	16384
#define MAX_TRACE_EDGES		BIT(22)

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	return vsim_wires_call(gpiochip_get_data(gc), VSIM_CALL_GET, line, false);
}

static int sim_gpio_set(struct gpio_chip *gc, unsigned int line, int value)
{
	return vsim_wires_call(gpiochip_get_data(gc), VSIM_CALL_SET, line, value);
}

static void sim_gpio_set_blindly(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_gpio_set(gc, line, value);
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int line)
{
	return vsim_wires_call(gpiochip_get_data(gc), VSIM_CALL_INPUT, line, false);
}

static int sim_gpio_output(struct gpio_chip *gc, unsigned int line, int value)
{
	return vsim_wires_call(gpiochip_get_data(gc), VSIM_CALL_OUTPUT, line, value);
}

static int sim_gpio_output_blindly(struct gpio_chip *gc, unsigned int line, int value)
{
	sim_gpio_output(gc, line, value);

	return 0;
}

/* As on a Raspberry Pi, a line that is given back goes to its pull-down. */
static void sim_gpio_free(struct gpio_chip *gc, unsigned int line)
{
	struct vsim_wires *w = gpiochip_get_data(gc);

	if (w->line[line].pulled_down)
		sim_gpio_input(gc, line);
}

/* The lines have no open-drain mode, so gpiolib makes one by changing the direction. */
static int sim_gpio_config(struct gpio_chip *gc, unsigned int line, unsigned long config)
{
	struct vsim_wires *w = gpiochip_get_data(gc);

	switch (pinconf_to_config_param(config)) {
	case PIN_CONFIG_BIAS_PULL_UP:
		vsim_bus_lock(&w->bus);
		vsim_lines_pull(w, line, true);
		vsim_bus_unlock(&w->bus);
		return 0;
	case PIN_CONFIG_DRIVE_OPEN_DRAIN:
	case PIN_CONFIG_DRIVE_OPEN_SOURCE:
		return -EOPNOTSUPP;
	default:
		return 0;
	}
}

/* gpiolib asks for the direction by itself, so this is not counted as a call by the host. */
static int sim_gpio_direction(struct gpio_chip *gc, unsigned int line)
{
	struct vsim_wires *w = gpiochip_get_data(gc);
	bool is_output;

	vsim_bus_lock(&w->bus);
	is_output = w->line[line].is_output;
	vsim_bus_unlock(&w->bus);

	return is_output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static u32 count_lines(struct device *dev)
{
	u32 lines = DEFAULT_LINES;

	device_property_read_u32(dev, "ngpios", &lines);

	return lines;
}

static int wire_model(struct device *dev, struct fwnode_handle *np, struct vsim_model *m)
{
	static const char *const properties[VSIM_PINS] = {
		[VSIM_CLK] = "vinka,clk-line",
		[VSIM_RD] = "vinka,rd-line",
		[VSIM_DATA] = "vinka,data-line",
		[VSIM_SELECT] = "vinka,select-line",
	};
	DECLARE_BITMAP(used, VSIM_MAX_LINES) = { };
	unsigned int pin;

	if (!m->chip->serial)
		return dev_err_probe(dev, -EINVAL, "%pfwP: a %s belongs on I2C\n", np,
				     m->chip->name);

	for (pin = 0; pin < VSIM_PINS; pin++) {
		bool has_pin = m->chip->pins & BIT(pin);
		u32 line;

		if (fwnode_property_read_u32(np, properties[pin], &line)) {
			if (!has_pin || pin == VSIM_RD)
				continue;
			return dev_err_probe(dev, -EINVAL, "%pfwP: %s is missing\n", np,
					     properties[pin]);
		}
		if (!has_pin)
			return dev_err_probe(dev, -EINVAL, "%pfwP: a %s has no %s\n", np,
					     m->chip->name, properties[pin]);
		if (line >= count_lines(dev) || __test_and_set_bit(line, used))
			return dev_err_probe(dev, -EINVAL, "%pfwP: %s %u is absent or used twice\n",
					     np, properties[pin], line);
		m->pins.line[pin] = line;
	}

	if (m->chip->keypad || vsim_is_acked(m))
		fwnode_property_read_u32(np, "vinka,rise-ns", &m->pins.rise_ns);

	return 0;
}

static void invert(struct vsim_wires *w, const u32 *entry)
{
	w->line[entry[0]].inverted = true;
}

static void pull_down(struct vsim_wires *w, const u32 *entry)
{
	vsim_lines_pull(w, entry[0], false);
}

static void slow_down(struct vsim_wires *w, const u32 *entry)
{
	w->line[entry[0]].lag_ns = entry[1];
}

/* Each entry of the property has @cells cells, of which the first is a line. Not for ACPI. */
static int shape_lines(struct device *dev, struct vsim_wires *w, const char *name, int cells,
		       void (*shape)(struct vsim_wires *w, const u32 *entry))
{
	u32 entry[2];
	int i;

	for (i = 0; !of_property_read_u32_index(dev->of_node, name, i, &entry[i % cells]); i++) {
		if (entry[0] >= count_lines(dev))
			return dev_err_probe(dev, -EINVAL, "%s: no line %u\n", name, entry[0]);
		if (i % cells < cells - 1)
			continue;

		vsim_bus_lock(&w->bus);
		shape(w, entry);
		vsim_bus_reset(&w->bus);
		vsim_bus_unlock(&w->bus);
	}

	return i % cells ? dev_err_probe(dev, -EINVAL, "%s: an entry is cut short\n", name) : 0;
}

static void free_wires(void *w)
{
	kvfree(w);
}

static int add_chip(struct device *dev, struct vsim_wires *w)
{
	struct gpio_chip *gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;

	gc->label = w->bus.name;
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = count_lines(dev);
	gc->can_sleep = w->bus.sleeps;
	gc->free = sim_gpio_free;
	gc->set_config = sim_gpio_config;
	gc->get = sim_gpio_get;
	gc->set = vsim_gpio_setter(gc->set, sim_gpio_set, sim_gpio_set_blindly);
	gc->direction_input = sim_gpio_input;
	gc->direction_output = device_property_present(dev, "vinka,silent-direction") ?
			       sim_gpio_output_blindly : sim_gpio_output;
	gc->get_direction = sim_gpio_direction;

	return devm_gpiochip_add_data(dev, gc, w);
}

static int add_spi(struct device *dev, struct vsim_wires *w)
{
	struct fwnode_handle *np = device_get_named_child_node(dev, "spi");

	if (!np)
		return 0;
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		return vsim_spi_add(dev, np, w, count_lines(dev));

	fwnode_handle_put(np);

	return dev_err_probe(dev, -EOPNOTSUPP, "this kernel has no SPI\n");
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	u32 trace_edges = DEFAULT_TRACE_EDGES;
	struct device *dev = &pdev->dev;
	struct vsim_wires *w;
	int ret;

	if (!count_lines(dev) || count_lines(dev) > VSIM_MAX_LINES)
		return dev_err_probe(dev, -EINVAL, "ngpios must be 1 to %d\n", VSIM_MAX_LINES);

	device_property_read_u32(dev, "vinka,trace-edges", &trace_edges);
	if (trace_edges > MAX_TRACE_EDGES)
		return dev_err_probe(dev, -EINVAL, "vinka,trace-edges must be %lu at most\n",
				     MAX_TRACE_EDGES);

	w = vsim_wires_alloc(trace_edges);
	if (!w)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, free_wires, w);
	if (ret)
		return ret;

	device_property_read_u32(dev, "vinka,call-ns", &w->call_ns);
	w->bus.sleeps = device_property_present(dev, "vinka,sleeping");
	w->posts = device_property_present(dev, "vinka,posted-writes");
	w->forgets = device_property_present(dev, "vinka,state-lost-in-suspend");
	w->caches = device_property_present(dev, "vinka,cached-writes");

	ret = shape_lines(dev, w, "vinka,inverted-lines", 1, invert) ?:
	      vsim_device_add(dev, &w->bus, wire_model) ?:
	      shape_lines(dev, w, "vinka,pulled-down-lines", 1, pull_down) ?:
	      shape_lines(dev, w, "vinka,slow-lines", 2, slow_down);
	if (ret)
		return ret;

	vsim_debugfs_add_trace(w);

	return add_chip(dev, w) ?: add_spi(dev, w);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = "vinka,sim-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_gpio_of_match);

struct platform_driver vsim_gpio_driver = {
	.driver = {
		.name = "vinka-sim-gpio",
		.of_match_table = sim_gpio_of_match,
		.pm = pm_sleep_ptr(&vsim_pm_ops),
	},
	.probe = sim_gpio_probe,
};
