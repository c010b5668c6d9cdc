/* SPDX-License-Identifier: GPL-2.0-only */
/* The two fonts in which a matrix can show text. */
#ifndef VINKA_FONT_H
#define VINKA_FONT_H

#include "chars.h"

#define VINKA_GLYPH_SIZE	8	/* the width and height of the largest glyph */

enum vinka_font {
	VINKA_FONT_8X8,		/* the kernel's VGA8x8, if it has that */
	VINKA_FONT_NARROW,	/* our own, in font.c */
	VINKA_FONTS
};

/**
 * struct vinka_glyph - the picture of one character on a matrix
 * @height: the length of @rows
 * @rows: one byte for each row from the top, with the left pixel in bit 7
 */
struct vinka_glyph {
	u8 height;
	u8 rows[VINKA_GLYPH_SIZE];
};

extern const char * const vinka_font_names[VINKA_FONTS];

unsigned int vinka_font_width(enum vinka_font font, u8 character);
unsigned int vinka_font_advance(enum vinka_font font, u8 character, u8 next);
struct vinka_glyph vinka_font_glyph(enum vinka_font font, const u8 *vga8x8, u8 character);

#endif
