/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins that the nodes of a device tree ask for. */
#ifndef VINKACTL_USES_H
#define VINKACTL_USES_H

#include "gpio.h"

/* A pin that an enabled @node names in its @property */
struct pin_use {
	struct pin pin;
	struct node *node;
	const char *property;
};

int pin_uses(struct node *tree, struct pin_use **uses);

#endif
