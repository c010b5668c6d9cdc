// SPDX-License-Identifier: GPL-2.0-only
/* Pins and addresses that are taken. Most pin controllers would hand a pin over with no error. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "board/uses.h"
#include "dt/chips.h"
#include "conflicts.h"

/* Die with this message, or only print it as a warning if the user gave --force. */
void refuse_unless_forced(bool force, const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vformat(fmt, args);
	va_end(args);
	if (!force)
		die("%s\nNothing was changed. --force overrides this.", text);
	printf("Warning: %s\n", text);
}

/* The display that has the pins of @node: the node itself, or the first on its bus. Or NULL. */
static const struct node *display_of(const struct node *node)
{
	if (node_is_gpio_bus(node))
		node = node->children;
	return node_is_display(node) ? node : NULL;
}

static char *user_name(const struct node *node)
{
	return display_of(node) ? format("the display %s", node_display_name(display_of(node))) :
				  node_path(node);
}

static bool has_use(struct node *tree, const struct pin_use *use)
{
	struct pin_use *uses;

	for (int i = pin_uses(tree, &uses); i--;)
		if (pin_equal(uses[i].pin, use->pin) && !strcmp(uses[i].property, use->property) &&
		    !strcmp(node_path(uses[i].node), node_path(use->node)))
			return true;
	return false;
}

/* Who has @pin now, or NULL. A display does not count: the next boot's tree shows if it stays. */
static char *running_holder(struct pin pin)
{
	struct pin_use *uses;

	for (int i = pin_uses(tree_live(), &uses); i--;)
		if (pin_equal(uses[i].pin, pin) && display_of(uses[i].node))
			return NULL;
	return pin_function_holder(pin) ?: pin_gpio_holder(pin);
}

static void check_use(const struct pin_use *use, struct node *tree, bool force)
{
	char *holder = running_holder(use->pin), *name = pin_name(use->pin);
	struct pin_use *uses;

	if (!pin_exists(use->pin))
		die("%s names %s, and there is no such line.", use->property, name);

	for (int i = pin_uses(tree, &uses); i--;) {
		const struct pin_use *other = &uses[i];

		if (!pin_equal(other->pin, use->pin))
			continue;
		if (other->node != use->node)
			holder = holder ?: user_name(other->node);
		else if (strcmp(other->property, use->property) &&
			 ends_with(other->property, "gpios") && ends_with(use->property, "gpios"))
			die("%s and %s are both %s.", use->property, other->property, name);
	}
	if (holder)
		refuse_unless_forced(force, "%s, wanted for %s, is in use by %s.", name,
				     use->property, holder);
}

/* Check each pin that the tree @after uses in a way that the one @before did not. */
void check_pins(struct node *before, struct node *after, bool force, bool dry_run)
{
	struct pin_use *uses;
	int count = pin_uses(after, &uses);
	const char *blind_spot;
	bool any = false;

	for (int i = 0; i < count; i++) {
		if (!has_use(before, &uses[i])) {
			check_use(&uses[i], after, force);
			any = true;
		}
	}
	blind_spot = any ? pin_blind_spot() : NULL;
	if (!blind_spot)
		return;
	/* If the only trouble is a missing sudo, say that, and do not suggest --force. */
	if (!force && !dry_run && ends_with(blind_spot, strerror(EACCES)))
		die("%s. Use sudo.", blind_spot);
	refuse_unless_forced(force || dry_run,
			     "cannot tell whether the pins are free, because %s.\n%s", blind_spot,
			     "That needs root, and debugfs at /sys/kernel/debug.");
}

/* Check that no other device on the bus of @display has its address, or is upset by it. */
void check_address(const struct node *display, bool force)
{
	uint32_t address = property_number(display, "reg", 0);

	if (!property_find(display, "reg"))
		return;
	for (struct node *other = display->parent->children; other; other = other->next) {
		const struct node *greedy = display;

		if (other == display || !node_is_enabled(other) || !property_find(other, "reg"))
			continue;
		if (property_number(other, "reg", 0) == address)
			refuse_unless_forced(force, "the address %#x is in use by %s.", address,
					     user_name(other));
		if (node_is_display(other) && chip_needs_own_bus(node_chip(other)))
			greedy = other;
		if (chip_needs_own_bus(node_chip(greedy)))
			printf("Warning: %s is on that bus too. %s\n%s\n", user_name(other),
			       format("A %s answers at many addresses,", node_chip(greedy)),
			       "and needs a bus of its own. Its clk= and data= make one.");
	}
}
