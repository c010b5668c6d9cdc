// SPDX-License-Identifier: GPL-2.0-only
/*
 * A device of the kernel's linedisp core, for programs that look for one.
 *
 * The core's own files have no lock around the message, and anyone may read
 * them, so no lock of ours could keep a reader from text that a writer frees.
 * They are taken off the device, and the line's own files take their place.
 * The core's timer, which counts bytes and not characters, then has no job.
 */
#include <linux/timer.h>

#include <line-display.h>

#include "../compat.h"
#include "textline.h"

/* All that the core ever has to show is its greeting. */
static void vinka_linedisp_update(struct linedisp *core)
{
}

static const struct linedisp_ops vinka_linedisp_ops = {
	.update = vinka_linedisp_update,
};

static void vinka_linedisp_unregister(void *core)
{
	linedisp_unregister(core);
}

/**
 * vinka_linedisp_create() - make a linedisp device that has no files yet
 * @dev: its parent, until that is unbound
 * @num_chars: the size of the line
 *
 * Return: the device or an ERR_PTR(). Without the kernel's core, NULL.
 */
struct device *vinka_linedisp_create(struct device *dev, unsigned int num_chars)
{
	struct linedisp *core;
	int ret;

	core = devm_kzalloc(dev, sizeof(*core), GFP_KERNEL);
	if (!core)
		return ERR_PTR(-ENOMEM);

	ret = linedisp_register(core, dev, num_chars, &vinka_linedisp_ops) ?:
	      devm_add_action_or_reset(dev, vinka_linedisp_unregister, core);
	if (ret)
		return ERR_PTR(ret);

	device_remove_groups(&core->dev, core->dev.type->groups);
	timer_delete_sync(&core->timer);

	return &core->dev;
}

VINKA_IMPORT_LINEDISP();
