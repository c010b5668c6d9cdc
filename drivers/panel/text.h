/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text engine: from characters to a RAM image. Pure functions, safe in any context.
 *
 * vinkactl builds chars.c, digits.c, font.c, kinds.c, matrix.c and text.c too,
 * so that it knows what fits. They must need next to nothing of the kernel.
 */
#ifndef VINKA_TEXT_H
#define VINKA_TEXT_H

#include "digits.h"
#include "matrix.h"

unsigned int vinka_field_num_chars(const struct vinka_field *field, enum vinka_font font);
void vinka_field_fill(const struct vinka_field *field, u8 *ram);
void vinka_text_place(const struct vinka_field *field, struct vinka_text *text, bool right);
void vinka_text_take_position(struct vinka_text *text, const struct vinka_text *old);
bool vinka_text_step(const struct vinka_field *field, struct vinka_text *text);
void vinka_text_draw(const struct vinka_field *field, const u8 *glyphs, struct vinka_text text,
		     u8 *ram);

#endif
