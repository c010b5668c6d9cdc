// SPDX-License-Identifier: GPL-2.0-only
/* A grid of coloured characters to draw on, and printing it on a terminal. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/str.h"
#include "canvas.h"

static const char *env(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

/* Start a blank canvas, with the width, colours and characters that standard output can show. */
void canvas_init(struct canvas *canvas)
{
	const char *locale = env("LC_ALL") ?: env("LC_CTYPE") ?: env("LANG") ?: "C";
	struct winsize size = {};

	canvas->unicode = strcasestr(locale, "utf-8") || strcasestr(locale, "utf8");
	canvas->colour = isatty(STDOUT_FILENO) && !env("NO_COLOR") &&
			 strcmp(env("TERM") ?: "dumb", "dumb");
	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	canvas->width = size.ws_col > CANVAS_WIDTH ? CANVAS_WIDTH : size.ws_col ?: 80;
	canvas->height = CANVAS_HEIGHT;
	canvas_clear(canvas);
}

void canvas_clear(struct canvas *canvas)
{
	memset(canvas->cell, 0, canvas->height * sizeof(*canvas->cell));
	canvas->height = 0;
}

/* The cells that @text takes. */
int canvas_text_width(const char *text)
{
	int width = 0;

	for (; *text; text += utf8_length(text))
		width++;
	return width;
}

/* Write @text, clipped at the edges. Returns the column after it. */
int canvas_put(struct canvas *canvas, int x, int y, int ink, const char *text)
{
	if (y >= CANVAS_HEIGHT)
		return x;
	if (y >= canvas->height)
		canvas->height = y + 1;

	for (int len; *text; text += len, x++) {
		struct cell cell = { .glyph = "?", .ink = ink };

		len = utf8_length(text);
		/*
		 * Names come from the device tree, so keep their control codes from the
		 * terminal.
		 */
		if (len > 1 || isprint((unsigned char)*text))
			memcpy(cell.glyph, text, len);
		if (x < CANVAS_WIDTH && (canvas->colour || ink != INK_UNLIT))
			canvas->cell[y][x] = cell;
	}
	return x;
}

static void print_row(const struct canvas *canvas, const struct cell *row, FILE *out)
{
	int end = CANVAS_WIDTH, ink = INK_TEXT;

	while (end && !*row[end - 1].glyph)
		end--;

	for (int x = 0; x < end; x++) {
		if (canvas->colour && *row[x].glyph && row[x].ink != ink) {
			ink = row[x].ink;
			if (ink == INK_TEXT)
				fputs("\033[m", out);
			else
				fprintf(out, "\033[38;5;%dm", ink);
		}
		fputs(*row[x].glyph ? row[x].glyph : " ", out);
	}
	fputs(ink == INK_TEXT ? "\n" : "\033[m\n", out);
}

void canvas_print(const struct canvas *canvas, FILE *out)
{
	for (int y = 0; y < canvas->height; y++)
		print_row(canvas, canvas->cell[y], out);
}
