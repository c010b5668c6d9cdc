// SPDX-License-Identifier: GPL-2.0-only
/* A line of text: its message, its glyphs, and the timer that scrolls it. */
#include <linux/font.h>
#include <linux/lockdep.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat.h"
#include "../panel/maps.h"
#include "internal.h"
#include "textline.h"

#define VINKA_DIGIT_STEP_MS	500
#define VINKA_COLUMN_STEP_MS	60

static void vinka_draw(struct vinka_textline *line)
{
	u8 ram[VINKA_RAM_SIZE] = { };

	vinka_text_draw(line->field, line->glyphs, line->text, ram);
	vinka_change_image(line->display, line->ram, ram);
}

static ktime_t vinka_step_time(const struct vinka_textline *line)
{
	return ms_to_ktime((u64)line->step_ms + (line->at_start ? line->pause_ms : 0));
}

/*
 * The timer runs only while someone could see the text move. A step that was
 * stopped goes on where it was, so that text still moves on a display that
 * blinks, unless @afresh asks for a whole one.
 */
static void vinka_pace_line(struct vinka_textline *line, bool afresh)
{
	struct vinka_display *display = line->display;
	bool tick = line->text.scrolls && line->step_ms && display->running &&
		    display->wanted.level;

	lockdep_assert_held(&display->lock);

	if (tick == line->ticking && !afresh)
		return;

	if (afresh)
		line->left = vinka_step_time(line);
	else if (!tick)
		line->left = max_t(ktime_t, hrtimer_get_remaining(&line->timer), 0);

	if (tick)
		hrtimer_start(&line->timer, line->left, HRTIMER_MODE_REL);
	else
		hrtimer_try_to_cancel(&line->timer);
	line->ticking = tick;
}

static enum hrtimer_restart vinka_textline_tick(struct hrtimer *timer)
{
	struct vinka_textline *line = container_of(timer, struct vinka_textline, timer);
	unsigned long flags;
	bool tick;

	/* A writer may have stopped or restarted the timer while we waited for the lock. */
	spin_lock_irqsave(&line->display->lock, flags);
	tick = line->ticking && !hrtimer_is_queued(timer);
	if (tick) {
		line->at_start = vinka_text_step(line->field, &line->text);
		vinka_draw(line);
		hrtimer_forward_now(timer, vinka_step_time(line));
	}
	spin_unlock_irqrestore(&line->display->lock, flags);

	return tick ? HRTIMER_RESTART : HRTIMER_NORESTART;
}

static void vinka_show_from_start(struct vinka_textline *line, struct vinka_text text)
{
	line->text = text;
	line->at_start = true;
	vinka_draw(line);
	vinka_pace_line(line, true);
}

/* Takes @message over. The text that is there already changes nothing, and scrolls on. */
static void vinka_replace(struct vinka_textline *line, char *message, size_t len,
			  struct vinka_text text)
{
	if (len == line->len && (!len || !memcmp(message, line->message, len))) {
		kfree(message);
		return;
	}

	kfree(line->message);
	line->message = message;
	line->len = len;
	vinka_text_place(line->field, &text, line->right);
	vinka_show_from_start(line, text);

	for (unsigned int i = 0; i < VINKA_PLACES; i++)
		if (line->watched[i])
			sysfs_notify_dirent(line->watched[i]);
}

/**
 * vinka_textline_set_message() - show a message, in place of any raw picture
 * @line: the line
 * @bytes: the message as a user saved it, perhaps with a byte-order mark and line ends
 * @len: its length
 *
 * Return: 0, -EILSEQ, -EMSGSIZE or -ENOMEM. After an error the old text stays.
 */
int vinka_textline_set_message(struct vinka_textline *line, const char *bytes, size_t len)
{
	static const u8 dark[VINKA_RAM_SIZE];
	struct vinka_display *display = line->display;
	int size = vinka_chars_trim(&bytes, len);
	struct vinka_text text = { };
	char *message = NULL;

	if (size < 0)
		return size;

	/* Decoding here keeps the cost of a scroll step the same for any text. */
	if (size) {
		message = kmalloc_array(2, size, GFP_KERNEL);
		if (!message)
			return -ENOMEM;

		memcpy(message, bytes, size);
		text.chars = (u8 *)message + size;
		text.count = vinka_chars_decode(bytes, size, (u8 *)message + size);
	}

	spin_lock_irq(&display->lock);
	vinka_change_image(display, display->wanted.raw, dark);
	vinka_replace(line, message, size, text);
	spin_unlock_irq(&display->lock);

	return 0;
}

/**
 * vinka_textline_get_message() - copy the text out
 * @line: the line
 * @bytes: room for VINKA_MAX_TEXT bytes
 *
 * Return: its length.
 */
