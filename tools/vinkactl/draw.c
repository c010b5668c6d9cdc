// SPDX-License-Identifier: GPL-2.0-only
/* Drawing a panel in characters. The demo draws with this too. */
#include "draw.h"
#include "util.h"

#define DIGIT_HEIGHT	5

struct stroke {
	int x;
	int y;
	const char *unicode;
	const char *ascii;
};

static const struct stroke strokes7[] = {
	{ 1, 0, "━━", "--" },		/* a */
	{ 3, 1, "┃", "|" },		/* b */
	{ 3, 3, "┃", "|" },		/* c */
	{ 1, 4, "━━", "--" },		/* d */
	{ 0, 3, "┃", "|" },		/* e */
	{ 0, 1, "┃", "|" },		/* f */
	{ 1, 2, "━━", "--" },		/* g */
};

static const struct stroke strokes14[] = {
	{ 1, 0, "━━━", "---" },		/* a */
	{ 4, 1, "┃", "|" },		/* b */
	{ 4, 3, "┃", "|" },		/* c */
	{ 1, 4, "━━━", "---" },		/* d */
	{ 0, 3, "┃", "|" },		/* e */
	{ 0, 1, "┃", "|" },		/* f */
	{ 1, 2, "━", "-" },		/* g1 */
	{ 3, 2, "━", "-" },		/* g2 */
	{ 1, 1, "╲", "\\" },		/* h */
	{ 2, 1, "┃", "|" },		/* i */
	{ 3, 1, "╱", "/" },		/* j */
	{ 1, 3, "╱", "/" },		/* k */
	{ 2, 3, "┃", "|" },		/* l */
	{ 3, 3, "╲", "\\" },		/* m */
};

/* A digit's columns, with the one for its marks */
static int digit_width(const struct panel *panel)
{
	return panel->num_segments == 7 ? 5 : 6;
}

static int ink_of(const struct drawing *drawing, int led)
{
	return picture_has(drawing->lit, led) ? drawing->ink : INK_UNLIT;
}

static void draw_stroke(struct canvas *canvas, const struct drawing *drawing, int x, int y,
			const struct stroke *stroke, int led)
{
	if (led != NO_LED)
		canvas_put(canvas, x + stroke->x, y + stroke->y, ink_of(drawing, led),
			   canvas->unicode ? stroke->unicode : stroke->ascii);
}

static void draw_digit(struct canvas *canvas, const struct drawing *drawing, int x, int y,
		       const int *leds)
{
	const struct panel *panel = drawing->panel;
	const struct stroke *strokes = panel->num_segments == 7 ? strokes7 : strokes14;
	struct stroke mark = { digit_width(panel) - 1, panel->upside_down ? 0 : 4, "•", "." };

	for (int seg = 0; seg < panel->num_segments; seg++)
		draw_stroke(canvas, drawing, x, y, &strokes[seg], leds[seg]);

	draw_stroke(canvas, drawing, x, y, &mark, leds[PART_DOT]);
	for (mark.y = 1; mark.y <= 3; mark.y += 2)
		draw_stroke(canvas, drawing, x, y, &mark, leds[PART_COLON]);
}

static int draw_digits(struct canvas *canvas, const struct drawing *drawing, int y)
{
	const struct panel *panel = drawing->panel;
	int per_row = drawing->width / digit_width(panel) ?: 1;

	for (int digit = 0; digit < panel->num_digits; digit++) {
		if (digit && digit % per_row == 0)
			y += DIGIT_HEIGHT + 1;
		draw_digit(canvas, drawing, drawing->x + digit % per_row * digit_width(panel), y,
			   panel->digit[digit]);
	}
	return y + DIGIT_HEIGHT;
}

/* Half blocks put two rows in one, which makes the pixels square. */
static int draw_matrix(struct canvas *canvas, const struct drawing *drawing, int y)
{
	static const char * const blocks[] = { "█", "▀", "▄", "█" };
	const struct panel *panel = drawing->panel;
	int step = canvas->unicode ? 2 : 1;

	for (int row = 0; row < panel->matrix.height; row += step, y++) {
		for (int x = 0; x < panel->matrix.width; x++) {
			int lit = 0;

			for (int i = 0; i < step && row + i < panel->matrix.height; i++)
				if (picture_has(drawing->lit, panel_pixel(panel, x, row + i)))
					lit |= BIT(i);

			if (canvas->unicode)
				canvas_put(canvas, drawing->x + x, y,
					   lit ? drawing->ink : INK_UNLIT, blocks[lit]);
			else
				canvas_put(canvas, drawing->x + 2 * x, y,
					   lit ? drawing->ink : INK_TEXT, lit ? "#" : ".");
		}
	}
	return y;
}

static int draw_icons(struct canvas *canvas, const struct drawing *drawing, int y)
{
	int x = drawing->x;

	for (int i = 0; i < drawing->panel->num_icons; i++) {
		const struct icon *icon = &drawing->panel->icon[i];

		if (x > drawing->x &&
		    x + canvas_text_width(icon->name) > drawing->x + drawing->width) {
			x = drawing->x;
			y++;
		}
		x = canvas_put(canvas, x, y, ink_of(drawing, icon->led), icon->name) + 1;
	}
	return y + 1;
}

/* The columns that a panel's digits, or its matrix in Unicode, take in one row. */
int draw_width(const struct panel *panel)
{
	return panel->matrix.width ?: panel->num_digits * digit_width(panel);
}

/* Draw the digits or the matrix, and the icons below. Returns the row after them. */
int draw_panel(struct canvas *canvas, const struct drawing *drawing)
{
	int y = drawing->y;

	if (drawing->panel->num_digits)
		y = draw_digits(canvas, drawing, y);
	if (drawing->panel->matrix.width)
		y = draw_matrix(canvas, drawing, y);
	if (drawing->panel->num_icons)
		y = draw_icons(canvas, drawing, y);

	/* The height must not depend on what is lit. */
	if (y > drawing->y)
		canvas_put(canvas, 0, y - 1, INK_TEXT, "");
	return y;
}

/* For want of a layout, draw a row for each grid. Returns the row after them. */
int draw_leds(struct canvas *canvas, const struct drawing *drawing, const struct chip *chip)
{
	int y = drawing->y;

	for (int grid = 0; grid < chip->grids; grid++, y++) {
		char label[24];
		int x;

		snprintf(label, sizeof(label), "grid %2d ", grid);
		x = canvas_put(canvas, drawing->x, y, INK_TEXT, label);
		for (int seg = 0; seg < chip->segs; seg++) {
			bool lit = picture_has(drawing->lit, led_at(grid, seg));

			canvas_put(canvas, x + 1 + 2 * seg, y, lit ? drawing->ink : INK_TEXT,
				   lit ? "#" : ".");
		}
	}
	return y;
}
