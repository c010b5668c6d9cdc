// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay's parameters. Each is a list of rules: a node, and a string that says what to do to
 * it. The forms are those of Raspberry Pi's documentation of device trees:
 *
 *	name		a string
 *	name:4		a number at that offset; ";" for 16 bits and "." for 8
 *	name?		an empty property that is there or not; "!" for the opposite
 *	...=value	that value, whatever was given
 *	...{a=b,c=d}	the value that the table has for what was given
 *	+1 -1 =1 !1	with no node: fragment@1 is on, off, as given, or the opposite
 */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "parameters.h"

#define ON		"on|yes|true|1"
#define OFF		"off|no|false|0"
#define UNKNOWN_FORM	"the overlay gives it a form that only a Raspberry Pi's firmware knows"

struct rule {
	struct node *node;
	const char *text;
	const char *property;
	char form;
};

/*
 * Read the rule at byte @at of a parameter's property, and move @at past it. Each rule is a
 * phandle and a string. Returns false if none is left.
 */
static bool next_rule(const struct property *rules, size_t *at, struct rule *rule)
{
	const struct reference *target = property_reference(rules, *at);
	size_t len;

	if (*at + CELL >= rules->value.size)
		return false;
	rule->node = target ? target->node : NULL;
	rule->text = rules->value.data + *at + CELL;
	len = strcspn(rule->text, ":;.?!#[={");
	rule->property = strndup(rule->text, len);
	rule->form = rule->text[len];
	*at += CELL + strlen(rule->text) + 1;
	return true;
}

static struct parameter describe(const struct property *rules)
{
	struct parameter parameter = { rules->name, PARAMETER_SWITCH };
	struct rule rule;
	size_t at = 0;

	if (!next_rule(rules, &at, &rule) || !rule.node)
		return parameter;
	parameter.node = rule.node;
	parameter.property = rule.property;

	if (is_one_of(rule.property, "target|target-path"))
		parameter.kind = PARAMETER_BUS;
	else if (ends_with(rule.text, "gpios:4"))
		parameter.kind = PARAMETER_PIN;
	else if (!rule.form || strchr(rule.text, '{'))
		parameter.kind = PARAMETER_TEXT;
	else if (strchr(":;.", rule.form))
		parameter.kind = PARAMETER_NUMBER;
	return parameter;
}

/* Whether what @parameter sets is in a fragment that is switched off. */
bool parameter_is_dormant(const struct parameter *parameter)
{
	for (const struct node *node = parameter->node; node; node = node->parent)
		if (!strcmp(node->name, "__dormant__"))
			return true;
	return false;
}

/*
 * Whether @parameter chooses a pin or a bus of the board. One that by default points at a
 * bus inside the overlay does not count.
 */
bool parameter_is_wiring(const struct parameter *parameter)
{
	const struct property *target = property_find(parameter->node, "target");
	const struct reference *to = property_reference(target, 0);

	return parameter->kind == PARAMETER_PIN ||
	       (parameter->kind == PARAMETER_BUS && !(to && to->node));
}

/* The parameters of @overlay, as an array that ends with an entry whose name is NULL. */
const struct parameter *parameters_of(struct node *overlay)
{
	const struct node *table = node_child(overlay, "__overrides__");
	struct parameter *list = NULL;
	int count = 0;

	for (struct property *rules = table ? table->properties : NULL; rules; rules = rules->next)
		APPEND(list, count, describe(rules));
	APPEND(list, count, (struct parameter){});
	return list;
}

/* The names of @parameters, for a message. */
const char *parameter_names(const struct parameter *parameters)
{
	const char **names = split("", "");

	for (; parameters->name; parameters++)
		words_add(&names, parameters->name);
	return *names ? join(names, ", ") : "none";
}

const struct parameter *parameter_find(struct node *overlay, const char *name)
{
	for (const struct parameter *each = parameters_of(overlay); each->name; each++)
		if (!strcmp(each->name, name))
			return each;
	return NULL;
}

bool parameter_exists(const struct node *overlay, const char *name)
{
	return property_find(node_child(overlay, "__overrides__"), name);
}

/* Read a number that is decimal, or hexadecimal after "0x" */
bool parameter_number(const char *text, uint32_t *number)
{
	unsigned long long value;
	char *end;

	errno = 0;
	value = strtoull(text, &end, starts_with(text, "0x") ? 16 : 10);
	*number = value;
	return isdigit((unsigned char)*text) && !*end && !errno && value == *number;
}

static const char *switch_fragment(struct node *overlay, const char *text, const char *value)
{
	while (*text) {
		char how = *text++, *end;
		long index = strtol(text, &end, 10);
		struct node *fragment = node_child(overlay, format("fragment@%ld", index));
		bool on = how == '+' || (how != '-' && is_one_of(value, how == '=' ? ON : OFF));

		if (!strchr("+-=!", how) || end == text || !fragment || !fragment->children)
			return UNKNOWN_FORM;
		if (strchr("=!", how) && !is_one_of(value, ON "|" OFF))
			return "it must be on or off";
		fragment->children->name = on ? "__overlay__" : "__dormant__";
		text = end;
	}
	return NULL;
}

static const char *look_up(const char *table, const char **value)
{
	const char **keys = split(table, "{,}");

	for (const char **key = keys; *key; key++) {
		const char *meaning = strchr(*key, '=');

		*key = strndup(*key, strcspn(*key, "="));
		if (!strcmp(*key, *value)) {
			*value = meaning ? meaning + 1 : *key;
			return NULL;
		}
	}
	return format("it must be one of %s", join(keys, ", "));
}

