/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay's parameters: its __overrides__, applied as a Raspberry Pi's firmware does. */
#ifndef VINKACTL_PARAMETERS_H
#define VINKACTL_PARAMETERS_H

#include "tree.h"

enum parameter_kind {
	PARAMETER_TEXT,
	PARAMETER_NUMBER,
	PARAMETER_SWITCH,
	PARAMETER_PIN,
	PARAMETER_BUS,
};

struct parameter {
	const char *name;
	enum parameter_kind kind;
	/* The node and the property that its first rule sets. For a bus, the node is a fragment. */
	struct node *node;
	const char *property;
};

const struct parameter *parameters_of(struct node *overlay);
const struct parameter *parameter_find(struct node *overlay, const char *name);
const char *parameter_names(const struct parameter *parameters);
bool parameter_is_dormant(const struct parameter *parameter);
bool parameter_is_wiring(const struct parameter *parameter);
bool parameter_exists(const struct node *overlay, const char *name);
bool parameter_number(const char *text, uint32_t *number);
const char *parameter_set(struct node *overlay, const char *name, const char *value);
void parameters_finish(struct node *overlay, const char * const *kept);

#endif
