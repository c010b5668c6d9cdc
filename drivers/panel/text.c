// SPDX-License-Identifier: GPL-2.0-only
/* Decides whether text stands or scrolls, and where, on digits or on a matrix. */
#include "text.h"

/**
 * vinka_field_num_chars() - the size of a field
 * @field: the field
 * @font: the font, if it is a matrix
 *
 * Return: its digits, or the whole figures that fit a matrix and at least 1.
 */
unsigned int vinka_field_num_chars(const struct vinka_field *field, enum vinka_font font)
{
	unsigned int advance = vinka_font_advance(font, '0', '0');
	unsigned int last_gap = advance - vinka_font_width(font, '0');

	return field->num_digits ?: (field->matrix.width + last_gap) / advance ?: 1;
}

/**
 * vinka_field_fill() - light every segment, mark and pixel of a field
 * @field: the field
 * @ram: a RAM image, in which bits are only set
 */
void vinka_field_fill(const struct vinka_field *field, u8 *ram)
{
	for (int i = 0; i < field->matrix.width * field->matrix.height; i++)
		vinka_ram_set(ram, field->matrix.pixels[i]);

	for (unsigned int i = 0; i < field->num_digits; i++) {
		for (unsigned int segment = 0; segment < field->kind->num_segments; segment++)
			vinka_ram_set(ram, field->digits[i].segments[segment]);
		for (unsigned int type = 0; type < VINKA_MARK_TYPES; type++)
			vinka_mark_draw(&field->digits[i].marks[type], ram);
	}
}

/*
 * How many characters must be in view for a text to stand. One space at the end
 * need not be. Two or more must, so that a user can pad a text to make it scroll.
 */
static unsigned int vinka_text_needed(const struct vinka_text *text)
{
	unsigned int spaces = 0;

	while (spaces < 2 && spaces < text->count &&
	       vinka_char_is_space(text->chars[text->count - 1 - spaces]))
		spaces++;

	return text->count - (spaces == 1);
}

static bool vinka_fit_is_better(struct vinka_fit fit, struct vinka_fit other)
{
	return fit.marks != other.marks ? fit.marks > other.marks : fit.chars > other.chars;
}

/*
 * Sets the indent at which a text meets the most marks. Of equal places, one
 * with room for a last space wins, and then the one nearest to the chosen side.
 * Returns false if the text fits nowhere.
 */
static bool vinka_stand_on_digits(const struct vinka_field *field, struct vinka_text *text,
				  bool right)
{
	struct vinka_text trial = *text;
	struct vinka_fit best = { };
	bool found = false;

	for (unsigned int i = 0; i < field->num_digits; i++) {
		struct vinka_fit fit;

		trial.indent = right ? field->num_digits - 1 - i : i;
		fit = vinka_digits_fit(field, trial);
		if (fit.chars < vinka_text_needed(text))
			continue;
		if (found && !vinka_fit_is_better(fit, best))
			continue;

		found = true;
		best = fit;
		*text = trial;
	}

	return found;
}

/* Sets the indent of a text on a matrix. Returns false if the text does not fit. */
static bool vinka_stand_on_matrix(const struct vinka_matrix *matrix, struct vinka_text *text,
				  bool right)
{
	unsigned int width = vinka_matrix_text_width(*text, matrix->width);
	struct vinka_text needed = *text;

	needed.count = vinka_text_needed(text);
	if (width > matrix->width)
		width = vinka_matrix_text_width(needed, matrix->width);
	if (width > matrix->width)
		return false;

	text->indent = right ? matrix->width - width : 0;

	return true;
}

/**
 * vinka_text_place() - decide whether a text stands or scrolls, and where it starts
 * @field: the field
 * @text: has its characters and its font, and receives the rest
 * @right: prefer the right side for text that stands
 */
void vinka_text_place(const struct vinka_field *field, struct vinka_text *text, bool right)
{
	*text = (struct vinka_text){
		.chars = text->chars,
		.count = text->count,
		.font = text->font,
	};

	if (!field->kind) {
		text->scrolls = !vinka_stand_on_matrix(&field->matrix, text, right);
	} else if (!vinka_stand_on_digits(field, text, right)) {
		text->colons_as_dots = true;
		text->scrolls = !vinka_stand_on_digits(field, text, right);
		text->colons_as_dots = !text->scrolls;
	}
}

/**
 * vinka_text_take_position() - let a text go on scrolling from where another has got to
 * @text: scrolling text at its start, where it stays if it is too short for that
 * @old: scrolling text on the same field
 */
void vinka_text_take_position(struct vinka_text *text, const struct vinka_text *old)
{
	if (old->pos >= text->count)
		return;

	text->pos = old->pos;
	text->column = old->column;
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

	if (field->kind)
		vinka_digits_step(field, text);
	else if (!vinka_matrix_step(text))
		return false;

	/*
	 * The position has wrapped if it did not grow. It need not be 0 then: a dot at the start
	 * of the text shares a digit with the last character, and leaves the view with it.
	 */
	return text->pos <= pos;
}

/**
 * vinka_text_draw() - draw the part of a text that is in view
 * @field: the field
 * @glyphs: a segment map in the field's format; for a matrix, any data of the 8x8 font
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
