/* SPDX-License-Identifier: GPL-2.0-only */
/* A decoded text, with the position from which it is being shown. */
#ifndef VINKA_CURSOR_H
#define VINKA_CURSOR_H

#include "chars.h"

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

#endif
