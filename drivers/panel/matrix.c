// SPDX-License-Identifier: GPL-2.0-only
/* Pixels and text on a matrix. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "matrix.h"

/**
 * vinka_matrix_bit() - find a pixel in RAM
 * @matrix: the matrix
 * @x: the column, from the viewer's left
 * @y: the row, from the viewer's top
 *
 * Return: the RAM bit, or VINKA_NO_BIT if the matrix lacks that pixel.
 */
unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y)
{
	unsigned int from_left = matrix->mirror ? matrix->width - 1 - x : x;
	unsigned int from_right = matrix->width - 1 - from_left;
	unsigned int from_bottom = matrix->height - 1 - y;

	switch (matrix->rotation) {
	case 90:
		return matrix->pixels[from_left * matrix->height + from_bottom];
	case 180:
		return matrix->pixels[from_bottom * matrix->width + from_right];
	case 270:
		return matrix->pixels[from_right * matrix->height + y];
	default:
		return matrix->pixels[y * matrix->width + from_left];
	}
}

/* Moves the text past one character, and returns the columns that it takes with its gap. */
static unsigned int vinka_pass_character(struct vinka_text *text)
{
	u8 character = vinka_text_next(text);

	return vinka_font_advance(text->font, character, vinka_text_peek(text));
}

/**
 * vinka_matrix_text_width() - measure a text
 * @text: text at its start, and not scrolling
 * @limit: the measuring stops beyond this many columns
 *
 * Return: the columns up to the end of its last glyph, or some number over @limit.
 */
unsigned int vinka_matrix_text_width(struct vinka_text text, unsigned int limit)
{
	unsigned int width = 0;

	if (!text.count)
		return 0;

	while (text.pos < text.count - 1 && width <= limit)
		width += vinka_pass_character(&text);

	return width + vinka_font_width(text.font, vinka_text_peek(&text));
}

/**
 * vinka_matrix_step() - scroll by one column
 * @text: scrolling text
 *
 * Return: true if the first character has now left the view.
 */
bool vinka_matrix_step(struct vinka_text *text)
{
	struct vinka_text ahead = *text;

	if (++text->column < vinka_pass_character(&ahead))
		return false;

	text->pos = ahead.pos;
	text->column = 0;

	return true;
}

/*
 * Makes a glyph one row shorter. A blank last row is dropped. Otherwise the two
 * neighbouring rows that are most alike become one, because the last row of the
 * 8x8 font holds the tails that tell g from q.
 */
static void vinka_squeeze(struct vinka_glyph *glyph)
{
	unsigned int last = --glyph->height, best = 1;
	u8 *rows = glyph->rows;

	if (!rows[last])
		return;

	for (unsigned int y = 2; y <= last; y++)
		if (hweight8(rows[y] ^ rows[y - 1]) <= hweight8(rows[best] ^ rows[best - 1]))
			best = y;

	rows[best - 1] |= rows[best];
	memmove(rows + best, rows + best + 1, last - best);
}

/* Centres a glyph in the top eight rows. @left is its first column, which may be out of view. */
static void vinka_draw_glyph(const struct vinka_matrix *matrix, struct vinka_glyph glyph, int left,
			     u8 *ram)
{
	unsigned int room = matrix->height < VINKA_GLYPH_SIZE ? matrix->height : VINKA_GLYPH_SIZE;
	unsigned int top;

	while (glyph.height > room)
		vinka_squeeze(&glyph);
	top = (room - glyph.height) / 2;

	for (int x = left < 0 ? 0 : left; x < matrix->width && x < left + VINKA_GLYPH_SIZE; x++)
		for (unsigned int y = 0; y < glyph.height; y++)
			if (glyph.rows[y] & (0x80 >> (x - left)))
				vinka_ram_set(ram, vinka_matrix_bit(matrix, x, top + y));
}

/**
 * vinka_matrix_draw() - draw the part of a text that is in view
 * @matrix: the matrix
 * @vga8x8: the data of the kernel's font, if the text is in that one
 * @text: the text
 * @ram: a RAM image, in which bits are only set
 */
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *vga8x8, struct vinka_text text,
		       u8 *ram)
{
	int left = text.indent - text.column;

	while (left < matrix->width) {
		u8 character = vinka_text_peek(&text);

		vinka_draw_glyph(matrix, vinka_font_glyph(text.font, vga8x8, character), left, ram);
		left += vinka_pass_character(&text);
	}
}
