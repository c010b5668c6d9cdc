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

static void print_panel(const struct survey *survey, const struct picture *lit)
{
	struct panel panel = {};
	struct drawing drawing = { .panel = &panel, .lit = lit, .ink = INK_RED };
	static struct canvas canvas;

	if (survey->line.num_digits)
		*panel_add_line(&panel) = survey_line(survey);
	for (int i = 0; i < survey->num_icons; i++) {
		struct icon *icon = panel_add_icon(&panel);

		icon->name = survey->icon[i].name;
		icon->leds = survey->icon[i].leds;
	}

	canvas_init(&canvas);
	drawing.width = canvas.width;
	draw_panel(&canvas, &drawing);
	canvas_print(&canvas, stdout);
	panel_free(&panel);
}

/* Ask. After a refused answer, what goes before the question is still in sight. */
void prompt_ask(const struct survey *survey, const struct question *question, int number,
		bool in_full)
{
	if (in_full) {
		putchar('\n');
		progress_print(survey, question);
		if (question->figure == FIGURE_PANEL)
			print_panel(survey, &question->lit);
		if (question->figure == FIGURE_LEGEND)
			print_beside(kind_of(survey->line.num_segments)->legend, question->text);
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
