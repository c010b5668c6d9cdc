// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on segment digits.
 *
 * Whether a mark needs a digit of its own depends on the digit that it lands
 * beside, so text is laid out afresh at each step, and only the part in view.
 */
#include "digits.h"

/* What one digit shows. */
struct vinka_cell {
	u8 character;
	bool dot;
	bool colon;
};

/* Lights the mark that @character stands for, if the digit has it to spare. */
static bool vinka_take_mark(const struct vinka_digit *digit, struct vinka_cell *cell,
			    u8 character, bool colons_as_dots)
{
	if (character == ':' && colons_as_dots && !digit->colon.count)
		character = '.';

	if ((character == '.' || character == ',') && digit->dot.count && !cell->dot)
		cell->dot = true;
	else if (character == ':' && digit->colon.count && !cell->colon)
		cell->colon = true;
	else
		return false;

	return true;
}

static bool vinka_has_middle_bar(const struct vinka_field *field, const struct vinka_digit *digit)
{
	for (unsigned int i = 0; i < field->kind->num_segments; i++)
		if (field->kind->strokes[i].name[0] == 'g' && digit->segments[i] != VINKA_NO_BIT)
			return true;

	return false;
}

static bool vinka_has_mark(const struct vinka_digit *digit, u8 character, bool colons_as_dots)
{
	return vinka_take_mark(digit, &(struct vinka_cell){ }, character, colons_as_dots);
}

/* A half digit takes only what cannot make one number read as another. */
static bool vinka_half_digit_takes(const struct vinka_field *field, struct vinka_text text)
{
	u8 first = vinka_text_next(&text), second = vinka_text_next(&text);

	switch (first) {
	case '1':
		/* On 18:88, the 1 of 1:05 belongs to the digit that has the colon. */
		return vinka_has_mark(&field->digits[0], second, text.colons_as_dots) ||
		       !vinka_has_mark(&field->digits[1], second, text.colons_as_dots);
	case VINKA_CHAR_BLANK:
		return true;
	case '0':
		return second >= '0' && second <= '9';
	case '-':
		return vinka_has_middle_bar(field, &field->digits[0]);
	default:
		return vinka_char_is_space(first);
	}
}

static unsigned int vinka_first_digit(const struct vinka_field *field, struct vinka_text text)
{
	if (text.indent || !field->half_digit)
		return text.indent;

	return text.scrolls || !vinka_half_digit_takes(field, text);
}

/* Reads as much text as the digit at @index can show. */
static struct vinka_cell vinka_take_cell(const struct vinka_field *field, unsigned int index,
					 struct vinka_text *text)
{
	const struct vinka_digit *digit = &field->digits[index];
	struct vinka_cell cell = { .character = vinka_text_next(text) };
	struct vinka_text ahead = *text;

	if (cell.character != ':' && vinka_take_mark(digit, &cell, cell.character, false))
		cell.character = VINKA_CHAR_BLANK;
	if (cell.character == '0' && field->half_digit && !index)
		cell.character = VINKA_CHAR_BLANK;

	while (vinka_take_mark(digit, &cell, vinka_text_next(&ahead), text->colons_as_dots))
		*text = ahead;

	return cell;
}

static unsigned int vinka_glyph(const struct vinka_kind *kind, const u8 *map, u8 character)
{
	unsigned int glyph = 0;

	if (character == VINKA_CHAR_DEGREE)
		return kind->degree;

	character = vinka_char_plain(character);
	if (character == VINKA_CHAR_BLANK)
		return 0;

	/* Glyphs are big-endian. */
	for (unsigned int i = 0; i < kind->glyph_size; i++)
		glyph = glyph << BITS_PER_BYTE | map[character * kind->glyph_size + i];

	return glyph;
}

static void vinka_draw_mark(const struct vinka_mark *mark, u8 *ram)
{
	for (unsigned int i = 0; i < mark->count; i++)
		vinka_ram_set(ram, mark->bits[i]);
}

/**
 * vinka_digits_hold() - find out how much of a text the digits can show at once
 * @field: a field of digits
 * @text: text at its start, and not scrolling
 *
 * Return: the number of characters.
 */
unsigned int vinka_digits_hold(const struct vinka_field *field, struct vinka_text text)
{
	for (unsigned int i = vinka_first_digit(field, text); i < field->num_digits; i++)
		vinka_take_cell(field, i, &text);

	return text.pos;
}

/**
 * vinka_digits_step() - scroll what the first digit shows out of view
 * @field: a field of digits
 * @text: scrolling text
 */
void vinka_digits_step(const struct vinka_field *field, struct vinka_text *text)
{
	vinka_take_cell(field, vinka_first_digit(field, *text), text);
}

/**
 * vinka_digits_draw() - draw the part of a text that is in view
 * @field: a field of digits
 * @map: the glyphs
 * @text: the text
 * @ram: a RAM image
 */
void vinka_digits_draw(const struct vinka_field *field, const u8 *map, struct vinka_text text,
		       u8 *ram)
{
	const struct vinka_kind *kind = field->kind;

	for (unsigned int i = vinka_first_digit(field, text); i < field->num_digits; i++) {
		const struct vinka_digit *digit = &field->digits[i];
		struct vinka_cell cell = vinka_take_cell(field, i, &text);
		unsigned int glyph = vinka_glyph(kind, map, cell.character);

		for (unsigned int segment = 0; segment < kind->num_segments; segment++)
			if (glyph & BIT(kind->strokes[segment].glyph_bit))
				vinka_ram_set(ram, digit->segments[segment]);
		if (cell.dot)
			vinka_draw_mark(&digit->dot, ram);
		if (cell.colon)
			vinka_draw_mark(&digit->colon, ram);
	}
}
