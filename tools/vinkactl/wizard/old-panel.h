/* SPDX-License-Identifier: GPL-2.0-only */
/* The description of its panel that a display has before the wizard runs. */
#ifndef VINKACTL_OLD_PANEL_H
#define VINKACTL_OLD_PANEL_H

#include "display/display.h"

/* The names of the children of the chip's nodes "digits" and "leds". Each list ends with NULL. */
struct old_panel {
	const char **digits;
	const char **leds;
};

bool old_panel_read(struct old_panel *old, const struct display *display);

#endif
