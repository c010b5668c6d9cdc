// SPDX-License-Identifier: GPL-2.0-only
/* What tells one display from another. */
#include <string.h>

#include "identity.h"

/* The properties that can give each role its pin, in a chip's node or in that of its bus */
static const char * const role_properties[ROLES] = {
	[ROLE_CLOCK] = "clk-gpios|scl-gpios|sck-gpios",
	[ROLE_DATA] = "data-gpios|sda-gpios|mosi-gpios",
	[ROLE_SELECT] = "stb-gpios|cs-gpios",
	[ROLE_READ] = "rd-gpios|miso-gpios",
};

/* The node that the first cell of @property stands for, or NULL. */
static struct node *referent(const struct property *property, struct scope scope)
{
	const struct reference *to = property_reference(property, 0);
	const char *added;

	if (!to)
		return node_by_phandle(scope.tree, property_cell(property, 0));
	if (!to->label)
		return to->node;
	added = property_string(node_at(scope.labels, ADDED_LABELS), to->label);
	return added ? node_at(scope.tree, added) : node_by_label(scope.tree, to->label);
}

static void read_pins(struct identity *identity, const struct node *node, struct scope scope)
{
	for (struct property *each = node->properties; each; each = each->next) {
		for (enum role role = 0; role < ROLES; role++) {
			struct pin *pin = &identity->pins[role];
			const struct node *controller;

			if (!is_one_of(each->name, role_properties[role]))
				continue;
			controller = referent(each, scope);
			identity->has_pin[role] = true;
			*pin = (struct pin){ controller ? node_path(controller) : NULL,
					     property_cell(each, 1) };
			/* The cells are the controller, a bank, a place in it, and the flags. */
			if (property_cells(each) == 4)
				pin->offset = pin->offset * SUNXI_BANK + property_cell(each, 2);
		}
	}
}

static bool is_alone_on_gpio_bus(const struct node *node)
{
	return node_is_gpio_bus(node->parent) && node->parent->children == node && !node->next;
}

/* The display @node, of an overlay or of @scope's tree, which has that @path in the tree. */
struct identity identity_of(const struct node *node, const char *path, struct scope scope)
{
	struct identity identity = { path, node_display_name(node), node, node, path };
	const char *label = property_string(node, "label"), *bus = path_folder(path);

	/* Each shipped overlay's default label is the name of a chip. */
	if (label && strcmp(label, chip_by_marking(label) ?: "/"))
		identity.label = label;
	if (node_is_gpio_bus(node->parent)) {
		identity.top = node->parent;
		identity.top_path = bus;
	}

	if (is_alone_on_gpio_bus(node)) {
		read_pins(&identity, node->parent, scope);
	} else if (property_find(node, "reg")) {
		identity.has_address = true;
		identity.address.offset = property_number(node, "reg", 0);
		if (identity.top != node || node_at(scope.tree, bus))
			identity.address.controller = bus;
	}
	read_pins(&identity, node, scope);
	return identity;
}

struct search {
	struct scope scope;
	struct identity *list;
	int count;
};

/* Look for displays in the overlay's @node, which is to be merged into the node at @path. */
static void search_node(struct search *search, const struct node *node, const char *path)
{
	struct node *display = node_at(search->scope.tree, path);

	while (display && !node_is_display(display))
		display = display->parent;

	if (node_is_display(node)) {
		APPEND(search->list, search->count, identity_of(node, path, search->scope));
	} else if (display) {
		APPEND(search->list, search->count,
		       (struct identity){ node_path(display), node_display_name(display) });
	} else {
		for (struct node *child = node->children; child; child = child->next)
			search_node(search, child,
				    format("%s/%s", strcmp(path, "/") ? path : "", child->name));
	}
}

