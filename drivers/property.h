/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How every part of the drivers refuses a device property: with one log line
 * that has the node, the property, the value and what would be right.
 */
#ifndef VINKA_PROPERTY_H
#define VINKA_PROPERTY_H

#include <linux/acpi.h>
#include <linux/device.h>
#include <linux/property.h>

/* Logs what is wrong with @node, and gives -EINVAL. */
#define vinka_refuse(dev, node, fmt, ...) \
	dev_err_probe(dev, -EINVAL, "%pfw: " fmt "\n", node, ##__VA_ARGS__)

/*
 * The size of a property in bytes, or 0 if it is missing. A device tree is asked for bytes,
 * since a count of cells logs a line of its own for a ragged property. ACPI has no bytes
 * but a list of numbers, each of which counts as a cell.
 */
static inline int vinka_property_size(const struct fwnode_handle *node, const char *name)
{
	if (is_acpi_node(node))
		return max(fwnode_property_count_u32(node, name), 0) * sizeof(u32);

	return max(fwnode_property_count_u8(node, name), 0);
}

#endif
