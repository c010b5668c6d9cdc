/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the display core share. */
#ifndef VINKA_DISPLAY_INTERNAL_H
#define VINKA_DISPLAY_INTERNAL_H

#include <linux/minmax.h>

#include "display.h"

#define VINKA_MIN_REFRESH_MS	100

/**
 * struct vinka_icon_led - the class device of an icon or gauge
 * @cdev: the class device
 * @display: its display
 * @icon: what it lights
 * @link: in the display's list
 */
struct vinka_icon_led {
	struct led_classdev cdev;
	struct vinka_display *display;
	const struct vinka_icon *icon;
	struct list_head link;
};

/* state.c */
void vinka_line_lock(struct vinka_textline *line) __acquires(&line->display->lock);
void vinka_line_unlock(struct vinka_textline *line) __releases(&line->display->lock);
int vinka_set_message(struct vinka_textline *line, const char *bytes, size_t len);
void vinka_set_ram(struct vinka_display *display, const u8 *ram);
void vinka_set_icon(struct vinka_display *display, const struct vinka_icon *icon,
		    unsigned int level);
void vinka_set_level(struct vinka_display *display, unsigned int level);

/* animation.c */
void vinka_animation_init(struct vinka_display *display);
void vinka_animation_start(struct vinka_display *display);
void vinka_animation_stop(struct vinka_display *display);
void vinka_animation_update(struct vinka_display *display);

/* flush.c */
int vinka_flush(struct vinka_display *display, const struct vinka_picture *picture, bool refresh);

/* Whether the error of an op says that the chip gave no answer: see the op diagnose. */
static inline bool vinka_is_unplugged(const struct vinka_display *display, int error)
{
	return error == -ENOLINK && display->chip->ops->diagnose;
}

/* worker.c */
int vinka_workqueue_create(void);
void vinka_workqueue_destroy(void);
void vinka_worker_init(struct vinka_display *display);
void vinka_worker_start(struct vinka_display *display);
void vinka_worker_stop(struct vinka_display *display);
void vinka_queue_work(struct vinka_display *display, struct work_struct *work);
void vinka_queue_update(struct vinka_display *display);
void vinka_set_refresh(struct vinka_display *display, u32 ms);
void vinka_get_picture(struct vinka_display *display, struct vinka_picture *picture);
void vinka_get_chip_picture(struct vinka_display *display, struct vinka_picture *picture);
void vinka_retry_later(struct vinka_display *display, int error);
void vinka_flush_wanted(struct vinka_display *display, bool refresh);

/* power.c */
int vinka_power_init(struct vinka_display *display);
int vinka_power_up(struct vinka_display *display);

/* led.c */
int vinka_led_register(struct device *dev, struct led_classdev *led, struct led_init_data *init);

/* icons.c */
int vinka_icons_check(struct vinka_display *display);
int vinka_icons_register(struct vinka_display *display);

/* sysfs.c */
int vinka_sysfs_add(struct vinka_display *display);

/* describe.c */
ssize_t vinka_describe(const struct vinka_display *display, char *buf, loff_t offset, size_t count);

#endif
