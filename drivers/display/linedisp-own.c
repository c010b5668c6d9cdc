// SPDX-License-Identifier: GPL-2.0-only
/* The linedisp files and the scroll timer, where the kernel's own core is out of reach. */
#include <linux/kstrtox.h>
#include <linux/lockdep.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "internal.h"

/**
 * struct vinka_linedisp - the scroll timer, under the display's lock
 * @display: its display
 * @timer: fires at each step
 * @step_ms: the time between steps; 0 for none
 * @left: what was left of a step when the timer was paused
 * @ticking: the timer should be running
 */
struct vinka_linedisp {
	struct vinka_display *display;
	struct hrtimer timer;
	u32 step_ms;
	ktime_t left;
	bool ticking;
};

static enum hrtimer_restart vinka_linedisp_tick(struct hrtimer *timer)
{
	struct vinka_linedisp *linedisp = container_of(timer, struct vinka_linedisp, timer);
	struct vinka_display *display = linedisp->display;
	unsigned long flags;
	bool tick;

	/* A writer may have stopped or restarted the timer while we waited for the lock. */
	spin_lock_irqsave(&display->lock, flags);
	tick = linedisp->ticking && !hrtimer_is_queued(timer);
	if (tick) {
		vinka_scroll(display);
		hrtimer_forward_now(timer, ms_to_ktime(linedisp->step_ms));
	}
	spin_unlock_irqrestore(&display->lock, flags);

	return tick ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

/**
 * vinka_linedisp_pace() - start or pause the scroll timer, as the wanted state needs
 * @display: the display, whose lock is held
 * @new_text: begin a whole step. Otherwise a paused step goes on where it
 *	was, so that text still moves on a display that blinks.
 */
void vinka_linedisp_pace(struct vinka_display *display, bool new_text)
{
	struct vinka_linedisp *linedisp = display->linedisp;
	bool tick;

	if (!linedisp)
		return;

	tick = linedisp->step_ms && vinka_is_scrolling(display);
	if (tick == linedisp->ticking && !new_text)
		return;

	if (new_text)
		linedisp->left = ms_to_ktime(linedisp->step_ms);
	else if (!tick)
		linedisp->left = max_t(ktime_t, hrtimer_get_remaining(&linedisp->timer), 0);

	if (tick)
		hrtimer_start(&linedisp->timer, linedisp->left, HRTIMER_MODE_REL);
	else
		hrtimer_try_to_cancel(&linedisp->timer);
	linedisp->ticking = tick;
}

static void vinka_linedisp_set_step(struct vinka_display *display, u32 ms)
{
	spin_lock_irq(&display->lock);
	display->linedisp->step_ms = ms;
	vinka_linedisp_pace(display, true);
	spin_unlock_irq(&display->lock);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	size_t len = vinka_get_text(vinka_display_of_led(dev), buf);

	buf[len] = '\n';

	return len + 1;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	return vinka_set_message(vinka_display_of_led(dev), buf, count) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(vinka_display_of_led(dev)->linedisp->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	u32 ms;
	int ret;

	ret = kstrtou32(buf, 10, &ms);
	if (ret)
		return ret;

	vinka_linedisp_set_step(vinka_display_of_led(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t vinka_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vinka_display *display = vinka_display_of_led(dev);

	vinka_get_map(display, buf);

	return vinka_digits_map_size(&display->layout);
}

static ssize_t vinka_map_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct vinka_display *display = vinka_display_of_led(dev);

	if (count != vinka_digits_map_size(&display->layout))
		return -EINVAL;

	vinka_set_map(display, buf);

	return count;
}

static struct device_attribute dev_attr_map_seg7 =
	__ATTR(map_seg7, 0644, vinka_map_show, vinka_map_store);
static struct device_attribute dev_attr_map_seg14 =
	__ATTR(map_seg14, 0644, vinka_map_show, vinka_map_store);

static struct attribute *vinka_linedisp_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_map_seg14.attr,
	NULL
};

static umode_t vinka_linedisp_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	unsigned int segments = vinka_display_of_led(kobj_to_dev(kobj))->layout.num_segments;

	if (attr == &dev_attr_map_seg7.attr)
		return segments == 7 ? attr->mode : 0;
	if (attr == &dev_attr_map_seg14.attr)
		return segments == 14 ? attr->mode : 0;

	return attr->mode;
}

static const struct attribute_group vinka_linedisp_group = {
	.attrs = vinka_linedisp_attrs,
	.is_visible = vinka_linedisp_is_visible,
};

static void vinka_linedisp_stop(void *data)
{
	struct vinka_linedisp *linedisp = data;
	struct vinka_display *display = linedisp->display;

	spin_lock_irq(&display->lock);
	display->linedisp = NULL;
	linedisp->ticking = false;
	spin_unlock_irq(&display->lock);

	hrtimer_cancel(&linedisp->timer);
}

static void vinka_linedisp_remove_files(void *led_dev)
{
	device_remove_group(led_dev, &vinka_linedisp_group);
}

/**
 * vinka_linedisp_register() - add the text files, and start scrolling
 * @display: a display that can show text, with its class device registered
 *
 * Return: 0 or a negative errno.
 */
int vinka_linedisp_register(struct vinka_display *display)
{
	struct vinka_linedisp *linedisp;
	int ret;

	linedisp = devm_kzalloc(display->dev, sizeof(*linedisp), GFP_KERNEL);
	if (!linedisp)
		return -ENOMEM;

	linedisp->display = display;
	vinka_hrtimer_setup(&linedisp->timer, vinka_linedisp_tick);
	ret = devm_add_action(display->dev, vinka_linedisp_stop, linedisp);
	if (ret)
		return ret;

	spin_lock_irq(&display->lock);
	display->linedisp = linedisp;
	spin_unlock_irq(&display->lock);
	vinka_linedisp_set_step(display, vinka_default_step_ms(display));

	return device_add_group(display->led.dev, &vinka_linedisp_group) ?:
	       devm_add_action_or_reset(display->dev, vinka_linedisp_remove_files,
					display->led.dev);
}
