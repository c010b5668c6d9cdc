// SPDX-License-Identifier: GPL-2.0-only
/* Pins and addresses that are taken. Most pin controllers would hand a pin over with no error. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "board/gpio.h"
#include "checks.h"

/* Refuse to go on, or only warn if we are forced to. */
void object(bool force, const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		die("out of memory");
	va_end(args);
	if (!force)
		die("%s\nNothing was changed. --force overrides this.", text);
	printf("Warning: %s\n", text);
}

static char *user_name(const struct node *node)
{
	return node_is_display(node) ? format("the display %s", node_display_name(node)) :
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

/* One of our own displays may have it only until the reboot: the next tree tells. */
static char *running_holder(struct pin pin)
{
	struct pin_use *uses;

	for (int i = pin_uses(tree_live(), &uses); i--;)
		if (pin_equal(uses[i].pin, pin) && node_is_compatible(uses[i].node, "vinka,*"))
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
		object(force, "%s, wanted for %s, is in use by %s.", name, use->property, holder);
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
	/* Whoever has only forgotten sudo must not be taught to add --force. */
	if (!force && !dry_run && ends_with(blind_spot, strerror(EACCES)))
		die("%s. Use sudo.", blind_spot);
	object(force || dry_run, "cannot tell whether the pins are free, because %s.\n%s",
	       blind_spot, "That needs root, and debugfs at /sys/kernel/debug.");
}

void check_address(const struct node *display, bool force)
{
	uint32_t address = property_number(display, "reg", 0);

	for (struct node *other = display->parent->children; other; other = other->next)
		if (address && other != display && node_is_enabled(other) &&
		    property_number(other, "reg", 0) == address)
			object(force, "the address %#x is in use by %s.", address,
			       user_name(other));
}
