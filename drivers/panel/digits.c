// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on segment digits.
 *
 * Whether a mark needs a digit of its own depends on the digit that it lands
 * beside, so text is laid out afresh at each step, and only the part in view.
 */
#include "digits.h"

/**
 * struct vinka_cell - what one digit shows
 * @character: the character on its segments
 * @marks: bit n is set if its mark of type n is lit
 * @matches: how many of those marks count in &vinka_fit.marks; a colon shown as a dot does not
 */
struct vinka_cell {
	u8 character;
	u8 marks;
	u8 matches;
};

/* The type of mark that a character stands for, or VINKA_MARK_TYPES if none. */
static enum vinka_mark_type vinka_mark_of(u8 character)
{
	switch (character) {
	case '.':
	case ',':
		return VINKA_MARK_DOT;
	case ':':
		return VINKA_MARK_COLON;
	case VINKA_CHAR_DEGREE:
		return VINKA_MARK_DEGREE;
	default:
		return VINKA_MARK_TYPES;
	}
}

/* Lights the mark that @character stands for. Returns false if the digit has none left unlit. */
static bool vinka_take_mark(const struct vinka_digit *digit, struct vinka_cell *cell,
			    u8 character, bool colons_as_dots)
{
	enum vinka_mark_type type = vinka_mark_of(character);

	if (type == VINKA_MARK_COLON && colons_as_dots && !digit->marks[type].count)
		type = VINKA_MARK_DOT;
	if (type == VINKA_MARK_TYPES || !digit->marks[type].count || cell->marks & BIT(type))
		return false;

	cell->marks |= BIT(type);
	cell->matches += type == vinka_mark_of(character);

	return true;
}

static bool vinka_has_mark(const struct vinka_digit *digit, u8 character, bool colons_as_dots)
{
	return vinka_take_mark(digit, &(struct vinka_cell){ }, character, colons_as_dots);
}

/* Whether the first digit has a segment whose name starts with @letter: g counts g1 and g2. */
static bool vinka_half_digit_has(const struct vinka_field *field, char letter)
{
	for (unsigned int i = 0; i < field->kind->num_segments; i++)
		if (field->kind->strokes[i].name[0] == letter &&
		    field->digits[0].segments[i] != VINKA_NO_BIT)
			return true;

	return false;
}

/*
 * Whether a text starts on the half digit, or on the whole digit after it. The half digit takes
 * only what it can show without changing the number: a 1, a minus, a blank or a leading zero.
 */
static bool vinka_half_digit_takes(const struct vinka_field *field, struct vinka_text text)
{
	u8 first = vinka_text_next(&text), second = vinka_text_next(&text);

	switch (first) {
	case '1':
		if (!vinka_half_digit_has(field, 'b') && !vinka_half_digit_has(field, 'c'))
			return false;

		/* On glass shaped like 18:88, the 1 of 1:05 belongs to the digit with the colon. */
		return vinka_has_mark(&field->digits[0], second, text.colons_as_dots) ||
		       !vinka_has_mark(&field->digits[1], second, text.colons_as_dots);
	case VINKA_CHAR_BLANK:
		return true;
	case '0':
		return second >= '0' && second <= '9';
	case '-':
		return vinka_half_digit_has(field, 'g');
	default:
		return vinka_char_is_space(first);
	}
}

/* The index of the digit that shows the first character in view. */
static unsigned int vinka_first_digit(const struct vinka_field *field, struct vinka_text text)
{
	if (text.indent || !field->half_digit)
		return text.indent;

	return text.scrolls || !vinka_half_digit_takes(field, text);
}

/* Reads as much text as the digit at @index can show: a character, and the marks after it. */
static struct vinka_cell vinka_take_cell(const struct vinka_field *field, unsigned int index,
					 struct vinka_text *text)
{
	const struct vinka_digit *digit = &field->digits[index];
	bool leads = !text->pos;
	struct vinka_cell cell = { .character = vinka_text_next(text) };

	/*
	 * A dot that needs a digit of its own shows as that digit's dot. That reads well in
	 * ".5", but leaves a gap in "21 .5". So it is a match only at the start of the text.
	 */
	if (vinka_mark_of(cell.character) == VINKA_MARK_DOT &&
	    vinka_take_mark(digit, &cell, cell.character, false)) {
		cell.character = VINKA_CHAR_BLANK;
		cell.matches = leads;
	}
	if (cell.character == '0' && field->half_digit && !index)
		cell.character = VINKA_CHAR_BLANK;

	while (vinka_take_mark(digit, &cell, vinka_text_peek(text), text->colons_as_dots))
		vinka_text_next(text);

	return cell;
}

static unsigned int vinka_map_glyph(const struct vinka_kind *kind, const u8 *map, u8 character)
{
	unsigned int glyph = 0;

	if (character == VINKA_CHAR_DEGREE)
		return kind->degree;

	character = vinka_char_plain(character);
	if (character == VINKA_CHAR_BLANK)
		return 0;

	/* The kernel's 14-segment map is big-endian. */
	for (unsigned int i = 0; i < kind->glyph_size; i++)
		glyph = glyph << BITS_PER_BYTE | map[character * kind->glyph_size + i];

	return glyph;
}

/**
 * vinka_digits_fit() - find out how well a text fits at its indent
 * @field: a field of digits
 * @text: text at its start, and not scrolling
 *
 * Return: the characters that are in view, and the marks that they meet.
 */
struct vinka_fit vinka_digits_fit(const struct vinka_field *field, struct vinka_text text)
{
	unsigned int marks = 0;

	for (unsigned int i = vinka_first_digit(field, text); i < field->num_digits; i++)
		marks += vinka_take_cell(field, i, &text).matches;

	return (struct vinka_fit){ .chars = text.pos, .marks = marks };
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
 * @ram: a RAM image, in which bits are only set
 */
void vinka_digits_draw(const struct vinka_field *field, const u8 *map, struct vinka_text text,
		       u8 *ram)
{
	const struct vinka_kind *kind = field->kind;

	for (unsigned int i = vinka_first_digit(field, text); i < field->num_digits; i++) {
		const struct vinka_digit *digit = &field->digits[i];
		struct vinka_cell cell = vinka_take_cell(field, i, &text);
		unsigned int glyph = vinka_map_glyph(kind, map, cell.character);

		for (unsigned int segment = 0; segment < kind->num_segments; segment++)
			if (glyph & BIT(kind->strokes[segment].glyph_bit))
				vinka_ram_set(ram, digit->segments[segment]);
		for (unsigned int type = 0; type < VINKA_MARK_TYPES; type++)
			if (cell.marks & BIT(type))
				vinka_mark_draw(&digit->marks[type], ram);
	}
}

/**
 * vinka_digits_hide() - switch off the segments of some digits, but not their marks
 * @field: a field of digits
 * @digits: bit n is set to hide digit n
 * @ram: a RAM image
 */
void vinka_digits_hide(const struct vinka_field *field, unsigned long digits, u8 *ram)
{
	for (unsigned int i = 0; i < field->num_digits; i++) {
		if (!(digits & BIT(i)))
			continue;

		for (unsigned int segment = 0; segment < field->kind->num_segments; segment++)
			vinka_ram_clear(ram, field->digits[i].segments[segment]);
	}
}
