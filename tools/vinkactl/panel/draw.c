// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a panel in characters. The demo draws with this too. */
#include <stdlib.h>

#include "base/util.h"
#include "draw.h"

#define DIGIT_HEIGHT	5
#define LINE_GAP	2

/* What is being drawn, and on what */
struct pen {
	struct canvas *canvas;
	const struct drawing *drawing;
};

static void put(const struct pen *pen, int x, int y, bool lit, const char *unicode,
		const char *ascii)
{
	canvas_put(pen->canvas, x, y, lit ? pen->drawing->ink : INK_UNLIT,
		   pen->canvas->unicode ? unicode : ascii);
}

static bool is_lit(const struct pen *pen, int led)
{
	return led_set_has(pen->drawing->lit, led);
}

/*
 * The columns that one digit takes with its marks: 5, or 6 if it has diagonal or centre
 * segments.
 */
static int digit_width(const struct line *line)
{
	for (int seg = 0; seg < line->num_segments; seg++) {
		struct point from = line->stroke[seg].from, to = line->stroke[seg].to;

		if (from.x == 1 || to.x == 1 || (from.x != to.x && from.y != to.y))
			return 6;
	}
	return 5;
}

/* Draw one segment. Its two end cells stay blank, since other segments meet it there. */
static void draw_stroke(const struct pen *pen, struct point at, int width,
			const struct stroke *stroke, bool lit)
{
	int x = at.x + stroke->from.x * (width - 2) / 2, y = at.y + 2 * stroke->from.y;
	int dx = at.x + stroke->to.x * (width - 2) / 2 - x, dy = at.y + 2 * stroke->to.y - y;
	int steps = abs(dy ?: dx);

	if (!steps)
		put(pen, x, y, lit, "•", ".");
	for (int i = 1; i < steps; i++) {
		int column = x + dx * i / steps, row = y + dy * i / steps;

		if (!dy)
			put(pen, column, row, lit, "━", "-");
		else if (!dx)
			put(pen, column, row, lit, "┃", "|");
		else if (dx * dy > 0)
			put(pen, column, row, lit, "╲", "\\");
		else
			put(pen, column, row, lit, "╱", "/");
	}
}

/*
 * Whether to draw a digit's mark as lit. A dot or degree sign that is also half of the
 * colon is not drawn while the whole colon is lit.
 */
static bool mark_is_lit(const struct pen *pen, const struct digit *digit, enum mark mark)
{
	const struct led_set *lit = pen->drawing->lit, *colon = &digit->mark[MARK_COLON];

	if (mark != MARK_COLON && led_set_has_all(lit, colon) &&
	    led_set_has_all(colon, &digit->mark[mark]))
		return false;
	return led_set_has_all(lit, &digit->mark[mark]);
}

static void draw_marks(const struct pen *pen, int x, int y, const struct line *line, int index)
{
	const struct digit *digit = &line->digit[index];
	int top = y, bottom = y + DIGIT_HEIGHT - 1;

	if (line_has_mark(line, index, MARK_COLON)) {
		put(pen, x, top + 1, mark_is_lit(pen, digit, MARK_COLON), "•", ".");
		put(pen, x, bottom - 1, mark_is_lit(pen, digit, MARK_COLON), "•", ".");
	}
	if (line_has_mark(line, index, MARK_DOT))
		put(pen, x, line->upside_down ? top : bottom, mark_is_lit(pen, digit, MARK_DOT),
		    "•", ".");
	if (line_has_mark(line, index, MARK_DEGREE))
		put(pen, x, line->upside_down ? bottom : top, mark_is_lit(pen, digit, MARK_DEGREE),
		    "°", "o");
}

static int draw_digits(const struct pen *pen, const struct line *line, int x, int y)
{
	int width = digit_width(line), per_row = pen->drawing->width / width ?: 1;

	for (int digit = 0; digit < line->num_digits; digit++) {
		const int *leds = line->digit[digit].segment;
		struct point at;

		if (digit && digit % per_row == 0)
			y += DIGIT_HEIGHT + 1;
		at = (struct point){ x + digit % per_row * width, y };
		for (int seg = 0; seg < line->num_segments; seg++)
			if (leds[seg] != NO_LED)
				draw_stroke(pen, at, width, &line->stroke[seg],
					    is_lit(pen, leds[seg]));
		draw_marks(pen, at.x + width - 1, y, line, digit);
	}
	return y + DIGIT_HEIGHT;
}

static void put_cell(const struct pen *pen, int x, int y, bool lit)
{
	canvas_put(pen->canvas, x, y, lit ? pen->drawing->ink : INK_TEXT, lit ? "#" : ".");
}

