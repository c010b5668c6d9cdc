// SPDX-License-Identifier: GPL-2.0-only
/*
 * linedisp.<number> as a device of the kernel's linedisp core.
 *
 * The core's own files have no lock around the message, and anyone may read them,
 * so no lock of ours could keep a reader from text that a writer frees. They are
 * therefore removed, and the line of text adds its own. The core's scroll timer
 * is stopped too, because it counts bytes and not characters.
 */
#include <linux/device.h>
#include <linux/timer.h>

#include <line-display.h>

#include "../compat.h"
#include "linedisp.h"

/* The core calls this only for its boot message, which is not shown. */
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
