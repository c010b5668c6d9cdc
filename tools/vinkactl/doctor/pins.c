// SPDX-License-Identifier: GPL-2.0-only
/* The pins that the running displays have, and whether anything else has them too. */
#include <stdio.h>
#include <string.h>

#include "board/device.h"
#include "board/uses.h"
#include "dt/chips.h"
#include "doctor.h"

#define GPIO_ACTIVE_LOW	BIT(0)

/* Whether @use is one of the wires to the chip of @node: its own, or one of its bus. */
static bool is_wire_of(const struct pin_use *use, const struct node *node)
{
	return ends_with(use->property, "-gpios") &&
	       (use->node == node || (use->node == node->parent && node_is_gpio_bus(use->node)));
}

/* Whether the pin controller's @holder is @node's own device or its bus, by a pinctrl-0. */
static bool is_itself(const char *holder, const struct node *node)
{
	for (; node->parent; node = node->parent) {
		const char *device = device_at_path(node_path(node));

		if (device && starts_with(holder, format("%s (", path_name(device))))
			return true;
	}
	return false;
}

/* Who else has the pin of @use, which is a wire of @node; or NULL. */
static const char *other_holder(const struct pin_use *use, const struct node *node)
{
	const char *holder = pin_function_holder(use->pin);
	struct pin_use *uses;

	if (holder && !is_itself(holder, node))
		return holder;
	/* A driver that is bound has got its lines from gpiolib, which gives each out once. */
	if (device_driver(device_at_path(node_path(use->node))))
		return NULL;

	for (int i = pin_uses(tree_live(), &uses); i--;)
		if (uses[i].node != use->node && pin_equal(uses[i].pin, use->pin) &&
		    device_driver(device_at_path(node_path(uses[i].node))))
			return node_path(uses[i].node);
	return pin_gpio_holder(use->pin);
}

/* A select that is flagged active high is right only behind an inverter. */
static void check_polarity(const struct pin_use *use)
{
	const struct property *gpio = property_find(use->node, use->property);

	if (!node_is_display(use->node) || !is_one_of(use->property, "stb-gpios|cs-gpios") ||
	    property_cell(gpio, property_cells(gpio) - 1) & GPIO_ACTIVE_LOW)
		return;
	note("%s of %s is flagged active high, but the chip's pin is active low.", use->property,
	     node_path(use->node));
	advise("Unless there is an inverter on the wire, the panel stays dark. Make the last");
	advise("number of that property 1, which is GPIO_ACTIVE_LOW.");
}

/*
 * Returns whether the pins of @node are its alone. Most pin controllers hand over a pin that is
 * in use with no error, so this is worth asking even if the driver is bound.
 */
bool check_pins_of(const struct node *node)
{
	struct pin_use *uses;
	int count = pin_uses(tree_live(), &uses), before = report_faults();

	for (const struct pin_use *use = uses; use < uses + count; use++) {
		const char *holder;

		/* A shared bus is checked once, and not for each of its chips. */
		if (!is_wire_of(use, node) ||
		    (use->node != node && node_is_compatible(use->node, SHARED_BUS)))
			continue;
		if (pin_blind_spot())
			note_unchecked("whether I2C, a UART or the like is using a display's pins");
		check_polarity(use);
		holder = other_holder(use, node);
		if (!holder)
			continue;
		fault("%s of %s is %s, which %s is using.", use->property, node_path(use->node),
		      pin_name(use->pin), holder);
		advise("Turn that off, or move the wire to a free pin. For the new pin, take the");
		advise("display out with \"sudo vinkactl remove\", and add it again.");
	}
	return report_faults() == before;
}

static void print_pins_of(const struct node *node, const struct pin_use *uses, int count)
{
	printf("  %s, a %s:\n", node_display_name(node), node_chip(node));
	for (const struct pin_use *use = uses; use < uses + count; use++)
		if (is_wire_of(use, node))
			printf("    %-5s %s\n", up_to(use->property, "-"), pin_name(use->pin));
	if (property_find(node, "reg") && !node_is_compatible(node->parent, SHARED_BUS))
		printf("    at %#x on %s\n", property_number(node, "reg", 0),
		       node_path(node->parent));
}

/* Say where the running kernel takes each display to be, for the user to compare with the wires. */
void print_running_pins(void)
{
	const char *heading = "\nThe running kernel has these displays and pins:\n";
	struct pin_use *uses;
	int count = pin_uses(tree_live(), &uses);

	for (struct node *node = tree_live(); node; node = node_after(node)) {
		if (!node_is_display(node) || !node_is_wanted(node))
			continue;
		fputs(heading, stdout);
		heading = "";
		print_pins_of(node, uses, count);
	}
}
