// SPDX-License-Identifier: GPL-2.0-only
/* Making an overlay and its settings into an overlay for this board. */
#include <ctype.h>
#include <string.h>

#include "board/gpio.h"
#include "boot/boot.h"
#include "dt/dtbo.h"
#include "checks.h"
#include "tailor.h"

/* Of the labels that we give. One in the running tree may be gone at the next boot. */
#define OUR_LABEL	"vinka_"

#define MAX_NAME	40
#define PI_HEADER_BUS	"i2c@7e804000"

struct tailor {
	struct tailored result;
	bool force;
	/* The original names a Pi's pins, and this is another board. */
	bool foreign;
	/* The firmware can do what we have done so far, with these settings. */
	bool plain;
	const char **settings;
	int num_settings;
};

/* The board's own label for @node, or NULL. Of several, it is @preferred if that is one. */
static const char *label_of(const struct node *node, const char *preferred)
{
	const struct node *symbols = node_child(tree_live(), "__symbols__");

	if (!symbols)
		return NULL;
	if (node_by_label(tree_live(), preferred) == node)
		return preferred;
	for (struct property *symbol = symbols->properties; symbol; symbol = symbol->next)
		if (!starts_with(symbol->name, OUR_LABEL) &&
		    !strcmp(symbol->value.data, node_path(node)))
			return symbol->name;
	return NULL;
}

/*
 * A loader finds a label's phandle through the path in __symbols__, so an earlier overlay can
 * supply a label that the tree lacks. The phandle's number is never ours to write.
 */
