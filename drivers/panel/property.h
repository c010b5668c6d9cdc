/* SPDX-License-Identifier: GPL-2.0-only */
/* Strict readers of device properties, which log what is wrong. Chip drivers use them too. */
#ifndef VINKA_PANEL_PROPERTY_H
#define VINKA_PANEL_PROPERTY_H

#include "../property.h"

int vinka_property_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
			 u32 *cells, unsigned int count);
int vinka_property_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		       u32 min, u32 max, u32 *value);
int vinka_property_string(struct device *dev, const struct fwnode_handle *node, const char *name,
			  const char **value);

#endif
