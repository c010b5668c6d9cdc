/* SPDX-License-Identifier: GPL-2.0-only */
/* Text on a row of segment digits. */
#ifndef VINKA_DIGITS_H
#define VINKA_DIGITS_H

#include "cursor.h"
#include "field.h"

unsigned int vinka_digits_hold(const struct vinka_field *field, struct vinka_text text);
void vinka_digits_step(const struct vinka_field *field, struct vinka_text *text);
void vinka_digits_draw(const struct vinka_field *field, const u8 *map, struct vinka_text text,
		       u8 *ram);

#endif
