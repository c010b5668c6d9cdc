/* SPDX-License-Identifier: GPL-2.0-only */
/* Text on a row of segment digits. */
#ifndef VINKA_DIGITS_H
#define VINKA_DIGITS_H

#include "cursor.h"
#include "field.h"

/**
 * struct vinka_fit - how well a text fits at one place on a row of digits
 * @chars: how many of its characters are in view
 * @marks: how many of those are dots, colons or degree signs that light a mark of their own type
 */
struct vinka_fit {
	unsigned int chars;
	unsigned int marks;
};

struct vinka_fit vinka_digits_fit(const struct vinka_field *field, struct vinka_text text);
void vinka_digits_step(const struct vinka_field *field, struct vinka_text *text);
void vinka_digits_draw(const struct vinka_field *field, const u8 *map, struct vinka_text text,
		       u8 *ram);
void vinka_digits_hide(const struct vinka_field *field, unsigned long digits, u8 *ram);

#endif
