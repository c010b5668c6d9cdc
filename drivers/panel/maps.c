// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's segment maps. */
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>

#include "maps.h"

/**
 * vinka_map_format() - find the format of the map that a field uses
 * @field: the field
 *
 * Return: the format, or NULL for a matrix.
 */
const struct vinka_map_format *vinka_map_format(const struct vinka_field *field)
{
	static const SEG7_DEFAULT_MAP(seg7);
	static const SEG14_DEFAULT_MAP(seg14);
	static const struct vinka_map_format by_glyph_size[] = {
		{ MAP_TO_SEG7_SYSFS_FILE, sizeof(seg7), &seg7 },
		{ MAP_TO_SEG14_SYSFS_FILE, sizeof(seg14), &seg14 },
	};

	return field->kind ? &by_glyph_size[field->kind->glyph_size - 1] : NULL;
}
