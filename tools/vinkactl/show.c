// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl show */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "display.h"
#include "draw.h"
#include "wait.h"

/* sysfs does not announce a new picture, so look more often than a matrix scrolls. */
#define WATCH_MS	40

static void draw(struct canvas *canvas, const struct display *display, const struct picture *lit)
{
	struct drawing drawing = {
		.panel = &display->panel, .lit = lit, .ink = INK_RED, .width = canvas->width,
	};

	canvas_clear(canvas);
	if (panel_is_empty(&display->panel))
		draw_leds(canvas, &drawing, display->chip);
	else
		draw_panel(canvas, &drawing);
	canvas_print(canvas, stdout);
}

static struct picture visible(const struct display *display)
{
	return led_read(display->dir, "brightness") ? display_read(display) : (struct picture){};
}

int cmd_show(const struct args *args)
{
	const struct display *display = display_find(args->name);
	struct picture shown = visible(display);
	static struct canvas canvas;

	canvas_init(&canvas);
	draw(&canvas, display, &shown);
	if (!args->watch) {
		fflush(stdout);
		if (!led_read(display->dir, "brightness"))
			fprintf(stderr, "%s is dark: its brightness is 0.\n", display->name);
		return EXIT_SUCCESS;
	}

	catch_signals();
	while (pause_ms(WATCH_MS)) {
		struct picture now = visible(display);

		if (!memcmp(&now, &shown, sizeof(now)))
			continue;
		shown = now;
		if (isatty(STDOUT_FILENO))
			printf("\r\033[%dA\033[J", canvas.height);
		else
			putchar('\n');
		draw(&canvas, display, &shown);
	}
	return EXIT_SUCCESS;
}
