// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text files and the scroll timer from the kernel's linedisp core.
 *
 * The core cuts a message into bytes, which suits neither marks nor UTF-8. So
 * its buffer goes unused: its update is only the cue to lay the message out.
 */
#include <linux/jiffies.h>
#include <linux/preempt.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/timer.h>

#include <line-display.h>

#include "../compat.h"
#include "internal.h"

/**
 * struct vinka_linedisp - a display's place in the kernel's core
 * @core: the core's state
 * @display: the display
 * @shown: the core's message at the last update; compared, never followed
 * @ready: the core's greeting has been replaced, so updates count
 */
struct vinka_linedisp {
	struct linedisp core;
	struct vinka_display *display;
	const char *shown;
	bool ready;
};

static int vinka_linedisp_map_type(struct linedisp *core)
{
	struct vinka_linedisp *linedisp = container_of(core, struct vinka_linedisp, core);

	return linedisp->display->layout.num_segments == 7 ? LINEDISP_MAP_SEG7 :
							     LINEDISP_MAP_SEG14;
}

/* The core has taken the LF off, and has already told the writer that all is well. */
static void vinka_linedisp_show(struct vinka_display *display, const char *bytes, size_t len)
{
	int start = vinka_text_start(bytes, len);

	if (start < 0)
		return;

	if (len > start && bytes[len - 1] == '\r')
		len--;
	if (vinka_set_text(display, bytes + start, len - start, GFP_ATOMIC))
		dev_warn_ratelimited(display->dev, "no memory for the message\n");
}

static void vinka_linedisp_update(struct linedisp *core)
{
	struct vinka_linedisp *linedisp = container_of(core, struct vinka_linedisp, core);
	struct vinka_display *display = linedisp->display;
	unsigned long flags;

	if (!READ_ONCE(linedisp->ready))
		return;

	if (core->map)
		vinka_set_map(display, &core->map->map);

	if (!in_task()) {
		spin_lock_irqsave(&display->lock, flags);
		vinka_scroll(display);
		spin_unlock_irqrestore(&display->lock, flags);
	} else if (!core->message || core->message != linedisp->shown) {
		/* A new message is allocated before the old one is freed, so they differ. */
		linedisp->shown = core->message;
		vinka_linedisp_show(display, core->message ?: "", core->message_len);
	}
}

static const struct linedisp_ops vinka_digits_ops = {
	.get_map_type = vinka_linedisp_map_type,
	.update = vinka_linedisp_update,
};

static const struct linedisp_ops vinka_matrix_ops = {
	.update = vinka_linedisp_update,
};

/**
 * vinka_linedisp_pace() - do nothing, since the core runs its timer as it sees fit
 * @display: the display
 * @new_text: whether the text has changed
 */
void vinka_linedisp_pace(struct vinka_display *display, bool new_text)
{
}

/* The core starts with a greeting of its own, and has no call that sets a message. */
static int vinka_linedisp_adopt_text(struct vinka_linedisp *linedisp)
{
	const struct vinka_text *text = &linedisp->display->wanted.text;
	struct vinka_display *display = linedisp->display;
	struct linedisp *core = &linedisp->core;
	char *message = NULL;
	size_t len = 0;

	if (READ_ONCE(text->len)) {
		message = kzalloc(VINKA_MAX_TEXT + 1, GFP_KERNEL);
		if (!message)
			return -ENOMEM;
		len = vinka_get_text(display, message);
	}

	timer_delete_sync(&core->timer);
	swap(core->message, message);
	kfree(message);
	core->message_len = len;
	core->scroll_pos = 0;
	core->scroll_rate = msecs_to_jiffies(vinka_default_step_ms(display));

	linedisp->shown = core->message;
	WRITE_ONCE(linedisp->ready, true);
	if (len > core->num_chars)
		mod_timer(&core->timer, jiffies + core->scroll_rate);

	return 0;
}

static int vinka_linedisp_link(struct vinka_linedisp *linedisp, const char *name)
{
	return compat_only_sysfs_link_entry_to_kobj(&linedisp->display->led.dev->kobj,
						    &linedisp->core.dev.kobj, name, NULL);
}

static void vinka_linedisp_unregister(void *core)
{
	linedisp_unregister(core);
}

/**
 * vinka_linedisp_register() - register with the core, and link to its files
 * @display: a display that can show text, with its class device registered
 *
 * Return: 0 or a negative errno.
 */
int vinka_linedisp_register(struct vinka_display *display)
{
	const struct vinka_layout *layout = &display->layout;
	struct vinka_linedisp *linedisp;
	int ret;

	linedisp = devm_kzalloc(display->dev, sizeof(*linedisp), GFP_KERNEL);
	if (!linedisp)
		return -ENOMEM;

	/* The core ticks for any message with more bytes than this count. */
	linedisp->display = display;
	ret = linedisp_register(&linedisp->core, display->dev,
				layout->num_digits ?: layout->matrix.width / VINKA_GLYPH_SIZE,
				layout->num_digits ? &vinka_digits_ops : &vinka_matrix_ops);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(display->dev, vinka_linedisp_unregister, &linedisp->core) ?:
	      vinka_linedisp_adopt_text(linedisp) ?:
	      vinka_linedisp_link(linedisp, "message") ?:
	      vinka_linedisp_link(linedisp, "scroll_step_ms");
	if (ret || !layout->num_digits)
		return ret;

	return vinka_linedisp_link(linedisp, layout->num_segments == 7 ? "map_seg7" : "map_seg14");
}

VINKA_IMPORT_LINEDISP();
