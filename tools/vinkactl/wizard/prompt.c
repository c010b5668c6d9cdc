// SPDX-License-Identifier: GPL-2.0-only
/* Putting a question to the user. */
#include <string.h>

#include "panel/draw.h"
#include "glyph.h"
#include "progress.h"
#include "prompt.h"

static void print_beside(const char * const *legend, const char *text)
{
	while (*legend || *text) {
		int len = strcspn(text, "\n");

		printf("%-*s%.*s\n", len ? LEGEND_WIDTH : 0, *legend ?: "", len, text);
		legend += !!*legend;
		text += len + !!text[len];
	}
}

static void print_panel(const struct wizard_state *state, const struct led_set *lit)
{
	struct panel panel = {};
	struct drawing drawing = { .panel = &panel, .lit = lit, .ink = INK_RED };
	static struct canvas canvas;

	if (state->line.num_digits)
		*panel_add_line(&panel) = state_line(state);
	for (int i = 0; i < state->num_icons; i++) {
		struct icon *icon = panel_add_icon(&panel);

		icon->name = state->icon[i].name;
		icon->leds = state->icon[i].leds;
	}

	canvas_init(&canvas);
	drawing.width = canvas.width;
	draw_panel(&canvas, &drawing);
	canvas_print(&canvas, stdout);
	puts(canvas.colour ? "In the drawing, red means lit and grey means dark." :
	     "The drawing shows what should be lit, and leaves out what should be dark.");
	panel_free(&panel);
}

/*
 * Print a question. Without @in_full, its explanation and drawing are left out, since
 * after a refused answer they are still on the screen.
 */
void prompt_ask(const struct wizard_state *state, const struct question *question, int number,
		bool in_full)
{
	if (in_full) {
		putchar('\n');
		progress_print(state, question);
		if (question->figure == FIGURE_PANEL)
			print_panel(state, &question->lit);
		if (question->figure == FIGURE_LEGEND)
			print_beside(kind_of(state->line.num_segments)->legend, question->text);
		else
			fputs(question->text, stdout);
	}
	printf("[%d] %s > ", number, question->ask);
}

void prompt_help(const struct question *question)
{
	puts(question->step->help);
	puts("At any question, you can also type:");
	puts("  undo      (or u) take back the last answer");
	puts("  quit      (or q) stop for now; the same command resumes");
	puts("  redo 2    ask again about digit 2; also redo 2b, redo usb or redo keys");
	puts("  digits 5  correct the number of digits");
}
