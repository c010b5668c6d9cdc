// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's devices and their nodes. */
#include <stdlib.h>
#include <string.h>

#include "device.h"

#define DEVICES	"/sys/bus/platform/devices/*|/sys/bus/i2c/devices/*|/sys/bus/spi/devices/*"

/* The path of the node of @device in the running tree, or NULL. */
static const char *path_of(const char *device)
{
	char *target = realpath(root_path(format("%s/of_node", device)), NULL);
	char *tree = target ? strstr(target, LIVE_TREE "/") : NULL;

	return tree ? tree + strlen(LIVE_TREE) : NULL;
}

struct node *node_of_device(const char *device)
{
	return node_at(tree_live(), path_of(device));
}

/* The device that the kernel has made for the node at @path, or NULL. */
const char *device_at_path(const char *path)
{
	for (const char **device = root_glob(DEVICES); *device; device++)
		if (!strcmp(path_of(*device) ?: "", path))
			return *device;
	return NULL;
}

/* The folder of the bus that @device is on, such as /sys/bus/i2c. */
char *device_bus(const char *device)
{
	return path_folder(path_folder(device));
}

/* The name of the driver that is bound to @device, or NULL. @device may be NULL too. */
const char *device_driver(const char *device)
{
	char *driver = device ? realpath(root_path(format("%s/driver", device)), NULL) : NULL;

	return driver ? path_name(driver) : NULL;
}
