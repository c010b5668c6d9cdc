/* SPDX-License-Identifier: GPL-2.0-only */
/* Device tree nodes, as the folders that sysfs makes of them. */
#ifndef VINKACTL_NODE_H
#define VINKACTL_NODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

int node_cells(const char *node, const char *property, uint32_t *cells, int max);
uint32_t node_u32(const char *node, const char *property, uint32_t fallback);
bool node_string(const char *node, const char *property, char *buf, size_t size);
bool node_enabled(const char *node);
const char *node_tree_path(const char *node);

#endif
