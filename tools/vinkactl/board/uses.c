// SPDX-License-Identifier: GPL-2.0-only
/* The pins that the nodes of a device tree ask for. */
#include <stdlib.h>
#include <string.h>

#include "uses.h"

struct uses {
	struct node *tree;
	struct pin_use *list;
	int count;
};

static void use(struct uses *uses, struct node *node, const char *property,
		const struct node *controller, unsigned int offset)
{
	struct pin_use new = { { node_path(controller), offset }, node, property };

	APPEND(uses->list, uses->count, new);
}

static void use_gpios(struct uses *uses, struct node *node, const struct property *list)
{
	for (int at = 0; at < property_cells(list); at++) {
		struct node *controller = node_by_phandle(uses->tree, property_cell(list, at));
		uint32_t offset = property_cell(list, at + 1);
		uint32_t size = property_number(controller, "#gpio-cells", 0);

		/* Stop at a phandle that is no GPIO controller. A 0 is just an unused entry. */
		if (property_cell(list, at) && (!size || size > (uint32_t)property_cells(list)))
			return;
		if (pin_number_cells(controller) == 2)
			offset = offset * SUNXI_BANK + property_cell(list, at + 2);
		if (pin_number_cells(controller))
			use(uses, node, list->name, controller, offset);
		at += size;
	}
}

/* A Pi 5 names the pins of a group "gpio2" and so on, and may divide a group into parts. */
static void use_named_pins(struct uses *uses, struct node *node, const struct node *controller,
			   const struct node *group)
{
	for (const char **name = property_strings(group, "pins"); *name; name++)
		if (starts_with(*name, "gpio"))
			use(uses, node, "pinctrl-0", controller, atoi(*name + strlen("gpio")));
	for (const struct node *part = group->children; part; part = part->next)
		use_named_pins(uses, node, controller, part);
}

/*
 * Add the pins of the groups that a pinctrl-0 property lists. That works only on a
 * Raspberry Pi: other trees do not say which GPIOs a group has.
 */
static void use_groups(struct uses *uses, struct node *node, const struct property *list)
{
	for (int at = 0; at < property_cells(list); at++) {
		struct node *group = node_by_phandle(uses->tree, property_cell(list, at));
		const struct property *pins = property_find(group, "brcm,pins");

		/* A controller that lists its own group only sets defaults for idle pins. */
		if (!group || !group->parent || group->parent == node)
			continue;
		for (int i = 0; i < property_cells(pins); i++)
			use(uses, node, list->name, group->parent, property_cell(pins, i));
		if (node_is_compatible(group->parent, PI_CONTROLLERS))
			use_named_pins(uses, node, group->parent, group);
	}
}

/*
 * List the pins that the enabled nodes of @tree name, and return their number. On most boards the
 * tree does not show which pins a UART or the like takes: pin_function_holder() tells that.
 */
int pin_uses(struct node *tree, struct pin_use **list)
{
	struct uses uses = { tree };

	for (struct node *node = tree; node; node = node_after(node)) {
		if (!node_is_enabled(node) || property_find(node, "gpio-hog") ||
		    starts_with(node->name, "__") || !strcmp(node->name, "aliases"))
			continue;
		for (struct property *prop = node->properties; prop; prop = prop->next) {
			const char *name = prop->name, *last = strrchr(name, '-');

			if (!strcmp(name, "pinctrl-0"))
				use_groups(&uses, node, prop);
			else if (is_one_of(last ? last + 1 : name, "gpios|gpio") &&
				 !ends_with(name, "nr-gpios"))
				use_gpios(&uses, node, prop);
		}
	}
	*list = uses.list;
	return uses.count;
}
