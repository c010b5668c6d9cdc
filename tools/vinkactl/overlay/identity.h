/* SPDX-License-Identifier: GPL-2.0-only */
/* What tells one display from another. add, remove and doctor all go by this. */
#ifndef VINKACTL_IDENTITY_H
#define VINKACTL_IDENTITY_H

#include "board/gpio.h"
#include "dt/chips.h"

/* The node that holds the labels, in an overlay that supplies those that the board's tree lacks */
#define ADDED_LABELS	"/fragment@0/__overlay__/__symbols__"

enum role { ROLE_CLOCK, ROLE_DATA, ROLE_SELECT, ROLE_READ, ROLES };

/**
 * struct identity - a display that an overlay makes or extends, or that a tree has
 * @path: the path of its node in the board's tree
 * @name: its name under /sys/class/leds; NULL if it is extended, and the tree lacks it
 * @node: its node. NULL if the overlay only extends it, and then nothing below is set.
 * @top: the outermost node that comes with it: its own, or that of a bus around it
 * @top_path: the path of that node
 * @label: the label that the user gave it; NULL if it has none, or a default one
 * @has_pin: for each role, whether it has a pin that no other chip shares
 * @pins: those pins. A controller is NULL if the tree no longer has the one that is named.
 * @has_address: it has a reg on a bus, and is selected by that
 * @address: the path of that bus, or NULL as for a pin, and the reg
 */
struct identity {
	const char *path;
	const char *name;
	const struct node *node;
	const struct node *top;
	const char *top_path;
	const char *label;
	bool has_pin[ROLES];
	struct pin pins[ROLES];
	bool has_address;
	struct pin address;
};

/* Where a node's references lead: to @tree, whose labels the overlay @labels may add to. */
struct scope {
	struct node *tree;
	struct node *labels;
};

struct identity identity_of(const struct node *node, const char *path, struct scope scope);
int identities_of(struct node *overlay, struct scope scope, struct identity **list);
bool same_display(const struct identity *a, const struct identity *b);
bool displays_clash(const struct identity *a, const struct identity *b);

#endif
