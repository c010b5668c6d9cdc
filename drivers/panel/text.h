/* SPDX-License-Identifier: GPL-2.0-only */
/* The text engine: from bytes to a RAM image. Pure functions, safe in any context. */
#ifndef VINKA_TEXT_H
#define VINKA_TEXT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "layout.h"

#define VINKA_MAX_TEXT		4000	/* bytes */
#define VINKA_GLYPH_SIZE	8	/* the width and height of the matrix font */

/* What vinka_text_next() gives, apart from ASCII. */
enum {
	VINKA_CHAR_DEGREE = 0x80,
	VINKA_CHAR_BLANK,
};

/**
 * struct vinka_text - a message, and how far it has scrolled
 * @bytes: UTF-8, or anything else; not terminated
 * @len: the length of @bytes
 * @pos: the offset of the first character shown
 * @column: on a matrix, the columns of that character that have left it
 * @scrolls: it is too long for the panel, so its start follows its end
 */
struct vinka_text {
	const char *bytes;
	unsigned int len;
	unsigned int pos;
	unsigned int column;
	bool scrolls;
};

union vinka_map {
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

/* text.c */
size_t vinka_text_chomp(const char *bytes, size_t len);
int vinka_text_start(const char *bytes, size_t len);
unsigned int vinka_text_next(struct vinka_text *text);

/* digits.c */
size_t vinka_digits_map_size(const struct vinka_layout *layout);
void vinka_digits_default_map(const struct vinka_layout *layout, union vinka_map *map);
bool vinka_digits_fit(const struct vinka_layout *layout, struct vinka_text text);
void vinka_digits_step(const struct vinka_layout *layout, struct vinka_text *text);
void vinka_digits_draw(const struct vinka_layout *layout, const union vinka_map *map,
		       struct vinka_text text, u8 *ram);

/* matrix.c */
unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y);
bool vinka_matrix_fit(const struct vinka_matrix *matrix, struct vinka_text text);
void vinka_matrix_step(struct vinka_text *text);
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *font,
		       struct vinka_text text, u8 *ram);

#endif
