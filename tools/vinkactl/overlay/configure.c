// SPDX-License-Identifier: GPL-2.0-only
/* Making an overlay and its settings into an overlay for this board. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "board/device.h"
#include "configure.h"
#include "conflicts.h"
#include "next-boot.h"

#define MAX_NAME	40
#define PI_HEADER_BUS	"i2c@7e804000"

struct state {
	struct configured result;
	bool force;
	/* The overlay names a Raspberry Pi's pins, and this is another board. */
	bool foreign;
	/* A Pi's firmware would make the same overlay from result.settings, so far. */
	bool plain;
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
 * Give the board's @node a label, in a second overlay that is applied first. Its phandle cannot be
 * written into our overlay instead, because the number may change with each kernel.
 */
static const char *give_label(struct state *state, const struct node *node)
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

	if (!state->result.labels) {
		state->result.labels = node_add(NULL, "");
		fragment = node_add(state->result.labels, "fragment@0");
		property_set_string(fragment, "target-path", "/");
		node_add(node_add(fragment, "__overlay__"), "__symbols__");
	}
	property_set_string(node_at(state->result.labels, ADDED_LABELS), label, node_path(node));
	return label;
}

static void refer_to(struct node *node, const char *name, const char *label)
{
	struct property *property = property_set(node, name, "\xff\xff\xff\xff", CELL);

	APPEND(property->references, property->num_references, (struct reference){ 0, label });
}

/* Set the GPIO property of @parameter to @pin, keeping the flags that it has. */
static void wire(struct state *state, const struct parameter *parameter, struct pin pin)
{
	struct node *node = parameter->node, *controller = node_at(tree_live(), pin.controller);
	const struct property *old = property_find(node, parameter->property);
	uint32_t cells[3], flags = property_cell(old, property_cells(old) - 1);
	const char *label = label_of(controller, "gpio") ?: give_label(state, controller);
	int count = pin_to_cells(pin, cells);

	if (!count)
		die("it is not known how a tree names the lines of %s.\n%s", pin.controller,
		    "Write the overlay yourself, and add that file.");
	cells[count] = flags;
	refer_to(node, parameter->property, label);
	for (int i = 0; i <= count; i++)
		property_patch(node, parameter->property, (i + 1) * CELL, CELL, cells[i]);
	state->plain &= controller == pin_pi_controller() && !strcmp(label, "gpio");
}

static const char *set_pin(struct state *state, const struct parameter *parameter,
			   const char **value)
{
	struct node *node = parameter->node;
	const char *problem, *old_name = node->name, *controller;
	struct pin pin = pin_parse(*value, &problem);

	if (problem)
		return problem;
	*value = format("%u", pin.offset);
	problem = parameter_set(state->result.overlay, parameter->name, *value);
	wire(state, parameter, pin);

	/*
	 * If the parameter has put the pin's offset into the node's name, add the
	 * controller to the name too, since two controllers can have the same offset.
	 */
	controller = strrchr(pin.controller, '@') ?: strrchr(pin.controller, '/');
	if (node->name != old_name && strchr(node->name, '@') &&
	    node_at(tree_live(), pin.controller) != pin_pi_controller())
		node->name = format("%.*s-%s-%u", (int)strcspn(node->name, "@"), node->name,
				    split(controller, "@/,")[0], pin.offset);
	return problem;
}

/* An I2C bus by its number, its label or its path. On a Pi, the number is that of its alias. */
struct node *find_i2c_bus(const char *text)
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

/* Make @target the target of @fragment: by a label if it has one, which outlasts a renaming. */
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

/* Give the overlay a fragment that enables the board's @node. */
static void turn_on(struct state *state, const struct node *node)
{
	struct node *overlay = state->result.overlay, *fragment;
	int number = 0;

	if (!node)
		return;
	while (node_child(overlay, format("fragment@%d", number)))
		number++;
	fragment = node_add(overlay, format("fragment@%d", number));
	aim(fragment, node, "");
	property_set_string(node_add(fragment, "__overlay__"), "status", "okay");
	state->plain = false;
}

