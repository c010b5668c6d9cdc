/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the display core share. */
#ifndef VINKA_DISPLAY_INTERNAL_H
#define VINKA_DISPLAY_INTERNAL_H

#include <linux/minmax.h>

#include "display.h"

#define VINKA_MIN_REFRESH_MS	100

/* state.c: the wanted state. Safe in any context, given a fitting gfp_t. */
int vinka_set_message(struct vinka_display *display, const char *bytes, size_t len);
int vinka_set_text(struct vinka_display *display, const char *bytes, size_t len, gfp_t gfp);
size_t vinka_get_text(struct vinka_display *display, char *bytes);
void vinka_set_map(struct vinka_display *display, const void *map);
void vinka_get_map(struct vinka_display *display, void *map);
void vinka_set_ram(struct vinka_display *display, const u8 *ram);
void vinka_set_icon(struct vinka_display *display, unsigned int bit, bool lit);
void vinka_set_level(struct vinka_display *display, unsigned int level);
bool vinka_is_scrolling(struct vinka_display *display);
void vinka_scroll(struct vinka_display *display);

/* flush.c */
int vinka_flush(struct vinka_display *display, const struct vinka_picture *picture, bool refresh);

/* worker.c */
int vinka_workqueue_create(void);
void vinka_workqueue_destroy(void);
void vinka_worker_init(struct vinka_display *display);
void vinka_worker_start(struct vinka_display *display);
void vinka_worker_stop(struct vinka_display *display);
void vinka_kick(struct vinka_display *display);
void vinka_set_refresh(struct vinka_display *display, u32 ms);
void vinka_get_picture(struct vinka_display *display, struct vinka_picture *picture);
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

/* linedisp-own.c or linedisp-kernel.c */
int vinka_linedisp_register(struct vinka_display *display);
void vinka_linedisp_pace(struct vinka_display *display, bool new_text);

static inline bool vinka_has_text(const struct vinka_display *display)
{
	return display->layout.num_digits || display->font;
}

static inline unsigned int vinka_default_step_ms(const struct vinka_display *display)
{
	return display->font ? 60 : 500;
}

#endif
