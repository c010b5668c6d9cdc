/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's segment maps, which hold a glyph for each ASCII code. */
#ifndef VINKA_MAPS_H
#define VINKA_MAPS_H

#include "field.h"

/**
 * struct vinka_map_format - the format of a map, for 7 or for 14 segments
 * @file: the name of its file in sysfs
 * @size: its size in bytes
 * @initial: the kernel's own glyphs
 */
struct vinka_map_format {
	const char *file;
	size_t size;
	const void *initial;
};

const struct vinka_map_format *vinka_map_format(const struct vinka_field *field);

#endif
