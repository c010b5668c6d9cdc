// SPDX-License-Identifier: GPL-2.0-only
/* The wanted state. Nothing here waits for the bus, so timers and triggers may call it. */
#include <linux/lockdep.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "internal.h"

/* A dark panel catches up when it is lit again. */
static void vinka_changed(struct vinka_display *display)
{
	if (display->wanted.level)
		vinka_kick(display);
}

static void vinka_set_content(struct vinka_display *display, const u8 *ram)
{
	if (!memcmp(display->wanted.content, ram, VINKA_RAM_SIZE))
		return;

	memcpy(display->wanted.content, ram, VINKA_RAM_SIZE);
	vinka_changed(display);
}

static void vinka_draw(struct vinka_display *display)
{
	const struct vinka_wanted *wanted = &display->wanted;
	u8 ram[VINKA_RAM_SIZE] = { };

	if (display->font)
		vinka_matrix_draw(&display->layout.matrix, display->font, wanted->text, ram);
	else
		vinka_digits_draw(&display->layout, &wanted->map, wanted->text, ram);

	vinka_set_content(display, ram);
}

static void vinka_replace_text(struct vinka_display *display, struct vinka_text text)
{
	kfree(display->wanted.text.bytes);
	display->wanted.text = text;
	vinka_linedisp_pace(display, true);
}

/**
 * vinka_set_text() - show text from its start
 * @display: a display that can show text
 * @bytes: the text alone, which is copied
 * @len: its length
 * @gfp: how to allocate the copy
 *
 * Return: 0 or -ENOMEM.
 */
int vinka_set_text(struct vinka_display *display, const char *bytes, size_t len, gfp_t gfp)
{
	struct vinka_text text = { .len = len };
	unsigned long flags;

	if (len) {
		text.bytes = kmemdup(bytes, len, gfp);
		if (!text.bytes)
			return -ENOMEM;
	}

	text.scrolls = display->font ? !vinka_matrix_fit(&display->layout.matrix, text) :
				       !vinka_digits_fit(&display->layout, text);

	spin_lock_irqsave(&display->lock, flags);
	vinka_replace_text(display, text);
	vinka_draw(display);
	spin_unlock_irqrestore(&display->lock, flags);

	return 0;
}

/**
 * vinka_set_message() - show a message as a user saved it; may sleep
 * @display: a display that can show text
 * @bytes: the message, perhaps with a byte-order mark and a line ending
 * @len: its length
 *
 * Return: 0, -EILSEQ, -EMSGSIZE or -ENOMEM. After an error the old text stays.
 */
int vinka_set_message(struct vinka_display *display, const char *bytes, size_t len)
{
	int start = vinka_text_start(bytes, len);

	if (start < 0)
		return start;

	len = vinka_text_chomp(bytes + start, len - start);
	if (len > VINKA_MAX_TEXT)
		return -EMSGSIZE;

	return vinka_set_text(display, bytes + start, len, GFP_KERNEL);
}

/**
 * vinka_get_text() - copy the text out
 * @display: the display
 * @bytes: room for the longest text that was set
 *
 * Return: its length.
 */
size_t vinka_get_text(struct vinka_display *display, char *bytes)
{
	unsigned long flags;
	size_t len;

	spin_lock_irqsave(&display->lock, flags);
	len = display->wanted.text.len;
	if (len)
		memcpy(bytes, display->wanted.text.bytes, len);
	spin_unlock_irqrestore(&display->lock, flags);

	return len;
}

/**
 * vinka_set_map() - change the glyphs, and redraw any text
 * @display: a display with digits
 * @map: vinka_digits_map_size() bytes
 */
void vinka_set_map(struct vinka_display *display, const void *map)
{
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	memcpy(&display->wanted.map, map, vinka_digits_map_size(&display->layout));
	if (display->wanted.text.len)
		vinka_draw(display);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_get_map() - copy the glyphs out
 * @display: a display with digits
 * @map: receives vinka_digits_map_size() bytes
 */
void vinka_get_map(struct vinka_display *display, void *map)
{
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	memcpy(map, &display->wanted.map, vinka_digits_map_size(&display->layout));
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_set_ram() - show a RAM image in place of the text
 * @display: the display
 * @ram: the chip's RAM size in bytes
 */
void vinka_set_ram(struct vinka_display *display, const u8 *ram)
{
	u8 content[VINKA_RAM_SIZE] = { };
	unsigned long flags;

	for (unsigned int i = 0; i < display->chip->outputs.ram_size; i++)
		content[i] = ram[i] & display->layout.pins[i];

	spin_lock_irqsave(&display->lock, flags);
	vinka_replace_text(display, (struct vinka_text){ });
	vinka_set_content(display, content);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_set_icon() - switch an icon
 * @display: the display
 * @bit: the icon's RAM bit
 * @lit: its new state
 */
void vinka_set_icon(struct vinka_display *display, unsigned int bit, bool lit)
{
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	if (lit)
		vinka_ram_set(display->wanted.icons, bit);
	else
		vinka_ram_clear(display->wanted.icons, bit);
	vinka_changed(display);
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
	vinka_linedisp_pace(display, false);
	vinka_kick(display);
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_is_scrolling() - find out whether the text needs ticks
 * @display: the display, whose lock is held
 *
 * Return: true if the text is too long, and someone could see it move.
 */
bool vinka_is_scrolling(struct vinka_display *display)
{
	lockdep_assert_held(&display->lock);

	return display->running && display->wanted.level && display->wanted.text.scrolls;
}

/**
 * vinka_scroll() - move scrolling text by one step
 * @display: the display, whose lock is held
 */
void vinka_scroll(struct vinka_display *display)
{
	if (!vinka_is_scrolling(display))
		return;

	if (display->font)
		vinka_matrix_step(&display->wanted.text);
	else
		vinka_digits_step(&display->layout, &display->wanted.text);
	vinka_draw(display);
}
