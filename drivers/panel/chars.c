// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes that a user wrote to the characters that a panel can show. */
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "chars.h"

#define VINKA_FIRST_LETTER	0x00c0
#define VINKA_FIRST_ACCENT	0x0300
#define VINKA_SHARP_S		0x00df
#define VINKA_NO_ACCENT		0xff
#define VINKA_FULL_WIDTH	0xfee0	/* from ASCII to its full-width forms */

/*
 * The base letters of Latin-1 and Latin Extended-A: the first letter of each
 * one's decomposition in Unicode, or else the letter that it is built on or
 * looks most like. The signs for times and divide have none.
 */
static const char vinka_base_letters[] =
	"AAAAAAACEEEEIIIIDNOOOOO OUUUUYPs"	/* U+00C0 */
	"aaaaaaaceeeeiiiidnooooo ouuuuypy"	/* U+00E0 */
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGg"	/* U+0100 */
	"GgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"	/* U+0120 */
	"lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSs"	/* U+0140 */
	"SsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";	/* U+0160 */

/*
 * The combining accent in each Latin-1 letter, as an offset from U+0300. The index
 * counts from U+00E0 for small letters, and from U+00C0 for capitals.
 */
static const u8 vinka_accents[32] = {
	0x00, 0x01, 0x02, 0x03, 0x08, 0x0a, VINKA_NO_ACCENT, 0x27,
	0x00, 0x01, 0x02, 0x08, 0x00, 0x01, 0x02, 0x08,
	VINKA_NO_ACCENT, 0x03, 0x00, 0x01, 0x02, 0x03, 0x08, VINKA_NO_ACCENT,
	VINKA_NO_ACCENT, 0x00, 0x01, 0x02, 0x08, 0x01, VINKA_NO_ACCENT, 0x08,
};

/* Stand-ins for bytes 0x80 to 0x9f, which are letters, quotes and dashes in Windows-1252. */
static const u8 vinka_windows_chars[32] = {
	[0x0a] = 'S', [0x0c] = 'O', [0x0e] = 'Z',
	[0x11] = '\'', [0x12] = '\'', [0x13] = '"', [0x14] = '"', [0x16] = '-', [0x17] = '-',
	[0x1a] = 's', [0x1c] = 'o', [0x1e] = 'z', [0x1f] = 'Y',
};

static bool vinka_starts_with(const char *bytes, size_t len, const char *prefix)
{
	return len >= strlen(prefix) && !memcmp(bytes, prefix, strlen(prefix));
}

/* The length of a message up to the end of its last line that is not blank. Its spaces stay. */
static size_t vinka_chomp(const u8 *bytes, size_t len)
{
	for (size_t i = len; i--;) {
		if (bytes[i] == '\n' || bytes[i] == '\r')
			len = i;
		else if (!vinka_char_is_space(bytes[i]))
			break;
		else if (bytes[i] == VINKA_CHAR_NBSP && i && bytes[i - 1] == 0xc2)
			i--;
	}

	return len;
}

/**
 * vinka_chars_trim() - find the text in a message as a user saved it
 * @bytes: the message; moves past any byte-order mark
 * @len: its length
 *
 * Return: the length of the text, -EILSEQ if it is UTF-16, or -EMSGSIZE.
 */
int vinka_chars_trim(const char **bytes, size_t len)
{
	if (vinka_starts_with(*bytes, len, "\xff\xfe") ||
	    vinka_starts_with(*bytes, len, "\xfe\xff"))
		return -EILSEQ;

	if (vinka_starts_with(*bytes, len, "\xef\xbb\xbf")) {
		*bytes += 3;
		len -= 3;
	}
	len = vinka_chomp((const u8 *)*bytes, len);

	return len > VINKA_MAX_TEXT ? -EMSGSIZE : (int)len;
}

/*
 * Decodes the UTF-8 sequence at @s into @code, and returns its length.
 * A byte that starts no valid sequence stands for itself, as in Latin-1.
 * The kernel's decoder would make the drivers depend on NLS.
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

static bool vinka_has_no_width(u32 code)
{
	switch (code) {
	case 0x0300 ... 0x036f:	/* the blocks of combining marks that all scripts share */
	case 0x1ab0 ... 0x1aff:
	case 0x1dc0 ... 0x1dff:
	case 0x20d0 ... 0x20ff:
	case 0xfe20 ... 0xfe2f:
	case 0x0483 ... 0x0489:	/* those of Cyrillic and of kana */
	case 0x3099 ... 0x309a:
	case 0x00ad:		/* soft hyphen, joiners, marks of direction, byte-order mark */
	case 0x061c:
	case 0x180b ... 0x180f:
	case 0x200b ... 0x200f:
	case 0x202a ... 0x202e:
	case 0x2060 ... 0x206f:
	case 0xfeff:
	case 0xfe00 ... 0xfe0f:	/* variation selectors and tags */
	case 0xe0000 ... 0xe01ef:
		return true;
	default:
		return false;
	}
}