size_t vinka_textline_get_message(struct vinka_textline *line, char *bytes)
{
	size_t len;

	spin_lock_irq(&line->display->lock);
	len = line->len;
	if (len)
		memcpy(bytes, line->message, len);
	spin_unlock_irq(&line->display->lock);

	return len;
}

/**
 * vinka_textline_set_map() - change the glyphs, and redraw
 * @line: a line of digits
 * @map: the glyphs
 * @size: the size of the line's map
 */
void vinka_textline_set_map(struct vinka_textline *line, const void *map, size_t size)
{
	spin_lock_irq(&line->display->lock);
	memcpy(line->map, map, size);
	vinka_draw(line);
	spin_unlock_irq(&line->display->lock);
}

/**
 * vinka_textline_get_map() - copy the glyphs out
 * @line: a line of digits
 * @map: receives them
 * @size: the size of the line's map
 */
void vinka_textline_get_map(struct vinka_textline *line, void *map, size_t size)
{
	spin_lock_irq(&line->display->lock);
	memcpy(map, line->map, size);
	spin_unlock_irq(&line->display->lock);
}

/**
 * vinka_textline_set_right() - choose the side at which text stands, and redraw
 * @line: the line
 * @right: the right side, not the left
 */
void vinka_textline_set_right(struct vinka_textline *line, bool right)
{
	struct vinka_text text;

	spin_lock_irq(&line->display->lock);
	line->right = right;
	text = line->text;
	vinka_text_place(line->field, &text, right);
	if (!text.scrolls || !line->text.scrolls)
		vinka_show_from_start(line, text);
	spin_unlock_irq(&line->display->lock);
}

/**
 * vinka_textline_set_time() - change one of the times of scrolling
 * @line: the line
 * @time: its step_ms or its pause_ms
 * @ms: the new value. If the step under way gets another length, it begins again.
 */
void vinka_textline_set_time(struct vinka_textline *line, u32 *time, u32 ms)
{
	ktime_t before;

	spin_lock_irq(&line->display->lock);
	before = vinka_step_time(line);
	*time = ms;
	vinka_pace_line(line, vinka_step_time(line) != before);
	spin_unlock_irq(&line->display->lock);
}

/**
 * vinka_textline_watch() - wake a file's pollers whenever the text changes
 * @line: the line
 * @place: where the file is
 * @file: the file, whose reference the line takes over
 */
void vinka_textline_watch(struct vinka_textline *line, enum vinka_place place,
			  struct kernfs_node *file)
{
	spin_lock_irq(&line->display->lock);
	line->watched[place] = file;
	spin_unlock_irq(&line->display->lock);
}

/**
 * vinka_textlines_clear() - empty every line
 * @display: the display, whose lock is held
 */
void vinka_textlines_clear(struct vinka_display *display)
{
	for (unsigned int i = 0; i < display->num_lines; i++)
		vinka_replace(display->lines[i], NULL, 0, (struct vinka_text){ });
}

/**
 * vinka_textlines_pace() - start or stop the scrolling, after the display was lit or darkened
 * @display: the display, whose lock is held
 */
void vinka_textlines_pace(struct vinka_display *display)
{
	for (unsigned int i = 0; i < display->num_lines; i++)
		vinka_pace_line(display->lines[i], false);
}

static const u8 *vinka_find_font(void)
{
	const struct font_desc *font = NULL;

	if (IS_REACHABLE(CONFIG_FONT_SUPPORT))
		font = find_font("VGA8x8");

	return font ? font->data : NULL;
}

/* The display has stopped by now, so nothing starts the timer again. */
static void vinka_textline_destroy(void *data)
{
	struct vinka_textline *line = data;

	hrtimer_cancel(&line->timer);
	kfree(line->message);
	for (unsigned int i = 0; i < VINKA_PLACES; i++)
		sysfs_put(line->watched[i]);
	kfree(line);
}

/**
 * vinka_textline_create() - add an empty line to a display
 * @display: a display that is not yet running
 * @field: where the line shows. A matrix gets no line if the kernel lacks the font.
 *
 * Return: 0 or -ENOMEM.
 */
int vinka_textline_create(struct vinka_display *display, const struct vinka_field *field)
{
	const struct vinka_map_format *format = vinka_map_format(field);
	const u8 *font = format ? NULL : vinka_find_font();
	struct vinka_textline *line;

	if (!format && !font)
		return 0;

	line = kzalloc(struct_size(line, map, format ? format->size : 0), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	if (format)
		memcpy(line->map, format->initial, format->size);
	line->display = display;
	line->field = field;
	line->glyphs = font ?: line->map;
	line->step_ms = font ? VINKA_COLUMN_STEP_MS : VINKA_DIGIT_STEP_MS;
	vinka_hrtimer_setup(&line->timer, vinka_textline_tick);
	display->lines[display->num_lines++] = line;

	return devm_add_action_or_reset(display->dev, vinka_textline_destroy, line);
}
