/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips that the drivers know, by their markings and by their nodes in a tree. */
#ifndef VINKACTL_CHIPS_H
#define VINKACTL_CHIPS_H

#include "tree.h"

#define SHARED_BUS	"vinka,bitbang-bus"

const char *chip_by_marking(const char *marking);
const char *chip_not_driven(const char *marking);
bool chip_needs_own_bus(const char *chip);

const char *node_chip(const struct node *node);
bool node_is_display(const struct node *node);
bool node_is_ours(const struct node *node);
bool node_is_wanted(const struct node *node);
bool node_is_gpio_bus(const struct node *node);
char *node_display_name(const struct node *node);

#endif