/* The character that stands for a code point, whose UTF-8 sequence had @len bytes. */
static u8 vinka_fold(u32 code, unsigned int len)
{
	switch (code) {
	case 0x0000 ... 0x007f:
	case 0x00a0 ... 0x00b9:
	case 0x00bb ... 0x00ff:
		return code;
	case 0x0080 ... 0x009f:
		if (len > 1)
			return VINKA_CHAR_BLANK;
		return vinka_windows_chars[code - 0x0080] ?: VINKA_CHAR_BLANK;
	case 0x00ba:		/* the ordinal indicator */
		return VINKA_CHAR_DEGREE;
	case 0x0100 ... 0x017f:
		return vinka_base_letters[code - VINKA_FIRST_LETTER];
	case 0x0218 ... 0x021b:	/* Romanian's letters with a comma below */
		return "SsTt"[code - 0x0218];
	case 0x2007:		/* the other no-break spaces */
	case 0x202f:
		return VINKA_CHAR_NBSP;
	case 0x2018 ... 0x201b:
		return '\'';
	case 0x201c ... 0x201f:
		return '"';
	case 0x02d7:		/* minus signs: modifier, raised, lowered, plain, heavy */
	case 0x207b:
	case 0x208b:
	case 0x2212:
	case 0x2796:
	case 0x2010 ... 0x2015:	/* hyphens and dashes */
	case 0x2e3a ... 0x2e3b:
	case 0xfe58:		/* their small forms */
	case 0xfe63:
		return '-';
	case 0x3000:		/* the full-width space */
		return ' ';
	case 0xff01 ... 0xff5e:
		return code - VINKA_FULL_WIDTH;
	default:
		return VINKA_CHAR_BLANK;
	}
}

/* The letter of Latin-1 that @letter and @accent make together, or else @letter. */
static u8 vinka_compose(u8 letter, u32 accent)
{
	for (unsigned int code = VINKA_FIRST_LETTER; code <= 0xff; code++) {
		u8 own = vinka_accents[code % sizeof(vinka_accents)];

		if (own != VINKA_NO_ACCENT && accent - VINKA_FIRST_ACCENT == own &&
		    code != VINKA_SHARP_S && vinka_char_plain(code) == letter)
			return code;
	}

	return letter;
}

/**
 * vinka_chars_decode() - turn text into characters
 * @bytes: UTF-8, or anything else
 * @len: its length
 * @chars: room for @len characters, since none takes less than a byte
 *
 * Return: the number of characters.
 */
size_t vinka_chars_decode(const char *bytes, size_t len, u8 *chars)
{
	size_t count = 0;

	for (size_t pos = 0, size; pos < len; pos += size) {
		u32 code;

		size = vinka_decode((const u8 *)bytes + pos, len - pos, &code);
		if (code == 0x2103 || code == 0x2109) {
			chars[count++] = VINKA_CHAR_DEGREE;
			chars[count++] = code == 0x2103 ? 'C' : 'F';
		} else if (!vinka_has_no_width(code)) {
			chars[count++] = vinka_fold(code, size);
		} else if (count) {
			chars[count - 1] = vinka_compose(chars[count - 1], code);
		}
	}

	return count;
}

/**
 * vinka_char_plain() - find the stand-in for a character that has no glyph of its own
 * @character: the character
 *
 * Return: an ASCII code or VINKA_CHAR_BLANK.
 */
u8 vinka_char_plain(u8 character)
{
	switch (character) {
	case 0x00 ... 0x7f:
		return character;
	case 0xaa:		/* the feminine ordinal */
		return 'a';
	case 0xb5:		/* micro */
		return 'u';
	case 0xc0 ... 0xd6:
	case 0xd8 ... 0xf6:
	case 0xf8 ... 0xff:
		return vinka_base_letters[character - VINKA_FIRST_LETTER];
	default:
		return VINKA_CHAR_BLANK;
	}
}
