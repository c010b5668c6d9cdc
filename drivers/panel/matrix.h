/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels and text on a matrix. */
#ifndef VINKA_MATRIX_H
#define VINKA_MATRIX_H

#include "cursor.h"
#include "field.h"

#define VINKA_GLYPH_SIZE	8	/* the width and height of the font */

unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y);
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *font, struct vinka_text text,
		       u8 *ram);

#endif
