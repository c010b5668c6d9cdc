// SPDX-License-Identifier: GPL-2.0-only
/* The two fonts in which a matrix can show text. */
#include <linux/string.h>

#include "font.h"

#define VINKA_NARROW_HEIGHT	5

const char * const vinka_font_names[VINKA_FONTS] = {
	[VINKA_FONT_8X8] = "8x8",
	[VINKA_FONT_NARROW] = "narrow",
};

/* VGA8x8 is in code page 437. These are its codes for the top of Latin-1; 0 if it has none. */
static const u8 vinka_cp437_codes[0x100 - VINKA_CHAR_NBSP] = {
	0x00, 0xad, 0x9b, 0x9c, 0x00, 0x9d, 0x00, 0x00,	/* U+00A0 */
	0x00, 0x00, 0xa6, 0xae, 0xaa, 0x00, 0x00, 0x00,	/* U+00A8 */
	0xf8, 0xf1, 0xfd, 0x00, 0x00, 0xe6, 0x00, 0xfa,	/* U+00B0 */
	0x00, 0x00, 0xa7, 0xaf, 0xac, 0xab, 0x00, 0xa8,	/* U+00B8 */
	0x00, 0x00, 0x00, 0x00, 0x8e, 0x8f, 0x92, 0x80,	/* U+00C0 */
	0x00, 0x90, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,	/* U+00C8 */
	0x00, 0xa5, 0x00, 0x00, 0x00, 0x00, 0x99, 0x00,	/* U+00D0 */
	0x00, 0x00, 0x00, 0x00, 0x9a, 0x00, 0x00, 0xe1,	/* U+00D8 */
	0x85, 0xa0, 0x83, 0x00, 0x84, 0x86, 0x91, 0x87,	/* U+00E0 */
	0x8a, 0x82, 0x88, 0x89, 0x8d, 0xa1, 0x8c, 0x8b,	/* U+00E8 */
	0x00, 0xa4, 0x95, 0xa2, 0x93, 0x00, 0x94, 0xf6,	/* U+00F0 */
	0x00, 0x97, 0xa3, 0x96, 0x81, 0x00, 0x00, 0x98,	/* U+00F8 */
};

/* The narrow font. A glyph is its five rows from the top, in which # is a lit pixel. */
static const char vinka_narrow_glyphs['~' + 1][sizeof("##### ##### ##### ##### #####")] = {
	[' '] = ". . . . .",
	['!'] = "# # # . #",
	['"'] = "#.# #.# ... ... ...",
	['#'] = ".#.#. ##### .#.#. ##### .#.#.",
	['$'] = ".## ##. .#. .## ##.",
	['%'] = "#.# ..# .#. #.. #.#",
	['&'] = ".#.. #.#. .#.. #.#. .#.#",
	['\''] = "# # . . .",
	['('] = ".# #. #. #. .#",
	[')'] = "#. .# .# .# #.",
	['*'] = "#.# .#. #.# ... ...",
	['+'] = "... .#. ### .#. ...",
	[','] = ".. .. .. .# #.",
	['-'] = "... ... ### ... ...",
	['.'] = ". . . . #",
	['/'] = "..# ..# .#. #.. #..",
	['0'] = "### #.# #.# #.# ###",
	['1'] = ".#. ##. .#. .#. ###",
	['2'] = "### ..# ### #.. ###",
	['3'] = "### ..# .## ..# ###",
	['4'] = "#.# #.# ### ..# ..#",
	['5'] = "### #.. ### ..# ###",
	['6'] = "### #.. ### #.# ###",
	['7'] = "### ..# ..# ..# ..#",
	['8'] = "### #.# ### #.# ###",
	['9'] = "### #.# ### ..# ###",
	[':'] = ". # . # .",
	[';'] = ".. .# .. .# #.",
	['<'] = "..# .#. #.. .#. ..#",
	['='] = "... ### ... ### ...",
	['>'] = "#.. .#. ..# .#. #..",
	['?'] = "##. ..# .#. ... .#.",
	['@'] = ".##. #..# #.## #... .###",
	['A'] = ".#. #.# ### #.# #.#",
	['B'] = "##. #.# ##. #.# ##.",
	['C'] = ".## #.. #.. #.. .##",
	['D'] = "##. #.# #.# #.# ##.",
	['E'] = "### #.. ##. #.. ###",
	['F'] = "### #.. ##. #.. #..",
	['G'] = ".### #... #.## #..# .###",
	['H'] = "#.# #.# ### #.# #.#",
	['I'] = "### .#. .#. .#. ###",
	['J'] = "..# ..# ..# #.# .#.",
	['K'] = "#..# #.#. ##.. #.#. #..#",
	['L'] = "#.. #.. #.. #.. ###",
	['M'] = "#...# ##.## #.#.# #...# #...#",
	['N'] = "#..# ##.# #.## #..# #..#",
	['O'] = ".#. #.# #.# #.# .#.",
	['P'] = "##. #.# ##. #.. #..",
	['Q'] = ".##. #..# #..# #.#. .#.#",
	['R'] = "##. #.# ##. #.# #.#",
	['S'] = ".## #.. .#. ..# ##.",
	['T'] = "### .#. .#. .#. .#.",
	['U'] = "#.# #.# #.# #.# ###",
	['V'] = "#.# #.# #.# #.# .#.",
	['W'] = "#...# #...# #.#.# ##.## #...#",
	['X'] = "#.# #.# .#. #.# #.#",
	['Y'] = "#.# #.# .#. .#. .#.",
	['Z'] = "### ..# .#. #.. ###",
	['['] = "## #. #. #. ##",
	['\\'] = "#.. #.. .#. ..# ..#",
	[']'] = "## .# .# .# ##",
	['^'] = ".#. #.# ... ... ...",
	['_'] = "... ... ... ... ###",
	['`'] = "#. .# .. .. ..",
	['a'] = "... .## #.# #.# .##",
	['b'] = "#.. ##. #.# #.# ##.",
	['c'] = "... .## #.. #.. .##",
	['d'] = "..# .## #.# #.# .##",
	['e'] = "... .#. ### #.. .##",
	['f'] = ".## .#. ### .#. .#.",
	['g'] = ".## #.# .## ..# ##.",
	['h'] = "#.. ##. #.# #.# #.#",
	['i'] = "# . # # #",
	['j'] = ".# .. .# .# #.",
	['k'] = "#.. #.# ##. #.# #.#",
	['l'] = "#. #. #. #. .#",
	['m'] = "..... ####. #.#.# #.#.# #.#.#",
	['n'] = "... ##. #.# #.# #.#",
	['o'] = "... .#. #.# #.# .#.",
	['p'] = "... ##. #.# ##. #..",
	['q'] = "... .## #.# .## ..#",
	['r'] = "... #.# ##. #.. #..",
	['s'] = "... .## #.. ..# ##.",
	['t'] = ".#. ### .#. .#. .##",
	['u'] = "... #.# #.# #.# .##",
	['v'] = "... #.# #.# #.# .#.",
	['w'] = "..... #...# #.#.# #.#.# .#.#.",
	['x'] = "... #.# .#. .#. #.#",
	['y'] = "... #.# .## ..# ##.",
	['z'] = "... ### .#. #.. ###",
	['{'] = ".## .#. #.. .#. .##",
	['|'] = "# # # # #",
	['}'] = "##. .#. ..# .#. ##.",
	['~'] = ".... .#.# #.#. .... ....",
};

