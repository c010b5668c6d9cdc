/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels and text on a matrix. */
#ifndef VINKA_MATRIX_H
#define VINKA_MATRIX_H

#include "cursor.h"
#include "field.h"

unsigned int vinka_matrix_bit(const struct vinka_matrix *matrix, unsigned int x, unsigned int y);
unsigned int vinka_matrix_text_width(struct vinka_text text, unsigned int limit);
bool vinka_matrix_step(struct vinka_text *text);
void vinka_matrix_draw(const struct vinka_matrix *matrix, const u8 *vga8x8, struct vinka_text text,
		       u8 *ram);

#endif
