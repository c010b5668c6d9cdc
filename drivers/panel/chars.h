/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From the bytes that a user wrote to the characters that a panel can show.
 *
 * A character is one byte: its code in Latin-1, or VINKA_CHAR_BLANK.
 */
#ifndef VINKA_CHARS_H
#define VINKA_CHARS_H

#include <linux/types.h>

#define VINKA_MAX_TEXT		4000	/* bytes */

#define VINKA_CHAR_BLANK	0x80	/* whatever has no glyph */
#define VINKA_CHAR_NBSP		0xa0
#define VINKA_CHAR_DEGREE	0xb0

int vinka_chars_trim(const char **bytes, size_t len);
size_t vinka_chars_decode(const char *bytes, size_t len, u8 *chars);
u8 vinka_char_plain(u8 character);

static inline bool vinka_char_is_space(u8 character)
{
	return character == ' ' || character == '\t' || character == VINKA_CHAR_NBSP;
}

#endif
