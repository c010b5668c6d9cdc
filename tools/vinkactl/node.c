// SPDX-License-Identifier: GPL-2.0-only
/* Device tree nodes, as the folders that sysfs makes of them. */
#include <endian.h>
#include <string.h>

#include "node.h"
#include "util.h"

#define TREE_ROOT	"/firmware/devicetree/base"

/* Read up to @max cells, and return their count: 0 if the property is absent. */
int node_cells(const char *node, const char *property, uint32_t *cells, int max)
{
	ssize_t len = file_read(node, property, cells, max * sizeof(*cells));
	int count = len < 0 ? 0 : len / sizeof(*cells);

	for (int i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);
	return count;
}

uint32_t node_u32(const char *node, const char *property, uint32_t fallback)
{
	uint32_t value;

	return node_cells(node, property, &value, 1) ? value : fallback;
}

/* Read a string, cut to fit. Returns false, with @buf empty, if there is none. */
bool node_string(const char *node, const char *property, char *buf, size_t size)
{
	ssize_t len = file_read(node, property, buf, size - 1);

	buf[len < 0 ? 0 : len] = '\0';
	return *buf;
}

/* Whether the node exists, and its status lets it be used. */
bool node_enabled(const char *node)
{
	char status[16];

	if (node_string(node, "status", status, sizeof(status)))
		return is_one_of(status, "okay|ok");
	return file_exists(node, ".");
}

/* The path inside the tree, from a resolved path in sysfs. */
const char *node_tree_path(const char *node)
{
	const char *root = strstr(node, TREE_ROOT);

	return root ? root + strlen(TREE_ROOT) : node;
}
