// SPDX-License-Identifier: GPL-2.0-only
/* Changes the wanted state, and has the change sent to the chip. Nothing here waits for the bus. */
#include <linux/preempt.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "internal.h"
#include "textline.h"

/*
 * Arranges for the wanted state to be sent. An LED trigger can change it without end, from a
 * timer or, with the cpu trigger on 32-bit Arm, each time that the CPU goes idle. So such
 * changes go through animation.c, and share the budget of scrolling text.
 */
static void vinka_request_update(struct vinka_display *display)
{
	if (in_task() && !is_idle_task(current))
		vinka_queue_update(display);
	else
		display->animation.triggered = true;
}

/* Has a change of the RAM image sent. A dark panel catches up when it is lit again. */
static void vinka_picture_changed(struct vinka_display *display)
{
	if (display->wanted.level)
		vinka_request_update(display);
}

/* Replaces @image, which is one of the RAM images in display->wanted. */
static void vinka_change_image(struct vinka_display *display, u8 *image, const u8 *ram)
{
	if (!memcmp(image, ram, VINKA_RAM_SIZE))
		return;

	memcpy(image, ram, VINKA_RAM_SIZE);
	vinka_picture_changed(display);
}

/**
 * vinka_line_lock() - take the display's lock, to change a line; not for atomic context
 * @line: the line
 */
void vinka_line_lock(struct vinka_textline *line)
	__acquires(&line->display->lock)
{
	spin_lock_irq(&line->display->lock);
}

/**
 * vinka_line_unlock() - show any change of a line, and release the display's lock
 * @line: the line
 */
void vinka_line_unlock(struct vinka_textline *line)
	__releases(&line->display->lock)
{
	if (vinka_textline_redraw(line))
		vinka_picture_changed(line->display);
	vinka_animation_update(line->display);
	spin_unlock_irq(&line->display->lock);
}

/**
 * vinka_set_message() - change a line's message, and end any raw picture; may sleep
 * @line: the line
 * @bytes: the text as a user saved it
 * @len: its length
 *
 * Return: 0, -EILSEQ, -EMSGSIZE or -ENOMEM. After an error the old text stays.
 */
int vinka_set_message(struct vinka_textline *line, const char *bytes, size_t len)
{
	static const u8 dark[VINKA_RAM_SIZE];
	struct vinka_message message;
	int ret;

	ret = vinka_message_decode(&message, bytes, len);
	if (ret)
		return ret;

	vinka_line_lock(line);
	vinka_change_image(line->display, line->display->wanted.raw, dark);
	vinka_textline_set_message(line, &message);
	vinka_line_unlock(line);

	return 0;
}

/**
 * vinka_set_ram() - show a RAM image in place of all messages
 * @display: the display
 * @ram: the image, of the size of the chip's RAM
 */
void vinka_set_ram(struct vinka_display *display, const u8 *ram)
{
	u8 raw[VINKA_RAM_SIZE] = { };
	unsigned long flags;

	for (unsigned int i = 0; i < display->chip->outputs.ram_size; i++)
		raw[i] = ram[i] & display->layout.pins[i];

	spin_lock_irqsave(&display->lock, flags);
	for (unsigned int i = 0; i < display->num_lines; i++) {
		vinka_textline_set_message(display->lines[i], &(struct vinka_message){ });
		if (vinka_textline_redraw(display->lines[i]))
			vinka_picture_changed(display);
	}
	vinka_change_image(display, display->wanted.raw, raw);
	vinka_animation_update(display);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_set_icon() - switch an icon, or fill a gauge; safe in any context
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
	vinka_animation_update(display);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_set_level() - set the brightness; safe in any context
 * @display: the display
 * @level: from 0, which is off, to max-brightness
 */
void vinka_set_level(struct vinka_display *display, unsigned int level)
{
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	display->wanted.level = level;
	vinka_request_update(display);
	vinka_animation_update(display);
	spin_unlock_irqrestore(&display->lock, flags);
}
