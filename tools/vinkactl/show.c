// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl show */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "display.h"
#include "draw.h"
#include "sysfs.h"
#include "wait.h"

/* sysfs does not announce a new picture, so look more often than a matrix scrolls. */
#define WATCH_MS	40

static void draw(struct canvas *canvas, const struct display *display, const struct line *line,
		 const struct picture *lit)
{
	struct panel alone = { .num_lines = 1, .line = (struct line *)line };
	struct drawing drawing = {
		.panel = line ? &alone : display->panel,
		.lit = lit,
		.ink = INK_RED,
		.width = canvas->width,
	};

	canvas_clear(canvas);
	if (panel_is_empty(display->panel))
		draw_leds(canvas, &drawing, &display->chip->outputs);
	else
		draw_panel(canvas, &drawing);
	canvas_print(canvas, stdout);
}

/* What is lit of @line, or of the whole display if that is NULL. */
static struct picture visible(const struct display *display, const struct line *line)
{
	struct picture lit = {}, wanted = line ? line_leds(line) : display->chip->outputs;

	if (sysfs_number(display->dir, "brightness"))
		lit = display_read(display);
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		lit.grid[grid] &= wanted.grid[grid];
	return lit;
}

int cmd_show(const struct args *args)
{
	const struct line *line;
	const struct display *display = display_find_line(args->name, &line);
	struct picture shown = visible(display, line);
	static struct canvas canvas;

	canvas_init(&canvas);
	draw(&canvas, display, line, &shown);
	if (!args->watch) {
		fflush(stdout);
		if (!sysfs_number(display->dir, "brightness"))
			fprintf(stderr, "%s is dark: its brightness is 0.\n", display->name);
		return EXIT_SUCCESS;
	}

	catch_signals();
	while (pause_ms(WATCH_MS)) {
		struct picture now = visible(display, line);

		if (!memcmp(&now, &shown, sizeof(now)))
			continue;
		shown = now;
		if (isatty(STDOUT_FILENO))
			printf("\r\033[%dA\033[J", canvas.height);
		else
			putchar('\n');
		draw(&canvas, display, line, &shown);
	}
	return EXIT_SUCCESS;
}
