/* SPDX-License-Identifier: GPL-2.0-only */
/* The panel: which bit of a chip's RAM lights what. */
#ifndef VINKA_LAYOUT_H
#define VINKA_LAYOUT_H

#include "field.h"

struct device;

#define VINKA_MAX_FIELDS	8	/* the main line and seven more */

/**
 * struct vinka_icon - an icon or a gauge
 * @next: the next one in the tree's order
 * @node: its node, which has the common properties of an LED
 * @gauge: its bits are bars, which light one by one; those of an icon light together
 * @count: the length of @bits
 * @bits: its RAM bits
 */
struct vinka_icon {
	struct vinka_icon *next;
	struct fwnode_handle *node;
	bool gauge;
	u16 count;
	u16 bits[];
};

/**
 * struct vinka_layout - a panel
 * @fields: the main line, if there is one, and then the others by name
 * @icons: the first of the icons and gauges
 * @pins: the RAM bits that have pins, with @grids scanned
 * @num_fields: the length of @fields
 * @grids: the number of grids to scan
 */
struct vinka_layout {
	struct vinka_field *fields[VINKA_MAX_FIELDS];
	struct vinka_icon *icons;
	u8 pins[VINKA_RAM_SIZE];
	u8 num_fields;
	u8 grids;
};

int vinka_layout_parse(struct vinka_layout *layout, const struct vinka_outputs *outputs,
		       struct device *dev);
const char *vinka_icon_node_name(const struct vinka_icon *icon);

/* The panel's matrix, or NULL. Only the main line can be one. */
static inline const struct vinka_matrix *vinka_layout_matrix(const struct vinka_layout *layout)
{
	return layout->num_fields && !layout->fields[0]->kind ? &layout->fields[0]->matrix : NULL;
}

static inline unsigned int vinka_icon_max_level(const struct vinka_icon *icon)
{
	return icon->gauge ? icon->count : 1;
}

/* Sets and clears an icon's own bits in a RAM image. */
static inline void vinka_icon_draw(const struct vinka_icon *icon, unsigned int level, u8 *ram)
{
	for (unsigned int i = 0; i < icon->count; i++) {
		if (level > (icon->gauge ? i : 0))
			vinka_ram_set(ram, icon->bits[i]);
		else
			vinka_ram_clear(ram, icon->bits[i]);
	}
}

#endif