static const char *give_label(struct tailor *tailor, const struct node *node)
{
	char *label = format(OUR_LABEL "%s", node_path(node) + 1);
	struct node *fragment;

	if (!property_find(node, "phandle"))
		die("an overlay cannot name %s: the tree has no label or phandle for it.\n%s",
		    node_path(node),
		    "Use another controller's pins, or a tree compiled with \"dtc -@\".");
	for (char *c = label; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '_';

	if (!tailor->result.labels) {
		tailor->result.labels = node_add(NULL, "");
		fragment = node_add(tailor->result.labels, "fragment@0");
		property_set_string(fragment, "target-path", "/");
		node_add(node_add(fragment, "__overlay__"), "__symbols__");
	}
	property_set_string(node_at(tailor->result.labels, "/fragment@0/__overlay__/__symbols__"),
			    label, node_path(node));
	return label;
}

static void refer_to(struct node *node, const char *name, const char *label)
{
	struct property *property = property_set(node, name, "\xff\xff\xff\xff", CELL);

	APPEND(property->references, property->num_references, (struct reference){ 0, label });
}

/* Write the parameter's specifier anew for @pin, with the flags that it has. */
static void wire(struct tailor *tailor, const struct parameter *parameter, struct pin pin)
{
	struct node *node = parameter->node, *controller = node_at(tree_live(), pin.controller);
	const struct property *old = property_find(node, parameter->property);
	uint32_t cells[3], flags = property_cell(old, property_cells(old) - 1);
	const char *label = label_of(controller, "gpio") ?: give_label(tailor, controller);
	int count = pin_to_cells(pin, cells);

	if (!count)
		die("it is not known how a tree names the lines of %s.\n%s", pin.controller,
		    "Write the overlay yourself, and add that file.");
	cells[count] = flags;
	refer_to(node, parameter->property, label);
	for (int i = 0; i <= count; i++)
		property_patch(node, parameter->property, (i + 1) * CELL, CELL, cells[i]);
	tailor->plain &= controller == pin_pi_controller() && !strcmp(label, "gpio");
}

static const char *set_pin(struct tailor *tailor, const struct parameter *parameter,
			   const char **value)
{
	struct node *node = parameter->node;
	const char *problem, *old_name = node->name, *controller;
	struct pin pin = pin_parse(*value, &problem);

	if (problem)
		return problem;
	*value = format("%u", pin.offset);
	problem = parameter_set(tailor->result.overlay, parameter->name, *value);
	wire(tailor, parameter, pin);

	/* A node that is named after its pin needs the controller too, where there are several. */
	controller = strrchr(pin.controller, '@') ?: strrchr(pin.controller, '/');
	if (node->name != old_name && strchr(node->name, '@') &&
	    node_at(tree_live(), pin.controller) != pin_pi_controller())
		node->name = format("%.*s-%s-%u", (int)strcspn(node->name, "@"), node->name,
				    split(controller, "@/,")[0], pin.offset);
	return problem;
}

/* An I2C bus by its number, its label or its path. On a Pi, a number is that of the pins. */
struct node *tailor_bus(const char *text)
{
	struct node *tree = tree_live(), *bus;
	char *alias = format("i2c%s", text);
	uint32_t number;

	if (!parameter_number(text, &number))
		return node_at(tree, text) ?: node_by_label(tree, text);
	if (!board_is_pi())
		return node_of_device(format("/sys/bus/i2c/devices/i2c-%u", number)) ?:
		       node_at(tree, alias);

	bus = node_at(tree, alias) ?: node_by_label(tree, alias);
	return bus ?: number == 1 ? node_at(tree, "/soc/" PI_HEADER_BUS) : NULL;
}

static void aim(struct node *fragment, const struct node *target, const char *preferred)
{
	const char *label = label_of(target, preferred);

	property_delete(fragment, "target");
	property_delete(fragment, "target-path");
	if (label)
		refer_to(fragment, "target", label);
	else
		property_set_string(fragment, "target-path", node_path(target));
}

static const char *set_bus(struct tailor *tailor, const struct parameter *parameter,
			   const char *value)
{
	struct node *bus = tailor_bus(value);
	const char *alias;

	if (!bus || property_number(bus, "#address-cells", 1) != 1 || !strstr(bus->name, "i2c"))
		return "this board has no such I2C bus. \"i2cdetect -l\" lists them";
	/* Turning it on would take pins that we cannot check. */
	if (!node_is_enabled(bus) && !board_is_pi())
		object(tailor->force, "the bus %s is off. Enable its own overlay first.",
		       node_path(bus));

	tailor->plain &= !parameter_set(tailor->result.overlay, parameter->name, value);
	alias = property_string(parameter->node, "target-path");
	tailor->plain &= node_at(tree_live(), alias) == bus;
	aim(parameter->node, bus, format("i2c%s", value));
	return NULL;
}

static const char *names_of(const struct parameter *parameters)
{
	const char *names = parameters->name ?: "none";

	while (parameters->name && (++parameters)->name)
		names = format("%s, %s", names, parameters->name);
	return names;
}

static bool is_given(const struct tailor *tailor, const char *name)
{
	for (int i = 0; i < tailor->num_settings; i++)
		if (!strcmp(split(tailor->settings[i], "=")[0], name))
			return true;
	return false;
}

static void set(struct tailor *tailor, const char *setting)
{
	const char *name = strndup(setting, strcspn(setting, "=")), *problem;
	const struct parameter *parameter = parameter_find(tailor->result.overlay, name);
	const char *value = setting[strlen(name)] ? setting + strlen(name) + 1 : NULL;
	uint32_t number;

	for (const char *c = setting; *c; c++)
		if (iscntrl((unsigned char)*c))
			die("a setting cannot hold a newline, or any other control character.");
	if (!parameter)
		die("%s has no parameter \"%s\". It has %s.", tailor->result.name, name,
		    names_of(tailor->result.parameters));
	if (is_given(tailor, name))
		die("%s is given twice.", name);
	if (!value && parameter->kind != PARAMETER_SWITCH)
		die("%s needs a value, as in %s=VALUE.", name, name);

	/* The firmware would take 010 for octal, and knows its words in lower case only. */
	if (parameter->kind == PARAMETER_NUMBER && parameter_number(value, &number))
		value = format(starts_with(value, "0x") ? "%#x" : "%u", number);
	else if (parameter->kind == PARAMETER_SWITCH && value)
		tailor->plain &= !strpbrk(value, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");

	if (parameter->kind == PARAMETER_PIN)
		problem = set_pin(tailor, parameter, &value);
	else if (parameter->kind == PARAMETER_BUS)
		problem = set_bus(tailor, parameter, value);
	else
		problem = parameter_set(tailor->result.overlay, name, value ?: "on");
	if (problem)
		die("%s: %s.", setting, problem);
	APPEND(tailor->settings, tailor->num_settings, value ? format("%s=%s", name, value) : name);
}

/* A default pin or bus is the Pi's. Its tree may lack the label that the overlay has for it. */
static void keep_default(struct tailor *tailor, const struct parameter *parameter)
{
	bool is_pin = parameter->kind == PARAMETER_PIN;
	const struct property *old = property_find(parameter->node,
						   is_pin ? parameter->property : "target");
	const struct reference *to = property_reference(old, 0);
	struct node *found;

	if (tailor->foreign)
		die("%s needs %s=%s: only a Raspberry Pi has default pins.\n%s",
		    tailor->result.name, parameter->name, is_pin ? "LINE" : "NUMBER",
		    is_pin ? "Give a line's name or such as gpiochip1:5. gpioinfo shows both." :
			     "\"i2cdetect -l\" lists the buses.");
	if (!to || !to->label || node_by_label(tree_live(), to->label))
		return;

	tailor->plain = false;
	if (is_pin && !strcmp(to->label, "gpio") && pin_pi_controller()) {
		wire(tailor, parameter,
		     (struct pin){ node_path(pin_pi_controller()), property_cell(old, 1) });
	} else if (!is_pin && starts_with(to->label, "i2c")) {
		found = tailor_bus(to->label + strlen("i2c"));
		if (found)
			aim(parameter->node, found, to->label);
	}
}

static bool is_wiring(const struct parameter *parameter)
{
	return parameter->kind == PARAMETER_PIN || parameter->kind == PARAMETER_BUS;
}

/* Other boards have the Pi's labels too: on Amlogic's, the same numbers are the eMMC's pins. */
static void refuse_pi_wiring(const struct tailored *result)
{
	for (struct node *node = result->overlay; node; node = node_after(node)) {
		for (struct property *prop = node->properties; prop; prop = prop->next) {
			const struct parameter *each = result->parameters;
			bool names_label = false;

			for (int i = 0; i < prop->num_references; i++)
				names_label |= !!prop->references[i].label;
			while (each->name && !(is_wiring(each) && each->node == node &&
					       !strcmp(each->property, prop->name)))
				each++;
			if (names_label && !each->name)
				die("%s is for a Raspberry Pi's pins, and this board is not one.",
				    result->name);
		}
	}
}

bool tailor_takes_file(const char *name)
{
	return strpbrk(name, "/.");
}

/* What the overlay is called within the name of a file that we make */
char *tailor_short_name(const char *given)
{
	char *name = strndup(path_name(given), MAX_NAME), *dot = strrchr(name, '.');

	if (dot && dot != name)
		*dot = '\0';
	for (char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '_')
			*c = '-';
	return name;
}

static struct node *original(const char *name)
{
	struct blob dtbo = tailor_takes_file(name) ? dtbo_from_file(name) : dtbo_shipped(name);
	struct node *overlay = tree_parse(dtbo);

	if (!dtbo.data)
		die("there is no overlay \"%s\". Name a .dts or .dtbo file, or one of these:\n%s",
		    name, join(dtbo_shipped_names(), " "));
	for (struct node *node = overlay; node; node = node_after(node))
		if (!strcmp(node->name, "__overlay__"))
			return overlay;
	die("%s is not a device-tree overlay.", name);
}

/* @name is a shipped overlay's, or a file's. Dies if a setting is wrong or missing. */
struct tailored tailor(const char *name, const char * const *settings, bool force)
{
	struct node *overlay = original(name);
	struct tailor state = {
		.result = { name, overlay, .parameters = parameters_of(overlay) },
		.force = force,
		.foreign = tree_is_for_pi(overlay) && !board_is_pi(),
		.plain = !tailor_takes_file(name),
	};

	if (state.foreign)
		refuse_pi_wiring(&state.result);
	for (; *settings; settings++)
		set(&state, *settings);
	for (const struct parameter *each = state.result.parameters; each->name; each++)
		if (is_wiring(each) && !each->optional && !is_given(&state, each->name))
			keep_default(&state, each);

	parameters_finish(overlay);
	if (state.foreign)
		property_delete(overlay, "compatible");
	APPEND(state.settings, state.num_settings, NULL);
	state.result.settings = state.plain ? state.settings : NULL;
	return state.result;
}