static void search_fragment(struct search *search, const struct node *fragment)
{
	const struct property *by_label = property_find(fragment, "target");
	const char *path = property_string(fragment, "target-path");
	const struct node *target = by_label ? referent(by_label, search->scope) :
					       node_at(search->scope.tree, path);
	int before = search->count;

	search_node(search, node_child(fragment, "__overlay__"),
		    target ? node_path(target) : path ?: "?");
	/* A missing target may be a display that is not enabled. */
	if (!target && path && search->count == before)
		APPEND(search->list, search->count, (struct identity){ path });
}

/* List the displays that a finished @overlay makes or extends, and return their number. */
int identities_of(struct node *overlay, struct scope scope, struct identity **list)
{
	struct search search = { scope };

	for (struct node *each = overlay->children; each; each = each->next)
		if (node_child(each, "__overlay__"))
			search_fragment(&search, each);
	*list = search.list;
	return search.count;
}

/*
 * Whether two pins may be the same. A pin whose controller is no longer in the tree,
 * perhaps because a new kernel renamed it, matches any pin with its offset.
 */
static bool may_be_same_pin(struct pin a, struct pin b)
{
	return a.offset == b.offset && (!a.controller || !b.controller || pin_equal(a, b));
}

/* What picks the chip out from others: its address, its select, or else its data line. */
static const struct pin *select_of(const struct identity *identity)
{
	if (identity->has_address)
		return &identity->address;
	if (identity->has_pin[ROLE_SELECT])
		return &identity->pins[ROLE_SELECT];
	return identity->has_pin[ROLE_DATA] ? &identity->pins[ROLE_DATA] : NULL;
}

static bool same_chip_and_select(const struct identity *a, const struct identity *b)
{
	/*
	 * The chips must be the same, unless both have one node that is named after the
	 * other's chip. That is for the overlay vk1620-pdc6x1, which describes a VK1621 but
	 * has always replaced a vk1620 on the same select.
	 */
	if (strcmp(node_chip(a->node), node_chip(b->node)) &&
	    !(starts_with(a->node->name, node_chip(b->node)) && !strcmp(a->path, b->path)) &&
	    !(starts_with(b->node->name, node_chip(a->node)) && !strcmp(a->path, b->path)))
		return false;
	return a->has_address == b->has_address && select_of(a) && select_of(b) &&
	       may_be_same_pin(*select_of(a), *select_of(b));
}

static bool has_all_pins_of(const struct identity *a, const struct identity *b)
{
	for (enum role role = 0; role < ROLES; role++) {
		bool found = !b->has_pin[role];

		for (enum role other = 0; other < ROLES; other++)
			found |= a->has_pin[other] &&
				 may_be_same_pin(a->pins[other], b->pins[role]);
		if (!found)
			return false;
	}
	return true;
}

static bool same_pins_in_another_order(const struct identity *a, const struct identity *b)
{
	bool moved = false;

	for (enum role role = 0; role < ROLES; role++)
		moved |= a->has_pin[role] && b->has_pin[role] &&
			 !may_be_same_pin(a->pins[role], b->pins[role]);
	return moved && has_all_pins_of(a, b) && has_all_pins_of(b, a);
}

/* Whether @a and @b are one display, perhaps with other settings. */
bool same_display(const struct identity *a, const struct identity *b)
{
	if (!a->node || !b->node)
		return false;
	return (a->label && b->label && !strcmp(a->label, b->label)) ||
	       same_chip_and_select(a, b) || same_pins_in_another_order(a, b);
}

static bool is_same_pin(struct pin a, struct pin b)
{
	return a.controller && b.controller && pin_equal(a, b);
}

/* Whether one tree cannot have both, because they share a node, an address or a pin. */
bool displays_clash(const struct identity *a, const struct identity *b)
{
	if (!a->node || !b->node)
		return false;
	for (enum role role = 0; role < ROLES; role++)
		for (enum role other = 0; other < ROLES; other++)
			if (is_same_pin(a->pins[role], b->pins[other]))
				return true;
	return !strcmp(a->path, b->path) || is_same_pin(a->address, b->address);
}
