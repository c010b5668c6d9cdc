/* SPDX-License-Identifier: GPL-2.0-only */
/* The description of its panel that a display has before the wizard runs. */
#ifndef VINKACTL_OLD_PANEL_H
#define VINKACTL_OLD_PANEL_H

#include "display/display.h"

/**
 * struct old_panel - what the chip's node has that the wizard's overlay must override
 * @digits: the names of the children of its node "digits", and then NULL
 * @leds: the same for its node "leds"
 * @rotated: it has a "rotation" other than 0
 */
struct old_panel {
	const char **digits;
	const char **leds;
	bool rotated;
};

bool old_panel_read(struct old_panel *old, const struct display *display);

#endif
