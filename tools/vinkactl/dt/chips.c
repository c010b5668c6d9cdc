// SPDX-License-Identifier: GPL-2.0-only
/* The chips that the drivers know, by their markings and by their nodes in a tree. */
#include <string.h>

#include "chips.h"

#define VENDORS	"vinka|titanmec|fdhisi|holtek|princeton|wxicore"

/* Each chip by the name of its overlay, and the other markings that mean the same chip */
static const struct {
	const char *name, *look_alikes;
} chips[] = {
	{ "vk1620b", "tm1620" },
	{ "vk1q68d", "tm1628|tm1668|tm1620b|fd628|pt6964|aip1628|vk1628|ht1628b" },
	{ "vk1640", "tm1640|tm1640b|aip1640" },
	{ "vk16d32", "" },
	{ "vk1620", "ht1620" },
	{ "vk1621", "ht1621|tm1621|tm1621c|et1621" },
	{ "vk1622", "ht1622|tm1622" },
	{ "tm1637", "" },
	{ "tm1638", "" },
	{ "tm1618", "aip1618" },
	{ "fd620", "" },
	{ "tm1650", "fd650|aip650" },
	{ "fd6551", "" },
	{ "fd655", "" },
};

/*
 * Chips that we do not drive but that users may ask for, and their module in mainline
 * Linux, if any
 */
static const struct {
	const char *markings, *module;
} others[] = {
	{ "ht16k33|vk16k33", "ht16k33" },
	{ "max6958|max6959", "max6959" },
	{ "hd44780", "hd44780" },
	{ "max7219|max7221|hbs658|tm1621d|tm1630|tm1636|tm1651|tm1652|tm1680" },
	{ "vk1623|vk1625|vk1626|ht1623|ht1625|ht1626|ht1632" },
};

/* Our name for the chip that has this @marking, in either case. NULL if we do not drive it. */
const char *chip_by_marking(const char *marking)
{
	for (int i = 0; i < ARRAY_SIZE(chips); i++)
		if (is_one_of(marking, chips[i].name) || is_one_of(marking, chips[i].look_alikes))
			return chips[i].name;
	return NULL;
}

/* A sentence for the owner of a well-known chip that we do not drive. NULL for any other word. */
const char *chip_not_driven(const char *marking)
{
	for (int i = 0; i < ARRAY_SIZE(others); i++)
		if (is_one_of(marking, others[i].markings))
			return format("these drivers do not support the %s.%s", marking,
				      !others[i].module ? "" :
				      format(" Mainline Linux has a driver for it: %s.",
					     others[i].module));
	return NULL;
}

/* Whether @chip answers at other addresses than its own, and so upsets its neighbours on I2C. */
bool chip_needs_own_bus(const char *chip)
{
	return is_one_of(chip, "tm1650|fd6551|fd655");
}

/*
 * Our name for the chip of @node, or NULL if it is not a display of ours. A Vinka chip that we do
 * not know counts too, so that a misspelt compatible string can be reported.
 */
const char *node_chip(const struct node *node)
{
	for (const char **each = property_strings(node, "compatible"); *each; each++) {
		const char *comma = strchr(*each, ',');

		if (comma && is_one_of(up_to(*each, ","), VENDORS) && chip_by_marking(comma + 1))
			return chip_by_marking(comma + 1);
		if (starts_with(*each, "vinka,vk"))
			return comma + 1;
	}
	return NULL;
}

bool node_is_display(const struct node *node)
{
	return property_find(node, "compatible") && node_chip(node);
}

/* Whether @node is a chip of ours, or a bus that such chips share. */
bool node_is_ours(const struct node *node)
{
	return node_is_display(node) || node_is_compatible(node, SHARED_BUS);
}

/*
 * Whether @node is ours and is meant to run. Unlike node_is_enabled(), this ignores the
 * status of a parent that is not ours, so that doctor can report a display on an I2C or SPI
 * bus that is turned off.
 */
bool node_is_wanted(const struct node *node)
{
	return node_is_ours(node) &&
	       is_one_of(property_string(node, "status") ?: "okay", "okay|ok") &&
	       (!node_is_ours(node->parent) || node_is_wanted(node->parent));
}

/* Whether @node is a bit-banged bus, whose node names the GPIOs that its children are wired to. */
bool node_is_gpio_bus(const struct node *node)
{
	return node_is_compatible(node, SHARED_BUS "|i2c-gpio|spi-gpio");
}

/* The name of a display under /sys/class/leds. */
char *node_display_name(const struct node *node)
{
	const char *label = property_string(node, "label");

	return label ? format("%s", label) : up_to(node->name, "@");
}
