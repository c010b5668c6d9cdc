// SPDX-License-Identifier: GPL-2.0-only
/* Putting a question to the user. */
#include <string.h>

#include "draw.h"
#include "prompt.h"

#define LEGEND_WIDTH	18

static const char * const legend7[] = {
	"   --a--",
	"  f     b",
	"   --g--   :",
	"  e     c",
	"   --d--   .",
	NULL
};

static const char * const legend14[] = {
	"   ----a----",
	"  | \\  |  / |",
	"  f  h i j  b",
	"   -g1- -g2-   :",
	"  e  k l m  c",
	"  | /  |  \\ |",
	"   ----d----   .",
	NULL
};

static void print_beside(const char * const *legend, const char *text)
{
	for (; *legend; legend++) {
		int len = strcspn(text, "\n");

		printf("%-*s%.*s\n", len ? LEGEND_WIDTH : 0, *legend, len, text);
		text += len + !!text[len];
	}
}

static void print_panel(const struct panel *panel, const struct picture *lit)
{
	struct drawing drawing = { .panel = panel, .lit = lit, .ink = INK_RED };
	static struct canvas canvas;

	canvas_init(&canvas);
	drawing.width = canvas.width;
	draw_panel(&canvas, &drawing);
	canvas_print(&canvas, stdout);
}

/* Ask. After a refused answer, what goes before the question is still in sight. */
void prompt_ask(const struct survey *survey, const struct question *question, int number,
		bool in_full)
{
	if (in_full) {
		putchar('\n');
		if (question->figure == FIGURE_PANEL)
			print_panel(&survey->panel, &question->lit);
		if (question->figure == FIGURE_LEGEND)
			print_beside(survey->panel.num_segments == 7 ? legend7 : legend14,
				     question->text);
		else
			fputs(question->text, stdout);
	}
	printf("[%d] %s > ", number, question->ask);
}

void prompt_help(const struct question *question)
{
	puts(question->step->help);
	puts("  u          undo the last answer");
	puts("  q          quit; the same command resumes");
	puts("  redo WHAT  ask again about a digit (2), a part (2a), an icon (usb) or the keys");
	puts("  digits N   correct the number of digits");
}