static const char *set_bus(struct state *state, const struct parameter *parameter,
			   const char *value)
{
	struct node *bus = find_i2c_bus(value);
	const char *alias;

	if (!bus || property_number(bus, "#address-cells", 1) != 1 || !strstr(bus->name, "i2c"))
		return "this board has no such I2C bus. \"i2cdetect -l\" lists them";
	/* Turning it on would take pins that we cannot check. */
	if (!node_is_enabled(bus) && !board_is_pi())
		refuse_unless_forced(state->force, "the bus %s is off. %s", node_path(bus),
				     "Enable its own overlay first.");

	state->plain &= !parameter_set(state->result.overlay, parameter->name, value);
	alias = property_string(parameter->node, "target-path");
	state->plain &= node_at(tree_live(), alias) == bus;
	aim(parameter->node, bus, format("i2c%s", value));

	/* Bus 0 of a Pi 3 or 4 is a channel of a multiplexer, which must be on with its input. */
	if (board_is_pi() && property_find(bus->parent, "i2c-parent")) {
		turn_on(state, node_by_phandle(tree_live(),
					       property_number(bus->parent, "i2c-parent", 0)));
		turn_on(state, bus->parent);
	}
	return NULL;
}

static bool is_given(const struct state *state, const char *name)
{
	for (const char **setting = state->result.settings; *setting; setting++)
		if (!strcmp(up_to(*setting, "="), name))
			return true;
	return false;
}

