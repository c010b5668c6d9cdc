// SPDX-License-Identifier: GPL-2.0-only
/* linedisp.<number> as a plain device, for a build that cannot use the kernel's linedisp core. */
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/slab.h>

#include "linedisp.h"

static DEFINE_IDA(vinka_linedisp_numbers);

static void vinka_linedisp_release(struct device *linedisp)
{
	kfree(linedisp);
}

static void vinka_linedisp_unregister(void *data)
{
	struct device *linedisp = data;
	unsigned int number = linedisp->id;

	device_unregister(linedisp);
	ida_free(&vinka_linedisp_numbers, number);
}

static struct device *vinka_linedisp_register(struct device *parent, unsigned int number)
{
	struct device *linedisp;
	int ret;

	linedisp = kzalloc(sizeof(*linedisp), GFP_KERNEL);
	if (!linedisp)
		return ERR_PTR(-ENOMEM);

	device_initialize(linedisp);
	linedisp->parent = parent;
	linedisp->id = number;
	linedisp->release = vinka_linedisp_release;

	ret = dev_set_name(linedisp, "linedisp.%u", number) ?: device_add(linedisp);
	if (ret) {
		put_device(linedisp);
		return ERR_PTR(ret);
	}

	return linedisp;
}

struct device *vinka_linedisp_create(struct device *dev, unsigned int num_chars)
{
	int number = ida_alloc(&vinka_linedisp_numbers, GFP_KERNEL);
	struct device *linedisp;
	int ret;

	if (number < 0)
		return ERR_PTR(number);

	linedisp = vinka_linedisp_register(dev, number);
	if (IS_ERR(linedisp)) {
		ida_free(&vinka_linedisp_numbers, number);
		return linedisp;
	}

	ret = devm_add_action_or_reset(dev, vinka_linedisp_unregister, linedisp);

	return ret ? ERR_PTR(ret) : linedisp;
}
