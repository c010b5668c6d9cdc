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
	/* What it sets first; for a bus, the fragment that it aims */
	struct node *node;
	const char *property;
	/* It need not be given, because it belongs to a dormant fragment. */
	bool optional;
};

const struct parameter *parameters_of(struct node *overlay);
const struct parameter *parameter_find(struct node *overlay, const char *name);
bool parameter_number(const char *text, uint32_t *number);
const char *parameter_set(struct node *overlay, const char *name, const char *value);
void parameters_finish(struct node *overlay);

#endif
