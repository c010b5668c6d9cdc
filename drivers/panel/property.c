// SPDX-License-Identifier: GPL-2.0-only
/* Strict readers of numbers and strings in a device tree. */
#include <linux/export.h>

#include "property.h"

/**
 * vinka_property_cells() - read a property that must have an exact length
 * @dev: the device, for the log
 * @node: the node that has the property
 * @name: the property
 * @cells: receives the values
 * @count: the number of cells that it must have
 *
 * Return: 0 or a negative errno.
 */
int vinka_property_cells(struct device *dev, const struct fwnode_handle *node, const char *name,
			 u32 *cells, unsigned int count)
{
	int size = vinka_property_size(node, name);

	if (!fwnode_property_present(node, name))
		return vinka_refuse(dev, node, "%s is missing; it must have %u cell(s)",
				    name, count);
	if (size != count * sizeof(u32))
		return vinka_refuse(dev, node, "%s has %d bytes; it must have %u cell(s) of 4",
				    name, size, count);

	/* Only ACPI can put anything else in a list, such as strings. */
	if (fwnode_property_read_u32_array(node, name, cells, count))
		return vinka_refuse(dev, node, "%s must be a list of 32-bit numbers", name);

	return 0;
}
EXPORT_SYMBOL_GPL(vinka_property_cells);

/**
 * vinka_property_u32() - read an optional number
 * @dev: the device, for the log
 * @node: the node that may have the property
 * @name: the property
 * @min: the lowest value allowed
 * @max: the highest value allowed
 * @value: holds the default, and receives the value
 *
 * Return: 0 or a negative errno.
 */
int vinka_property_u32(struct device *dev, const struct fwnode_handle *node, const char *name,
		       u32 min, u32 max, u32 *value)
{
	int ret;

	if (!fwnode_property_present(node, name))
		return 0;

	ret = vinka_property_cells(dev, node, name, value, 1);
	if (ret)
		return ret;
	if (min == max && *value != min)
		return vinka_refuse(dev, node, "%s is %u; it must be %u", name, *value, min);
	if (*value < min || *value > max)
		return vinka_refuse(dev, node, "%s is %u; it must be %u to %u",
				    name, *value, min, max);

	return 0;
}
EXPORT_SYMBOL_GPL(vinka_property_u32);

/**
 * vinka_property_string() - read an optional string
 * @dev: the device, for the log
 * @node: the node that may have the property
 * @name: the property
 * @value: holds the default, and receives the string, which @node owns
 *
 * Return: 0 or a negative errno.
 */
int vinka_property_string(struct device *dev, const struct fwnode_handle *node, const char *name,
			  const char **value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_string_array_count(node, name) != 1)
		return vinka_refuse(dev, node, "%s has %d bytes; it must be one quoted string",
				    name, vinka_property_size(node, name));

	return fwnode_property_read_string(node, name, value);
}
EXPORT_SYMBOL_GPL(vinka_property_string);
