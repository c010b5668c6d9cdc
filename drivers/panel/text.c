// SPDX-License-Identifier: GPL-2.0-only
/* Whether text stands or scrolls, and where, on a field of either sort. */
#include "text.h"

/**
 * vinka_field_num_chars() - the size of a field
 * @field: the field
 *
 * Return: its digits, or the whole characters of a matrix and at least 1.
 */
unsigned int vinka_field_num_chars(const struct vinka_field *field)
{
	return field->num_digits ?: field->matrix.width / VINKA_GLYPH_SIZE ?: 1;
}

/* How many characters of standing text show whole. */
static unsigned int vinka_text_in_view(const struct vinka_field *field, struct vinka_text text)
{
	if (field->kind)
		return vinka_digits_hold(field, text);

	return (field->matrix.width - text.indent) / VINKA_GLYPH_SIZE;
}

/* Which marks are free depends on the place, so at the right every indent is tried. */
static bool vinka_text_stand(const struct vinka_field *field, struct vinka_text *text,
			     unsigned int count, bool right)
{
	for (int indent = right ? field->num_digits ?: field->matrix.width : 0; indent >= 0;
	     indent--) {
		text->indent = indent;
		if (vinka_text_in_view(field, *text) >= count)
			return true;
	}

	return false;
}

/* One space at the end need not fit. Two are padding, to make the text scroll. */
static unsigned int vinka_text_needed(const struct vinka_text *text)
{
	unsigned int spaces = 0;

	while (spaces < 2 && spaces < text->count &&
	       vinka_char_is_space(text->chars[text->count - 1 - spaces]))
		spaces++;

	return text->count - (spaces == 1);
}

/**
 * vinka_text_place() - lay text out from its start
 * @field: the field
 * @text: has its characters, and receives the rest
 * @right: if it stands, it does so at the right
 */
void vinka_text_place(const struct vinka_field *field, struct vinka_text *text, bool right)
{
	for (int dots = 0; dots <= 1; dots++) {
		*text = (struct vinka_text){
			.chars = text->chars,
			.count = text->count,
			.colons_as_dots = dots,
		};
		if (vinka_text_stand(field, text, text->count, right) ||
		    vinka_text_stand(field, text, vinka_text_needed(text), right))
			return;
	}

	text->colons_as_dots = false;
	text->scrolls = true;
}

/**
 * vinka_text_step() - scroll by one digit, or by one column
 * @field: the field
 * @text: scrolling text
 *
 * Return: true if a new round begins.
 */
bool vinka_text_step(const struct vinka_field *field, struct vinka_text *text)
{
	unsigned int pos = text->pos;

	if (field->kind) {
		vinka_digits_step(field, text);
	} else {
		text->column = (text->column + 1) % VINKA_GLYPH_SIZE;
		if (text->column)
			return false;
		vinka_text_next(text);
	}

	/* A mark that leads the text may have left with the last character. */
	return text->pos <= pos;
}

/**
 * vinka_text_draw() - draw the part of a text that is in view
 * @field: the field
 * @glyphs: a segment map in the field's format; for a matrix, the data of the 8x8 font
 * @text: the text
 * @ram: a RAM image, in which bits are only set
 */
void vinka_text_draw(const struct vinka_field *field, const u8 *glyphs, struct vinka_text text,
		     u8 *ram)
{
	if (field->kind)
		vinka_digits_draw(field, glyphs, text, ram);
	else
		vinka_matrix_draw(&field->matrix, glyphs, text, ram);
}