static const char *set_number(const struct rule *rule, const char *value)
{
	int width = rule->form == ':' ? 4 : rule->form == ';' ? 2 : 1;
	uint32_t number, most = UINT32_MAX >> 8 * (4 - width);
	uint16_t offset = atoi(strchr(rule->text, rule->form) + 1);
	bool is_reg = !strcmp(rule->property, "reg");
	struct node *node = rule->node;

	if (!parameter_number(value, &number) || number > most)
		return width == 4 ? "it must be a whole number, 0 or more" :
				    format("it must be a whole number from 0 to %u", most);
	/*
	 * A rule for "reg" also sets the unit address in the node's name. If the node has
	 * no such property, it sets only the name.
	 */
	if (!is_reg || property_find(node, "reg"))
		property_patch(node, rule->property, offset, width, number);
	if (is_reg && strchr(node->name, '@'))
		node->name = format("%.*s@%x", (int)strcspn(node->name, "@"), node->name, number);
	return NULL;
}

static const char *apply_rule(const struct rule *rule, const char *value)
{
	const char *given = strpbrk(rule->text, "={"), *problem = NULL;

	if (given && *given == '{')
		problem = look_up(given, &value);
	else if (given)
		value = given + 1;
	if (problem)
		return problem;

	switch (rule->form) {
	case ':':
	case ';':
	case '.':
		return *value || !given ? set_number(rule, value) : UNKNOWN_FORM;
	case '?':
	case '!':
		if (!is_one_of(value, ON "|" OFF))
			return "it must be on or off";
		if (is_one_of(value, rule->form == '?' ? ON : OFF))
			property_set(rule->node, rule->property, "", 0);
		else
			property_delete(rule->node, rule->property);
		return NULL;
	case '#':
	case '[':
		return UNKNOWN_FORM;
	}

	if (!strcmp(rule->property, "name"))
		rule->node->name = value;
	else if (!strcmp(rule->property, "status") && is_one_of(value, ON "|" OFF))
		property_set_string(rule->node, "status",
				    is_one_of(value, ON) ? "okay" : "disabled");
	else
		property_set_string(rule->node, rule->property, value);
	return NULL;
}

/* Give the parameter @name its @value. Returns NULL, or what is wrong. */
const char *parameter_set(struct node *overlay, const char *name, const char *value)
{
	const struct property *rules = property_find(node_child(overlay, "__overrides__"), name);
	const char *problem = rules ? NULL : "there is no such parameter";
	struct rule rule;

	for (size_t at = 0; !problem && next_rule(rules, &at, &rule);)
		problem = rule.node ? apply_rule(&rule, value) :
				      switch_fragment(overlay, rule.text, value);
	return problem;
}

static void copy_property(struct node *into, const struct property *old)
{
	struct property *new = property_set(into, old->name, old->value.data, old->value.size);

	new->references = old->references;
	new->num_references = old->num_references;
}

/* Move the properties and the children of @content into @into, as a loader would merge them. */
static void merge(struct node *into, struct node *content)
{
	for (struct property *old = content->properties; old; old = old->next)
		if (strcmp(old->name, "phandle"))
			copy_property(into, old);
	while (content->children) {
		struct node *child = content->children;

		node_delete(child);
		if (node_child(into, child->name))
			merge(node_child(into, child->name), child);
		else
			node_attach(into, child);
	}
}

static bool contains(struct node *overlay, const struct node *node)
{
	return node && node_at(overlay, node_path(node)) == node;
}

/*
 * Delete the dormant fragments and __overrides__. Merge each fragment whose target is a
 * node of the overlay itself into that node.
 */
static void reduce_fragments(struct node *overlay)
{
	for (struct node *each = overlay->children; each; each = each->next) {
		const struct reference *to = property_reference(property_find(each, "target"), 0);
		struct node *content = node_child(each, "__overlay__");
		bool aims_inside = to && to->node;

		if (content && aims_inside && !node_is_within(to->node, each))
			merge(to->node, content);
		if ((!content || aims_inside) && strcmp(each->name, "__symbols__"))
			node_delete(each);
	}
}

/* Put a parameter's @rules back into a finished overlay, if that still has all their nodes. */
static void keep_parameter(struct node *overlay, const struct property *rules)
{
	struct rule rule;

	if (!rules)
		return;
	for (size_t at = 0; next_rule(rules, &at, &rule);)
		if (!contains(overlay, rule.node))
			return;
	copy_property(node_child(overlay, "__overrides__") ?: node_add(overlay, "__overrides__"),
		      rules);
}

/*
 * Reduce @overlay to what every loader understands. It loses its dormant fragments, and all
 * its parameters except those named in @kept. A fragment whose target is a node of the
 * overlay itself is merged into that node, since the kernel's own loader refuses such
 * fragments.
 */
void parameters_finish(struct node *overlay, const char * const *kept)
{
	const struct node *table = node_child(overlay, "__overrides__");
	struct node *symbols = node_child(overlay, "__symbols__"), **named = NULL;
	struct property *first = symbols ? symbols->properties : NULL;
	int count = 0;

	/* Merging moves nodes, so find each symbol's node first, and write its new path after. */
	for (struct property *symbol = first; symbol; symbol = symbol->next)
		APPEND(named, count, node_at(overlay, symbol->value.data));
	reduce_fragments(overlay);
	for (struct property *symbol = first; symbol; symbol = symbol->next, named++) {
		if (contains(overlay, *named))
			property_set_string(symbols, symbol->name, node_path(*named));
		else
			property_delete(symbols, symbol->name);
	}
	for (; kept && *kept; kept++)
		keep_parameter(overlay, property_find(table, *kept));
}
