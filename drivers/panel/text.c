// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes that a user wrote to the characters that a panel can show. */
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "text.h"

static bool vinka_starts_with(const char *bytes, size_t len, const char *prefix)
{
	return len >= strlen(prefix) && !memcmp(bytes, prefix, strlen(prefix));
}

/**
 * vinka_text_chomp() - leave out one trailing LF or CRLF
 * @bytes: what was written
 * @len: its length
 *
 * Return: the length without the line ending.
 */
size_t vinka_text_chomp(const char *bytes, size_t len)
{
	if (!len || bytes[len - 1] != '\n')
		return len;

	return len > 1 && bytes[len - 2] == '\r' ? len - 2 : len - 1;
}

/**
 * vinka_text_start() - look for a byte-order mark
 * @bytes: what was written
 * @len: its length
 *
 * Return: the offset at which the text starts, or -EILSEQ if it is UTF-16.
 */
int vinka_text_start(const char *bytes, size_t len)
{
	if (vinka_starts_with(bytes, len, "\xff\xfe") || vinka_starts_with(bytes, len, "\xfe\xff"))
		return -EILSEQ;

	return vinka_starts_with(bytes, len, "\xef\xbb\xbf") ? 3 : 0;
}

/*
 * Returns the length of the character at @s. A byte that starts no valid
 * sequence stands for itself, as in Latin-1. The kernel's decoder would make
 * the drivers depend on NLS.
 */
static unsigned int vinka_decode(const u8 *s, unsigned int left, u32 *code)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	unsigned int len = BITS_PER_BYTE - fls((u8)~s[0]);
	u32 value;

	*code = s[0];
	if (len < 2 || len > 4 || len > left)
		return 1;

	value = s[0] & (0x7f >> len);
	for (unsigned int i = 1; i < len; i++) {
		if ((s[i] & 0xc0) != 0x80)
			return 1;
		value = value << 6 | (s[i] & 0x3f);
	}

	if (value < lowest[len] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
		return 1;

	*code = value;

	return len;
}

static unsigned int vinka_fold(u32 code, unsigned int len)
{
	switch (code) {
	case 0x0000 ... 0x007f:
		return code;
	case 0x00b0:
		return VINKA_CHAR_DEGREE;
	case 0x00ba:		/* the ordinal indicator; as a lone byte, a piece of something */
		return len > 1 ? VINKA_CHAR_DEGREE : VINKA_CHAR_BLANK;
	case 0x02d7:		/* minus signs: modifier, raised, lowered, plain, heavy */
	case 0x207b:
	case 0x208b:
	case 0x2212:
	case 0x2796:
	case 0x2010 ... 0x2015:	/* hyphens and dashes */
	case 0x2e3a ... 0x2e3b:
	case 0xfe58:		/* their small and full-width forms */
	case 0xfe63:
	case 0xff0d:
		return '-';
	default:
		return VINKA_CHAR_BLANK;
	}
}

/**
 * vinka_text_next() - read one character
 * @text: the text, whose position moves on
 *
 * Return: an ASCII code or a VINKA_CHAR_ value. Blanks follow text that does not scroll.
 */
unsigned int vinka_text_next(struct vinka_text *text)
{
	unsigned int len;
	u32 code;

	if (text->pos == text->len)
		return VINKA_CHAR_BLANK;

	len = vinka_decode((const u8 *)text->bytes + text->pos, text->len - text->pos, &code);
	text->pos += len;
	if (text->scrolls && text->pos == text->len)
		text->pos = 0;

	return vinka_fold(code, len);
}
