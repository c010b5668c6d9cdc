// SPDX-License-Identifier: GPL-2.0-only
/* Pixels and text on a matrix. */
#include <linux/minmax.h>

#include "text.h"

#define VINKA_FONT_DEGREE	0xf8	/* the font is in code page 437 */

/**
 * vinka_matrix_bit() - find a pixel in RAM
 * @matrix: the matrix
 * @x: the column, from the viewer's left
 * @y: the row, from the viewer's top
 *
 * Return: the RAM bit. Each grid of a chip that can drive a matrix is one byte.
 */
unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y)
{
	unsigned int from_left = matrix->mirror ? matrix->width - 1 - x : x;
	unsigned int from_right = matrix->width - 1 - from_left;
	unsigned int from_bottom = matrix->height - 1 - y;

	switch (matrix->rotation) {
	case 90:
		return from_bottom * VINKA_MATRIX_SEGMENTS + from_left;
	case 180:
		return from_right * VINKA_MATRIX_SEGMENTS + from_bottom;
	case 270:
		return y * VINKA_MATRIX_SEGMENTS + from_right;
	default:
		return from_left * VINKA_MATRIX_SEGMENTS + y;
	}
}

/* One byte a row, the left pixel in bit 7. Control codes would be pictures in this font. */
static const u8 *vinka_font_glyph(const u8 *font, unsigned int character)
{
	if (character == VINKA_CHAR_DEGREE)
		character = VINKA_FONT_DEGREE;
	else if (character < ' ' || character > '~')
		character = ' ';

	return font + character * VINKA_GLYPH_SIZE;
}

/**
 * vinka_matrix_fit() - find out whether text can stand still
 * @matrix: the matrix
 * @text: text at its start, and not scrolling
 *
 * Return: true if the matrix can show all of it at once.
 */
bool vinka_matrix_fit(const struct vinka_matrix *matrix, struct vinka_text text)
{
	for (unsigned int i = 0; i < matrix->width / VINKA_GLYPH_SIZE; i++)
		vinka_text_next(&text);

	return text.pos == text.len;
}

/**
 * vinka_matrix_step() - scroll by one column
 * @text: scrolling text
 */
void vinka_matrix_step(struct vinka_text *text)
{
	text->column = (text->column + 1) % VINKA_GLYPH_SIZE;
	if (!text->column)
		vinka_text_next(text);
}

/**
 * vinka_matrix_draw() - draw the part of a text that is in view, from the top row
 * @matrix: the matrix
 * @font: the data of an 8x8 font
 * @text: the text
 * @ram: a blank RAM image
 */
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *font,
		       struct vinka_text text, u8 *ram)
{
	unsigned int rows = min_t(unsigned int, matrix->height, VINKA_GLYPH_SIZE);
	const u8 *glyph = NULL;

	for (unsigned int x = 0; x < matrix->width; x++) {
		unsigned int column = (text.column + x) % VINKA_GLYPH_SIZE;

		if (!glyph || !column)
			glyph = vinka_font_glyph(font, vinka_text_next(&text));

		for (unsigned int y = 0; y < rows; y++)
			if (glyph[y] & (0x80 >> column))
				vinka_ram_set(ram, vinka_matrix_bit(matrix, x, y));
	}
}
