// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on segment digits.
 *
 * Whether a mark needs a digit of its own depends on the digit that it lands
 * beside, so text is laid out afresh at each step, and only the part in view.
 */
#include "text.h"

#define VINKA_DEGREE_SEG7	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | \
				 BIT(BIT_SEG7_G))
#define VINKA_DEGREE_SEG14	(BIT(BIT_SEG14_A) | BIT(BIT_SEG14_B) | BIT(BIT_SEG14_F) | \
				 BIT(BIT_SEG14_G1) | BIT(BIT_SEG14_G2))

/* What one digit shows. */
struct vinka_cell {
	unsigned int character;
	bool dot;
	bool colon;
};

/* Lights the mark that @character stands for, if the digit has it to spare. */
static bool vinka_take_mark(const struct vinka_digit *digit, struct vinka_cell *cell,
			    unsigned int character)
{
	if ((character == '.' || character == ',') && digit->dot != VINKA_NO_BIT && !cell->dot)
		cell->dot = true;
	else if (character == ':' && digit->colon != VINKA_NO_BIT && !cell->colon)
		cell->colon = true;
	else
		return false;

	return true;
}

/* Reads as much text as one digit can show. */
static struct vinka_cell vinka_take_cell(const struct vinka_digit *digit, struct vinka_text *text)
{
	struct vinka_cell cell = { .character = vinka_text_next(text) };
	struct vinka_text ahead = *text;

	if (cell.character != ':' && vinka_take_mark(digit, &cell, cell.character))
		cell.character = VINKA_CHAR_BLANK;

	while (vinka_take_mark(digit, &cell, vinka_text_next(&ahead)))
		*text = ahead;

	return cell;
}

static unsigned int vinka_glyph(const struct vinka_layout *layout, const union vinka_map *map,
				unsigned int character)
{
	bool seg7 = layout->num_segments == 7;

	if (character == VINKA_CHAR_BLANK)
		return 0;
	if (character == VINKA_CHAR_DEGREE)
		return seg7 ? VINKA_DEGREE_SEG7 : VINKA_DEGREE_SEG14;

	return seg7 ? map->seg7.table[character] : be16_to_cpu(map->seg14.table[character]);
}

/**
 * vinka_digits_map_size() - the size of the segment map that a panel uses
 * @layout: a panel of digits
 *
 * Return: the size in bytes.
 */
size_t vinka_digits_map_size(const struct vinka_layout *layout)
{
	return layout->num_segments == 7 ? sizeof(struct seg7_conversion_map) :
					   sizeof(struct seg14_conversion_map);
}

/**
 * vinka_digits_default_map() - get the kernel's segment map for a panel
 * @layout: a panel of digits
 * @map: receives the map
 */
void vinka_digits_default_map(const struct vinka_layout *layout, union vinka_map *map)
{
	static const SEG7_DEFAULT_MAP(seg7);
	static const SEG14_DEFAULT_MAP(seg14);

	if (layout->num_segments == 7)
		map->seg7 = seg7;
	else
		map->seg14 = seg14;
}

/**
 * vinka_digits_fit() - find out whether text can stand still
 * @layout: a panel of digits
 * @text: text at its start, and not scrolling
 *
 * Return: true if the digits can show all of it at once.
 */
bool vinka_digits_fit(const struct vinka_layout *layout, struct vinka_text text)
{
	for (unsigned int i = 0; i < layout->num_digits; i++)
		vinka_take_cell(&layout->digits[i], &text);

	return text.pos == text.len;
}

/**
 * vinka_digits_step() - scroll what the first digit shows out of view
 * @layout: a panel of digits
 * @text: scrolling text
 */
void vinka_digits_step(const struct vinka_layout *layout, struct vinka_text *text)
{
	vinka_take_cell(&layout->digits[0], text);
}

/**
 * vinka_digits_draw() - draw the part of a text that is in view
 * @layout: a panel of digits
 * @map: the glyphs
 * @text: the text
 * @ram: a blank RAM image
 */
void vinka_digits_draw(const struct vinka_layout *layout, const union vinka_map *map,
		       struct vinka_text text, u8 *ram)
{
	for (unsigned int i = 0; i < layout->num_digits; i++) {
		const struct vinka_digit *digit = &layout->digits[i];
		struct vinka_cell cell = vinka_take_cell(digit, &text);
		unsigned int glyph = vinka_glyph(layout, map, cell.character);

		for (unsigned int segment = 0; segment < layout->num_segments; segment++)
			if (glyph & BIT(segment))
				vinka_ram_set(ram, digit->segments[segment]);
		if (cell.dot)
			vinka_ram_set(ram, digit->dot);
		if (cell.colon)
			vinka_ram_set(ram, digit->colon);
	}
}