static void set(struct state *state, const char *setting)
{
	const char *name = up_to(setting, "="), *problem;
	const struct parameter *parameter = parameter_find(state->result.overlay, name);
	const char *value = setting[strlen(name)] ? setting + strlen(name) + 1 : NULL;
	uint32_t number;

	for (const char *c = setting; *c; c++)
		if (iscntrl((unsigned char)*c))
			die("a setting cannot hold a newline, or any other control character.");
	if (!parameter)
		die("%s has no parameter \"%s\". It has %s.", state->result.name, name,
		    parameter_names(state->result.parameters));
	if (is_given(state, name))
		die("%s is given twice.", name);
	if (!value && parameter->kind != PARAMETER_SWITCH)
		die("%s needs a value, as in %s=VALUE.", name, name);

	/* The firmware would take 010 for octal, and knows its words in lower case only. */
	if (parameter->kind == PARAMETER_NUMBER && parameter_number(value, &number))
		value = format(starts_with(value, "0x") ? "%#x" : "%u", number);
	else if (parameter->kind == PARAMETER_SWITCH && value)
		state->plain &= !strpbrk(value, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");

	if (parameter->kind == PARAMETER_PIN)
		problem = set_pin(state, parameter, &value);
	else if (parameter->kind == PARAMETER_BUS)
		problem = set_bus(state, parameter, value);
	else
		problem = parameter_set(state->result.overlay, name, value ?: "on");
	if (problem)
		die("%s: %s.", setting, problem);
	words_add(&state->result.settings, value ? format("%s=%s", name, value) : name);
}

/*
 * Deal with a pin or a bus that the user has not given. The default holds only on a Raspberry Pi,
 * and there the tree may lack the label by which the overlay names it.
 */
static void keep_default(struct state *state, const struct parameter *parameter)
{
	bool is_pin = parameter->kind == PARAMETER_PIN;
	const struct property *old = property_find(parameter->node,
						   is_pin ? parameter->property : "target");
	const struct reference *to = property_reference(old, 0);
	struct node *found;

	if (state->foreign)
		die("%s needs %s=%s: only a Raspberry Pi has default pins.\n%s",
		    state->result.name, parameter->name, is_pin ? "LINE" : "NUMBER",
		    is_pin ? "Give a line's name or such as gpiochip1:5. gpioinfo shows both." :
			     "\"i2cdetect -l\" lists the buses.");
	if (!to || !to->label || node_by_label(tree_live(), to->label))
		return;

	state->plain = false;
	if (is_pin && !strcmp(to->label, "gpio") && pin_pi_controller()) {
		wire(state, parameter,
		     (struct pin){ node_path(pin_pi_controller()), property_cell(old, 1) });
	} else if (!is_pin && starts_with(to->label, "i2c")) {
		found = find_i2c_bus(to->label + strlen("i2c"));
		if (found)
			aim(parameter->node, found, to->label);
	}
}

/*
 * Die if an overlay for a Pi names a pin or a bus that no parameter can change. It would apply on
 * some other boards, which have the same labels: on Amlogic's, those pins are the eMMC's.
 */
static void refuse_pi_wiring(const struct configured *result)
{
	for (struct node *node = result->overlay; node; node = node_after(node)) {
		for (struct property *prop = node->properties; prop; prop = prop->next) {
			const struct parameter *each = result->parameters;
			bool names_label = false;

			for (int i = 0; i < prop->num_references; i++)
				names_label |= !!prop->references[i].label;
			while (each->name && !(parameter_is_wiring(each) && each->node == node &&
					       !strcmp(each->property, prop->name)))
				each++;
			if (names_label && !each->name)
				die("%s is for a Raspberry Pi's pins, and this board is not one.",
				    result->name);
		}
	}
}

bool names_a_file(const char *name)
{
	return strpbrk(name, "/.");
}

/* The one name for what the user calls @given: a file's full path, or a shipped overlay's name. */
const char *canonical_name(const char *given)
{
	const char *chip = chip_by_marking(up_to(given, "-"));

	if (names_a_file(given))
		return realpath(given, NULL) ?: given;
	return chip ? format("%s%s", chip, strchrnul(given, '-')) : given;
}

/* What an overlay is called within the name of a file that we make. */
char *short_name(const char *given)
{
	char *name = strndup(path_name(given), MAX_NAME), *dot = strrchr(name, '.');

	if (dot && dot != name)
		*dot = '\0';
	for (char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '_')
			*c = '-';
	return name;
}

static struct node *read_overlay(const char *name)
{
	struct blob dtbo = names_a_file(name) ? dtbo_from_file(name) : dtbo_shipped(name);
	struct node *overlay = tree_parse(dtbo);

	if (!dtbo.data && chip_not_driven(name))
		die("%s", chip_not_driven(name));
	if (!dtbo.data)
		die("there is no overlay \"%s\". Name a .dts or .dtbo file, or one of these:\n%s",
		    name, join(dtbo_shipped_names(), " "));
	for (struct node *node = overlay; node; node = node_after(node))
		if (!strcmp(node->name, "__overlay__"))
			return overlay;
	die("%s is not a device-tree overlay.", name);
}

/* A setting can switch a fragment off, as bus= does with the bus that clk= and data= are for. */
static void check_parameter(struct state *state, const struct parameter *parameter)
{
	bool given = is_given(state, parameter->name);

	if (given && parameter_is_dormant(parameter))
		die("%s does not go with the other settings, which leave it nothing to set.",
		    parameter->name);
	if (!given && parameter_is_wiring(parameter) && !parameter_is_dormant(parameter))
		keep_default(state, parameter);
}

/* A Pi's firmware looks up every label of @overlay, even one that a setting then takes out. */
static bool board_has_labels_of(struct node *overlay)
{
	for (struct node *node = overlay; node; node = node_after(node))
		for (struct property *each = node->properties; each; each = each->next)
			for (int i = 0; i < each->num_references; i++)
				if (each->references[i].label &&
				    !node_by_label(tree_live(), each->references[i].label))
					return false;
	return true;
}

/* @words are an overlay's name or a file, and its settings. Dies if one is wrong or missing. */
struct configured configure(const char * const *words, bool force)
{
	const char *name = names_a_file(*words) ? *words : canonical_name(*words);
	struct node *overlay = read_overlay(name);
	struct state state = {
		.result = {
			.name = name,
			.words = split(canonical_name(*words), ""),
			.overlay = overlay,
			.parameters = parameters_of(overlay),
			.settings = split("", ""),
		},
		.force = force,
		.foreign = tree_is_for_pi(overlay) && !board_is_pi(),
		.plain = !names_a_file(name) && board_has_labels_of(overlay),
	};

	if (state.foreign)
		refuse_pi_wiring(&state.result);
	while (*++words) {
		set(&state, *words);
		words_add(&state.result.words, *words);
	}
	for (const struct parameter *each = state.result.parameters; each->name; each++)
		check_parameter(&state, each);

	if (state.foreign)
		property_delete(overlay, "compatible");
	if (!state.plain)
		state.result.settings = NULL;
	return state.result;
}

/* The compiled overlay, for any boot loader. It keeps only the parameters named in @kept. */
struct blob configured_dtbo(const struct configured *configured, const char * const *kept)
{
	struct node *overlay = tree_copy(configured->overlay);

	if (!overlay)
		die("these settings leave %s damaged.", configured->name);
	parameters_finish(overlay, kept);
	property_delete(overlay, ADDED_WITH);
	for (const char **word = configured->words; *word; word++)
		property_append(overlay, ADDED_WITH, *word, strlen(*word) + 1);
	return tree_flatten(overlay);
}
