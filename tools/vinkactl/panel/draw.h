/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing a panel in characters. The demo draws with this too. */
#ifndef VINKACTL_DRAW_H
#define VINKACTL_DRAW_H

#include "canvas.h"
#include "panel.h"

/**
 * struct drawing - what to draw, and where
 * @panel: the panel to draw
 * @lit: the LEDs that are on
 * @ink: their colour
 * @x: the left column
 * @y: the top row
 * @width: how many columns to fill before lines, digits and icons wrap
 */
struct drawing {
	const struct panel *panel;
	const struct led_set *lit;
	int ink;
	int x;
	int y;
	int width;
};

int draw_width(const struct panel *panel);
int draw_panel(struct canvas *canvas, const struct drawing *drawing);
int draw_leds(struct canvas *canvas, const struct drawing *drawing, const struct led_set *outputs);

#endif
