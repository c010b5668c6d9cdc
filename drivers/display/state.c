// SPDX-License-Identifier: GPL-2.0-only
/* The wanted state, apart from text. Nothing here sleeps, so timers and triggers may call it. */
#include <linux/string.h>

#include "internal.h"
#include "textline.h"

/**
 * vinka_set_ram() - show a RAM image in place of all text
 * @display: the display
 * @ram: the chip's RAM size in bytes
 */
void vinka_set_ram(struct vinka_display *display, const u8 *ram)
{
	u8 raw[VINKA_RAM_SIZE] = { };
	unsigned long flags;

	for (unsigned int i = 0; i < display->chip->outputs.ram_size; i++)
		raw[i] = ram[i] & display->layout.pins[i];

	spin_lock_irqsave(&display->lock, flags);
	vinka_textlines_clear(display);
	vinka_change_image(display, display->wanted.raw, raw);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_set_icon() - switch an icon, or fill a gauge
 * @display: the display
 * @icon: the icon or gauge
 * @level: its brightness
 */
void vinka_set_icon(struct vinka_display *display, const struct vinka_icon *icon,
		    unsigned int level)
{
	u8 *image = icon->gauge ? display->wanted.gauges : display->wanted.icons;
	u8 ram[VINKA_RAM_SIZE];
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	memcpy(ram, image, sizeof(ram));
	vinka_icon_draw(icon, level, ram);
	vinka_change_image(display, image, ram);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_set_level() - set the brightness
 * @display: the display
 * @level: from 0, which is off, to max-brightness
 */
void vinka_set_level(struct vinka_display *display, unsigned int level)
{
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	display->wanted.level = level;
	vinka_textlines_pace(display);
	vinka_queue_update(display);
	spin_unlock_irqrestore(&display->lock, flags);
}
