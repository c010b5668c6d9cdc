// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl show */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/wait.h"
#include "display/display.h"
#include "display/sysfs.h"
#include "panel/draw.h"
#include "command.h"

/*
 * The driver does not announce changes to "ram", so --watch polls it, faster than a
 * matrix scrolls by default.
 */
#define WATCH_MS	40

static struct {
	bool watch;
} opts;

static const struct command_option options[] = {
	{ "--watch", NULL, "go on drawing it as it changes", .flag = &opts.watch },
	{}
};

static void draw(struct canvas *canvas, const struct display *display, const struct line *line,
		 const struct led_set *lit)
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
static struct led_set visible(const struct display *display, const struct line *line)
{
	struct led_set lit = {}, wanted = line ? line_leds(line) : display->chip->outputs;

	if (sysfs_number(display->dir, "brightness"))
		lit = display_read(display);
	led_set_intersect(&lit, &wanted);
	return lit;
}

static int run(const char * const *operands)
{
	const struct line *line;
	const struct display *display = display_find_line(operands[0], &line);
	struct led_set shown = visible(display, line);
	static struct canvas canvas;

	canvas_init(&canvas);
	draw(&canvas, display, line, &shown);
	if (!opts.watch) {
		fflush(stdout);
		if (!sysfs_number(display->dir, "brightness"))
			fprintf(stderr, "%s is dark: its brightness is 0.\n", display->name);
		return EXIT_SUCCESS;
	}

	catch_signals();
	while (pause_ms(WATCH_MS)) {
		struct led_set now = visible(display, line);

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

const struct command show_command = {
	.name = "show",
	.operands = "[NAME[/LINE]]",
	.summary = "draw what the panel shows",
	.help = "Draw what a display, or one line of it, shows now.",
	.options = options,
	.max_operands = 1,
	.run = run,
};