/* In Unicode, half blocks put two rows of pixels in one row of text, to keep them square. */
static int draw_matrix(const struct pen *pen, const struct line *line, int left, int y)
{
	static const char * const blocks[] = { "", "▀", "▄", "█" };
	int step = pen->canvas->unicode ? 2 : 1;

	for (int row = 0; row < line->height; row += step, y++) {
		for (int x = 0; x < line->width; x++) {
			int present = 0, lit = 0;

			for (int i = 0; i < step && row + i < line->height; i++) {
				int led = line->pixel[(row + i) * line->width + x];

				present |= (led != NO_LED) << i;
				lit |= is_lit(pen, led) << i;
			}

			if (!present)
				continue;
			if (pen->canvas->unicode)
				put(pen, left + x, y, lit, blocks[lit ?: present], NULL);
			else
				put_cell(pen, left + 2 * x, y, lit);
		}
	}
	return y;
}

static int line_width(const struct line *line, bool unicode)
{
	int width = line->width * (unicode ? 1 : 2) ?: line->num_digits * digit_width(line);

	return width > canvas_text_width(line->name) ? width : canvas_text_width(line->name);
}

/* Draw the lines side by side while there is room, each under its name if any has one. */
static int draw_lines(const struct pen *pen)
{
	const struct drawing *drawing = pen->drawing;
	int x = drawing->x, y = drawing->y, end = y, heading = 0;

	for_each_line_in(drawing->panel)
		heading |= !!*line->name;

	for_each_line_in(drawing->panel) {
		int width = line_width(line, pen->canvas->unicode), below;

		if (x > drawing->x && x + width > drawing->x + drawing->width) {
			x = drawing->x;
			y = end;
		}
		canvas_put(pen->canvas, x, y, INK_TEXT, line->name);
		below = (line->width ? draw_matrix : draw_digits)(pen, line, x, y + heading);
		if (below > end)
			end = below;
		x += width + LINE_GAP;
	}
	return end;
}

/*
 * Without colour an unlit icon is left out, but a gauge's unlit bars are drawn: they
 * are part of its reading.
 */
static void draw_gauge(const struct pen *pen, const struct icon *gauge, int x, int y)
{
	x = canvas_put(pen->canvas, x, y, INK_TEXT, gauge->name) + 1;
	for (int i = 0; i < gauge->num_bars; i++) {
		if (pen->canvas->colour)
			put(pen, x + i, y, is_lit(pen, gauge->bar[i]), "▮", "#");
		else
			put_cell(pen, x + i, y, is_lit(pen, gauge->bar[i]));
	}
}

static int draw_icons(const struct pen *pen, int y)
{
	const struct drawing *drawing = pen->drawing;
	int x = drawing->x;

	for_each_icon_in(drawing->panel) {
		int width = canvas_text_width(icon->name) + !!icon->num_bars + icon->num_bars;

		if (x > drawing->x && x + width > drawing->x + drawing->width) {
			x = drawing->x;
			y++;
		}
		if (icon->num_bars)
			draw_gauge(pen, icon, x, y);
		else
			put(pen, x, y, led_set_has_all(drawing->lit, &icon->leds), icon->name,
			    icon->name);
		x += width + 1;
	}
	return y + 1;
}

/* The columns that a panel's lines take side by side, with a matrix in Unicode. */
int draw_width(const struct panel *panel)
{
	int width = 0;

	for_each_line_in(panel)
		width += (width ? LINE_GAP : 0) + line_width(line, true);
	return width;
}

/* Draw the lines, and the icons and gauges below. Returns the row after them. */
int draw_panel(struct canvas *canvas, const struct drawing *drawing)
{
	struct pen pen = { canvas, drawing };
	int y = draw_lines(&pen);

	if (drawing->panel->num_icons)
		y = draw_icons(&pen, y);

	/* Claim the last row even if it is blank, so that the height never changes. */
	if (y > drawing->y)
		canvas_put(canvas, 0, y - 1, INK_TEXT, "");
	return y;
}

/* Draw @outputs as a row for each grid, where no panel is described. Returns the next row. */
int draw_leds(struct canvas *canvas, const struct drawing *drawing, const struct led_set *outputs)
{
	struct pen pen = { canvas, drawing };

	for_each_led_in(outputs) {
		int y = drawing->y + led_grid(led), x;
		char label[24];

		snprintf(label, sizeof(label), "grid %2d ", led_grid(led));
		x = canvas_put(canvas, drawing->x, y, INK_TEXT, label);
		put_cell(&pen, x + 1 + 2 * led_seg(led), y, is_lit(&pen, led));
	}
	return canvas->height;
}
