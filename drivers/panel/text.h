/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text engine: from characters to a RAM image. Pure functions, safe in any context.
 *
 * vinkactl builds chars.c, digits.c, kinds.c, matrix.c and text.c too, so that
 * it knows what fits. They must need next to nothing of the kernel.
 */
#ifndef VINKA_TEXT_H
#define VINKA_TEXT_H

#include "chars.h"
#include "field.h"

/**
 * struct vinka_text - characters, and how they lie on a field
 * @chars: from vinka_chars_decode()
 * @count: the length of @chars
 * @pos: the first character shown
 * @column: on a matrix, the columns of that character that have left it
 * @indent: the blank digits, or columns, before text that stands
 * @scrolls: it is too long for the field, so its start follows its end
 * @colons_as_dots: a digit with no colon lights its dot for one
 */
struct vinka_text {
	const u8 *chars;
	unsigned int count;
	unsigned int pos;
	u8 column;
	u8 indent;
	bool scrolls;
	bool colons_as_dots;
};

unsigned int vinka_field_num_chars(const struct vinka_field *field);
void vinka_text_place(const struct vinka_field *field, struct vinka_text *text, bool right);
bool vinka_text_step(const struct vinka_field *field, struct vinka_text *text);
void vinka_text_draw(const struct vinka_field *field, const u8 *glyphs, struct vinka_text text,
		     u8 *ram);

/* Reads one character. Blanks follow text that does not scroll. */
static inline u8 vinka_text_next(struct vinka_text *text)
{
	u8 character;

	if (text->pos == text->count)
		return VINKA_CHAR_BLANK;

	character = text->chars[text->pos++];
	if (text->scrolls && text->pos == text->count)
		text->pos = 0;

	return character;
}

/* digits.c */
unsigned int vinka_digits_hold(const struct vinka_field *field, struct vinka_text text);
void vinka_digits_step(const struct vinka_field *field, struct vinka_text *text);
void vinka_digits_draw(const struct vinka_field *field, const u8 *map, struct vinka_text text,
		       u8 *ram);

/* matrix.c */
#define VINKA_GLYPH_SIZE	8	/* the width and height of the font */

unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y);
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *font, struct vinka_text text,
		       u8 *ram);

#endif
