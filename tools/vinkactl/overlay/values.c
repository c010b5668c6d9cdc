// SPDX-License-Identifier: GPL-2.0-only
/* Values that the driver would refuse, found before the reboot and not after it. */
#include <stdlib.h>
#include <string.h>

#include "dt/chips.h"
#include "values.h"

/* The driver's limits on a label and on a message, in bytes */
#define MAX_LABEL	48
#define MAX_MESSAGE	4000

/* The limits of the schemas in dt-bindings/, which values.awk turns into rows */
static const struct limit {
	const char *chips;	/* empty for all */
	const char *node;	/* empty for the chip's own */
	const char *property;
	enum { LEAST, MOST, LISTED } kind;
	const char *values;
} limits[] = {
#include "limits.inc"
};

struct check {
	const struct node *display;
	const struct parameter *parameters;
};

/* What a message calls @property: the name of the parameter that sets it, if there is one. */
static const char *name_of(const struct check *check, const char *property)
{
	for (const struct parameter *each = check->parameters; each->name; each++)
		if (each->property && !strcmp(each->property, property))
			return each->name;
	return property;
}

static bool applies(const struct limit *limit, const struct check *check, const struct node *node)
{
	return (!*limit->chips || node_is_compatible(check->display, limit->chips)) &&
	       !strcmp(limit->node, node == check->display ? "" : node->name);
}

/* Whether a value of a schema is a number. The font 8x8 starts with a figure, but is a string. */
static bool is_number(const char *value)
{
	char *end;

	strtoul(value, &end, 0);
	return !*end;
}

static void check_limits(const struct check *check, const struct node *node,
			 const struct property *property)
{
	uint32_t number = property_cell(property, 0), least = 0, most = UINT32_MAX;
	const char **listed = split("", ""), *value, *allowed;
	bool has_range = false;

	for (const struct limit *limit = limits; limit < limits + ARRAY_SIZE(limits); limit++) {
		uint32_t bound = strtoul(limit->values, NULL, 0);

		if (strcmp(limit->property, property->name) || !applies(limit, check, node))
			continue;
		if (limit->kind == LISTED)
			listed = split(format("%s|%s", join(listed, "|"), limit->values), "|");
		else if (limit->kind == LEAST && bound > least)
			least = bound;
		else if (limit->kind == MOST && bound < most)
			most = bound;
		has_range |= limit->kind != LISTED;
	}

	if (has_range ? number >= least && number <= most : !*listed)
		return;
	for (const char **each = listed; *each; each++)
		if (is_number(*each) ? strtoul(*each, NULL, 0) == number :
				       !strcmp(*each, property->value.data))
			return;

	value = *listed && !is_number(*listed) ? property->value.data :
		format(*listed && starts_with(*listed, "0x") ? "%#x" : "%u", number);
	allowed = !has_range ? "" : most == UINT32_MAX ? format("%u or more", least) :
				    format("from %u to %u", least, most);
	die("%s is %s; it must be %s%s%s.", name_of(check, property->name), value,
	    join(listed, " or "), *listed && has_range ? ", or " : "", allowed);
}

static void check_no_more(const struct check *check, const char *property, const char *ceiling)
{
	uint32_t value = property_number(check->display, property, 0);
	uint32_t most = property_number(check->display, ceiling, UINT32_MAX);

	if (value > most)
		die("%s is %u; it must be no more than %s, which is %u.", name_of(check, property),
		    value, name_of(check, ceiling), most);
}

/* Check the rules that a schema cannot express, or that values.awk cannot read from one. */
static void check_the_rest(const struct check *check)
{
	const struct node *display = check->display;
	const char *label = node_display_name(display);

	if (!*label || *label == '.' || strchr(label, '/') || strlen(label) > MAX_LABEL)
		die("label is \"%s\"; it must have 1 to %d bytes, no slash and no leading dot.",
		    label, MAX_LABEL);
	if (strlen(property_string(display, "vinka,default-message") ?: "") > MAX_MESSAGE)
		die("the message has more than %d bytes.", MAX_MESSAGE);

	check_no_more(check, "default-brightness", "max-brightness");
	check_no_more(check, "vinka,num-digits", "vinka,num-grids");
	if (property_find(display, "vinka,watchdog") &&
	    property_number(display, "vinka,timebase-hz", 0))
		die("the watchdog and the time base share one pin: choose one of them.");
	if (property_number(display, "vinka,num-digits", 0) &&
	    (node_child(display, "digits") || node_child(display, "matrix")))
		die("%s would have two panels. Under a panel's overlay, the chip needs digits=0.",
		    label);
}

/* Die if the driver would refuse a value of @display. */
void check_values(const struct node *display, const struct parameter *parameters)
{
	const struct check check = { display, parameters };

	for (struct property *each = display->properties; each; each = each->next)
		check_limits(&check, display, each);
	for (struct node *child = display->children; child; child = child->next)
		for (struct property *each = child->properties; each; each = each->next)
			check_limits(&check, child, each);
	check_the_rest(&check);
}