static const char *vinka_narrow_rows(u8 character)
{
	u8 plain = character == '\t' ? ' ' : vinka_char_plain(character);

	if (character == VINKA_CHAR_DEGREE)
		return "## ## .. .. ..";

	/* A no-break space, like all that has no glyph, keeps the place of a figure. */
	if (plain < ' ' || plain > '~')
		return "... ... ... ... ...";

	return vinka_narrow_glyphs[plain];
}

/**
 * vinka_font_width() - find the width of a character's glyph
 * @font: the font
 * @character: the character
 *
 * Return: the columns that must be in view for the character to show whole.
 */
unsigned int vinka_font_width(enum vinka_font font, u8 character)
{
	if (font == VINKA_FONT_8X8)
		return VINKA_GLYPH_SIZE;

	return strcspn(vinka_narrow_rows(character), " ");
}

/**
 * vinka_font_advance() - find how far apart two neighbouring characters start
 * @font: the font
 * @character: the left one
 * @next: the right one
 *
 * A blank column follows each narrow glyph. It is left out after a dot or a
 * colon, unless another follows, so that 12:34 fits 16 columns. It is left out
 * after a space too, so that the figures stay in place when that colon blinks.
 *
 * Return: the distance in columns, which is 1 or more.
 */
unsigned int vinka_font_advance(enum vinka_font font, u8 character, u8 next)
{
	unsigned int width = vinka_font_width(font, character);

	if (font == VINKA_FONT_8X8 || character == ' ' || character == '\t')
		return width;
	if ((character == '.' || character == ':') && next != '.' && next != ':')
		return width;

	return width + 1;
}

static struct vinka_glyph vinka_narrow_glyph(u8 character)
{
	unsigned int width = vinka_font_width(VINKA_FONT_NARROW, character);
	struct vinka_glyph glyph = { .height = VINKA_NARROW_HEIGHT };
	const char *rows = vinka_narrow_rows(character);

	for (unsigned int y = 0; y < glyph.height; y++)
		for (unsigned int x = 0; x < width; x++)
			if (rows[y * (width + 1) + x] == '#')
				glyph.rows[y] |= 0x80 >> x;

	return glyph;
}

static struct vinka_glyph vinka_8x8_glyph(const u8 *vga8x8, u8 character)
{
	u8 code = character < VINKA_CHAR_NBSP ? 0 : vinka_cp437_codes[character - VINKA_CHAR_NBSP];
	struct vinka_glyph glyph = { .height = VINKA_GLYPH_SIZE };

	/* Code page 437 has pictures at the control codes, which should show as blanks. */
	if (!code) {
		code = vinka_char_plain(character);
		if (code < ' ' || code > '~')
			code = ' ';
	}
	memcpy(glyph.rows, vga8x8 + code * VINKA_GLYPH_SIZE, sizeof(glyph.rows));

	return glyph;
}

/**
 * vinka_font_glyph() - find the picture of a character
 * @font: the font
 * @vga8x8: the data of the kernel's font, which only VINKA_FONT_8X8 needs
 * @character: the character
 *
 * Return: the glyph, which is blank if the font has none.
 */
struct vinka_glyph vinka_font_glyph(enum vinka_font font, const u8 *vga8x8, u8 character)
{
	if (font == VINKA_FONT_8X8)
		return vinka_8x8_glyph(vga8x8, character);

	return vinka_narrow_glyph(character);
}
