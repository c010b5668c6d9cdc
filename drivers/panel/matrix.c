// SPDX-License-Identifier: GPL-2.0-only
/* Pixels and text on a matrix. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "matrix.h"

/* The font is in code page 437. These are its places for the top of Latin-1; 0 is none. */
static const u8 vinka_font_codes[0x100 - VINKA_CHAR_NBSP] = {
	0x00, 0xad, 0x9b, 0x9c, 0x00, 0x9d, 0x00, 0x00,	/* U+00A0 */
	0x00, 0x00, 0xa6, 0xae, 0xaa, 0x00, 0x00, 0x00,	/* U+00A8 */
	0xf8, 0xf1, 0xfd, 0x00, 0x00, 0xe6, 0x00, 0xfa,	/* U+00B0 */
	0x00, 0x00, 0xa7, 0xaf, 0xac, 0xab, 0x00, 0xa8,	/* U+00B8 */
	0x00, 0x00, 0x00, 0x00, 0x8e, 0x8f, 0x92, 0x80,	/* U+00C0 */
	0x00, 0x90, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,	/* U+00C8 */
	0x00, 0xa5, 0x00, 0x00, 0x00, 0x00, 0x99, 0x00,	/* U+00D0 */
	0x00, 0x00, 0x00, 0x00, 0x9a, 0x00, 0x00, 0xe1,	/* U+00D8 */
	0x85, 0xa0, 0x83, 0x00, 0x84, 0x86, 0x91, 0x87,	/* U+00E0 */
	0x8a, 0x82, 0x88, 0x89, 0x8d, 0xa1, 0x8c, 0x8b,	/* U+00E8 */
	0x00, 0xa4, 0x95, 0xa2, 0x93, 0x00, 0x94, 0xf6,	/* U+00F0 */
	0x00, 0x97, 0xa3, 0x96, 0x81, 0x00, 0x00, 0x98,	/* U+00F8 */
};

/**
 * vinka_matrix_bit() - find a pixel in RAM
 * @matrix: the matrix
 * @x: the column, from the viewer's left
 * @y: the row, from the viewer's top
 *
 * Return: the RAM bit.
 */
unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y)
{
	unsigned int from_left = matrix->mirror ? matrix->width - 1 - x : x;
	unsigned int from_right = matrix->width - 1 - from_left;
	unsigned int from_bottom = matrix->height - 1 - y;

	switch (matrix->rotation) {
	case 90:
		return from_bottom * matrix->grid_stride + matrix->rows[from_left];
	case 180:
		return from_right * matrix->grid_stride + matrix->rows[from_bottom];
	case 270:
		return y * matrix->grid_stride + matrix->rows[from_right];
	default:
		return from_left * matrix->grid_stride + matrix->rows[y];
	}
}

/* One byte a row, the left pixel in bit 7. Control codes would be pictures in this font. */
static const u8 *vinka_font_glyph(const u8 *font, u8 character)
{
	u8 code = character < VINKA_CHAR_NBSP ? 0 : vinka_font_codes[character - VINKA_CHAR_NBSP];

	if (!code) {
		code = vinka_char_plain(character);
		if (code < ' ' || code > '~')
			code = ' ';
	}

	return font + code * VINKA_GLYPH_SIZE;
}

/*
 * Makes a glyph of @height rows one row shorter. The last row is blank except
 * under a tail, which tells g from q. So there the two neighbouring rows that
 * are most alike become one instead.
 */
static void vinka_squeeze(u8 *rows, unsigned int height)
{
	unsigned int best = 1;

	if (!rows[height - 1])
		return;

	for (unsigned int y = 2; y < height; y++)
		if (hweight8(rows[y] ^ rows[y - 1]) <= hweight8(rows[best] ^ rows[best - 1]))
			best = y;

	rows[best - 1] |= rows[best];
	memmove(rows + best, rows + best + 1, height - best - 1);
}

/**
 * vinka_matrix_draw() - draw the part of a text that is in view, from the top row
 * @matrix: the matrix
 * @font: the data of an 8x8 font
 * @text: the text
 * @ram: a RAM image
 */
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *font, struct vinka_text text,
		       u8 *ram)
{
	for (int left = text.indent - text.column; left < matrix->width; left += VINKA_GLYPH_SIZE) {
		unsigned int height = VINKA_GLYPH_SIZE;
		u8 rows[VINKA_GLYPH_SIZE];

		memcpy(rows, vinka_font_glyph(font, vinka_text_next(&text)), sizeof(rows));
		for (; height > matrix->height; height--)
			vinka_squeeze(rows, height);

		for (int x = left < 0 ? 0 : left; x < matrix->width; x++)
			for (unsigned int y = 0; y < height; y++)
				if (rows[y] & (0x80 >> (x - left)))
					vinka_ram_set(ram, vinka_matrix_bit(matrix, x, y));
	}
}
