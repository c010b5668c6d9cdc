// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draw the demo's panels side by side, from what their chip models decoded.
 *
 *	view once|watch colour|plain COLUMNS NAME:RGB...
 *
 * RGB is three digits from 0 to 5. "once" prints the picture, and "watch" keeps
 * it up to date in a file.
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/str.h"
#include "display/display.h"
#include "panel/draw.h"

#define MODELS		"/sys/kernel/debug/vinka-sim"
#define GLASS		"/sys/firmware/devicetree/base/glass"
#define PICTURE		"/run/picture"
#define WATCH_US	30000
#define GAP		2
#define INK_CHIP	244
#define MAX_VIEWS	8

struct view {
	const char *name;
	const char *rgb;
	const struct chip *chip;
	const struct panel *panel;
	struct layout glass;
	struct led_set lit;
	int level;
};

static void view_init(struct view *view, char *word)
{
	const struct display *display;

	view->name = strsep(&word, ":");
	view->rgb = word;
	display = display_find(view->name);
	view->chip = display->chip;
	view->panel = display->panel;

	/* The tree describes one panel to us alone, for the wizard to find out. */
	if (layout_load(&view->glass, format(GLASS "/%s", view->name)))
		view->panel = &view->glass.panel;
}

/* Read the model. Returns whether it looks different. */
static bool view_update(struct view *view)
{
	char *model = format(MODELS "/%s-model", view->name);
	char state[1024] = "", *words, *level;
	struct led_set lit = {};
	int old_level = view->level;
	bool changed;

	file_read(model, "state", state, sizeof(state) - 1);
	words = strstr(state, "\nlit ");
	level = strstr(state, "\nlevel ");
	if (!words || !level)
		die("%s has no state.", model);
	free(model);

	words += strlen("\nlit");
	for (int grid = 0; grid < MAX_GRIDS && *words == ' '; grid++)
		lit.grid[grid] = strtoul(words, &words, 16);
	view->level = atoi(level + strlen("\nlevel ")) * (view->chip->lcd ? 8 : 1);

	changed = view->level != old_level || memcmp(&lit, &view->lit, sizeof(lit));
	view->lit = lit;
	return changed;
}

/* The panel's colour in the palette's 6x6x6 cube, dimmed to the chip's level */
static int ink_of(const struct view *view)
{
	int ink = 0;

	for (int i = 0; i < 3; i++)
		ink = ink * 6 + ((view->rgb[i] - '0') * (view->level + 4) + 6) / 12;
	return 16 + ink;
}

static void draw_views(struct canvas *canvas, const struct view *views, int count)
{
	int x = 0, y = 0;

	canvas_clear(canvas);
	for (const struct view *view = views; view < views + count; view++) {
		struct drawing drawing = {
			.panel = view->panel,
			.lit = &view->lit,
			.ink = ink_of(view),
			.width = draw_width(view->panel),
		};
		int after;

		if (x && x + drawing.width > canvas->width) {
			x = 0;
			y = canvas->height;
		}
		drawing.x = x;
		/* The names of further lines share the title's row. */
		drawing.y = view->panel->num_lines > 1 ? y : y + 1;

		after = canvas_put(canvas, x, y, INK_TEXT, view->name) + 1;
		if (after + (int)strlen(view->chip->name) <= x + drawing.width)
			canvas_put(canvas, after, y, INK_CHIP, view->chip->name);
		else
			canvas_put(canvas, x, drawing.y++, INK_CHIP, view->chip->name);
		draw_panel(canvas, &drawing);
		x += drawing.width + GAP;
	}
}

static void publish(const struct canvas *canvas)
{
	FILE *file = fopen(PICTURE ".new", "w");

	if (file)
		canvas_print(canvas, file);
	if (!file || fclose(file) || rename(PICTURE ".new", PICTURE))
		die("cannot write " PICTURE ".");
}

int main(int argc, char **argv)
{
	static struct view views[MAX_VIEWS];
	static struct canvas canvas;
	int count = argc - 4;
	bool changed = true;

	if (count < 1 || count > MAX_VIEWS)
		die("usage: view once|watch colour|plain COLUMNS NAME:RGB...");
	canvas_init(&canvas);
	canvas.colour = !strcmp(argv[2], "colour");
	canvas.width = atoi(argv[3]) < CANVAS_WIDTH ? atoi(argv[3]) : CANVAS_WIDTH;
	for (int i = 0; i < count; i++)
		view_init(&views[i], argv[4 + i]);

	for (;; changed = false, usleep(WATCH_US)) {
		for (int i = 0; i < count; i++)
			changed |= view_update(&views[i]);
		if (!changed)
			continue;
		draw_views(&canvas, views, count);
		if (strcmp(argv[1], "watch"))
			break;
		publish(&canvas);
	}
	canvas_print(&canvas, stdout);
	return 0;
}
