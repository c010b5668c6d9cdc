/* SPDX-License-Identifier: GPL-2.0-only */
/* A decoded text, with the position from which it is being shown. */
#ifndef VINKA_CURSOR_H
#define VINKA_CURSOR_H

#include "chars.h"
#include "font.h"

/**
 * struct vinka_text - characters, and how they lie on a field
 * @chars: the characters, from vinka_chars_decode()
 * @count: the length of @chars
 * @font: on a matrix, the font
 * @pos: the index of the first character that is shown
 * @column: on a matrix, how many columns of that character have scrolled out of view
 * @indent: the blank digits, or columns, before text that stands
 * @scrolls: it is too long for the field, so its start follows its end
 * @colons_as_dots: a digit with no colon lights its dot for one
 */
struct vinka_text {
	const u8 *chars;
	unsigned int count;
	enum vinka_font font;
	unsigned int pos;
	u8 column;
	u16 indent;
	bool scrolls;
	bool colons_as_dots;
};

/* The character at the text's position. Blanks follow text that does not scroll. */
static inline u8 vinka_text_peek(const struct vinka_text *text)
{
	return text->pos == text->count ? VINKA_CHAR_BLANK : text->chars[text->pos];
}

/* Returns the character at the text's position, and moves past it. */
static inline u8 vinka_text_next(struct vinka_text *text)
{
	u8 character = vinka_text_peek(text);

	if (text->pos < text->count)
		text->pos++;
	if (text->scrolls && text->pos == text->count)
		text->pos = 0;

	return character;
}

#endif
