// SPDX-License-Identifier: GPL-2.0-only
/* A line of text: its message and notice, and how they scroll and blink as time passes. */
#include <linux/font.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../panel/maps.h"
#include "textline.h"

#define VINKA_DIGIT_STEP_MS	500
#define VINKA_COLUMN_STEP_MS	60
#define VINKA_NOTICE_MS		2000
#define VINKA_BLINK_MS		500

const char * const vinka_sides[2] = { [false] = "left", [true] = "right" };

/**
 * vinka_message_decode() - prepare a text for a line
 * @message: receives the text, which must then be given to a line
 * @bytes: the text as a user saved it, perhaps with a byte-order mark and line ends
 * @len: its length
 *
 * Decoding it once keeps the cost of a scroll step the same for any text.
 *
 * Return: 0, -EILSEQ, -EMSGSIZE or -ENOMEM.
 */
int vinka_message_decode(struct vinka_message *message, const char *bytes, size_t len)
{
	int size = vinka_chars_trim(&bytes, len);
	u8 *chars;

	*message = (struct vinka_message){ };
	if (size <= 0)
		return size;

	message->bytes = kmalloc_array(2, size, GFP_KERNEL);
	if (!message->bytes)
		return -ENOMEM;

	memcpy(message->bytes, bytes, size);
	message->len = size;
	chars = (u8 *)message->bytes + size;
	message->text.chars = chars;
	message->text.count = vinka_chars_decode(bytes, size, chars);

	return 0;
}

static void vinka_wake_pollers(const struct vinka_message *message)
{
	for (unsigned int i = 0; i < VINKA_PLACES; i++)
		if (message->files[i])
			sysfs_notify_dirent(message->files[i]);
}

/* The text that is in view: the notice if there is one, or else the message. */
static const struct vinka_message *vinka_shown(const struct vinka_textline *line)
{
	return line->notice.len ? &line->notice : &line->message;
}

static void vinka_restart_step(struct vinka_textline *line)
{
	line->step_start = vinka_lit_time(line->display);
}

static void vinka_restart_blink(struct vinka_textline *line)
{
	line->blink_start = vinka_lit_time(line->display);
	line->blink_off = false;
}

/* Lays a message or notice out from its start. */
static void vinka_place(struct vinka_textline *line, struct vinka_message *message)
{
	message->text.font = line->font;
	vinka_text_place(line->field, &message->text, line->right);
	message->at_start = true;
}

/*
 * Moves the text of @new into @message. If the two texts are the same, this frees @new and
 * returns false instead, so that @message keeps its scroll position.
 */
static bool vinka_replace(struct vinka_textline *line, struct vinka_message *message,
			  struct vinka_message *new)
{
	if (new->len == message->len &&
	    (!new->len || !memcmp(new->bytes, message->bytes, new->len))) {
		kfree(new->bytes);
		return false;
	}

	kfree(message->bytes);
	message->bytes = new->bytes;
	message->len = new->len;
	message->text = new->text;
	vinka_place(line, message);
	vinka_wake_pollers(message);

	return true;
}

/**
 * vinka_textline_set_message() - change the lasting text
 * @line: the line
 * @new: from vinka_message_decode(), or zeroed; the line takes its memory over
 */
void vinka_textline_set_message(struct vinka_textline *line, struct vinka_message *new)
{
	struct vinka_message *message = &line->message;
	struct vinka_message old = *message;

	if (!vinka_replace(line, message, new))
		return;

	if (!old.len)
		vinka_restart_blink(line);

	/* With scroll_keep the step's timer runs on, or frequent writes would stop the text. */
	if (line->scroll_keep && old.text.scrolls && message->text.scrolls) {
		vinka_text_take_position(&message->text, &old.text);
		message->at_start = old.at_start || message->text.pos != old.text.pos;
	} else if (!line->notice.len) {
		vinka_restart_step(line);
	}
}

/**
 * vinka_textline_set_notice() - show a passing text, or end it
 * @line: the line
 * @new: from vinka_message_decode(), or zeroed; the line takes its memory over
 *
 * The notice's time starts afresh, even if its text is the same as before.
 */
void vinka_textline_set_notice(struct vinka_textline *line, struct vinka_message *new)
{
	line->notice_end = ktime_add_ms(ktime_get(), line->notice_ms);
	if (!vinka_replace(line, &line->notice, new))
		return;

	line->notice_went_round = false;
	vinka_restart_step(line);
	vinka_restart_blink(line);
}

static void vinka_end_notice(struct vinka_textline *line)
{
	vinka_textline_set_notice(line, &(struct vinka_message){ });
}

/**
 * vinka_textline_set_right() - choose the side that standing text prefers
 * @line: the line
 * @right: the right side, not the left
 */
void vinka_textline_set_right(struct vinka_textline *line, bool right)
{
	line->right = right;
	if (!line->message.text.scrolls)
		vinka_place(line, &line->message);
	if (!line->notice.text.scrolls)
		vinka_place(line, &line->notice);
}

/**
 * vinka_textline_set_font() - change the font, and show the text from its start
 * @line: the line of a matrix
 * @font: the font
 *
 * Return: 0, or -EOPNOTSUPP if the kernel lacks the font.
 */
int vinka_textline_set_font(struct vinka_textline *line, enum vinka_font font)
{
	if (font == VINKA_FONT_8X8 && !line->glyphs)
		return -EOPNOTSUPP;
	if (font == line->font)
		return 0;

	line->font = font;
	vinka_place(line, &line->message);
	vinka_place(line, &line->notice);
	vinka_restart_step(line);

	return 0;
}

static bool vinka_is_scrolling(const struct vinka_textline *line)
{
	return vinka_shown(line)->text.scrolls && line->step_ms;
}

static ktime_t vinka_step_end(const struct vinka_textline *line)
{
	u64 pause_ms = vinka_shown(line)->at_start ? line->pause_ms : 0;

	return ktime_add_ms(line->step_start, line->step_ms + pause_ms);
}

/**
 * vinka_textline_set_scroll_time() - change one of the times of scrolling
 * @line: the line
 * @time: its step_ms or its pause_ms
 * @ms: the new value. If the step under way gets another length, it begins again.
 */
void vinka_textline_set_scroll_time(struct vinka_textline *line, u32 *time, u32 ms)
{
	ktime_t before = vinka_step_end(line);

	*time = ms;
	if (vinka_step_end(line) != before)
		vinka_restart_step(line);
}

static bool vinka_is_blinking(const struct vinka_textline *line)
{
	return line->blink && line->message.len && !line->notice.len;
}

static ktime_t vinka_blink_end(const struct vinka_textline *line)
{
	return ktime_add_ms(line->blink_start, line->blink_ms);
}

/**
 * vinka_textline_set_blink() - change the blinking, which then starts with the digits lit
 * @line: a line of digits
 * @digits: bit n is set if digit n is to blink
 * @ms: the length of each phase
 */
void vinka_textline_set_blink(struct vinka_textline *line, unsigned long digits, u32 ms)
{
	if (digits == line->blink && ms == line->blink_ms)
		return;

	line->blink = digits;
	line->blink_ms = ms;
	vinka_restart_blink(line);
}

/**
 * vinka_textline_redraw() - bring a line's image up to date
 * @line: the line
 *
 * Return: true if the image has changed.
 */
bool vinka_textline_redraw(struct vinka_textline *line)
{
	struct vinka_line_image image = { };

	vinka_text_draw(line->field, line->glyphs, vinka_shown(line)->text, image.lit);
	if (line->blink_off)
		vinka_digits_hide(line->field, line->blink, image.lit);
	if (line->notice.len)
		vinka_field_fill(line->field, image.covered);

	if (!memcmp(&line->image, &image, sizeof(image)))
		return false;

	line->image = image;

	return true;
}

/**
 * vinka_textline_next_move() - find out when a line next scrolls or blinks
 * @line: the line
 *
 * Return: a time of vinka_lit_time(), or KTIME_MAX if the line stands still.
 */
ktime_t vinka_textline_next_move(const struct vinka_textline *line)
{
	ktime_t step = vinka_is_scrolling(line) ? vinka_step_end(line) : KTIME_MAX;

	return vinka_is_blinking(line) ? min(step, vinka_blink_end(line)) : step;
}

/**
 * vinka_textline_notice_end() - find out when a line's notice ends
 * @line: the line
 *
 * Return: a time of ktime_get(), or KTIME_MAX if there is no notice or it has
 * yet to finish its first round.
 */
ktime_t vinka_textline_notice_end(const struct vinka_textline *line)
{
	if (!line->notice.len || (vinka_is_scrolling(line) && !line->notice_went_round))
		return KTIME_MAX;

	return line->notice_end;
}

/**
 * vinka_textline_advance() - do all that has fallen due, and redraw
 * @line: the line
 *
 * If several scroll steps are due, all are taken and only the last is drawn.
 * So text keeps its speed on a bus that is too slow to show every step.
 */
void vinka_textline_advance(struct vinka_textline *line)
{
	struct vinka_message *shown = line->notice.len ? &line->notice : &line->message;
	ktime_t now = vinka_lit_time(line->display);

	while (vinka_is_scrolling(line) && vinka_step_end(line) <= now) {
		line->step_start = vinka_step_end(line);
		shown->at_start = vinka_text_step(line->field, &shown->text);
		line->notice_went_round |= shown->at_start;
	}

	/*
	 * Change phase only once, however many phases are overdue. If all were taken, a bus
	 * that always misses an even number of them would never show the digits blink.
	 */
	if (vinka_is_blinking(line) && vinka_blink_end(line) <= now) {
		line->blink_off = !line->blink_off;
		line->blink_start = vinka_blink_end(line);
		if (vinka_blink_end(line) <= now)
			line->blink_start = now;
	}

	if (vinka_textline_notice_end(line) <= ktime_get())
		vinka_end_notice(line);

	vinka_textline_redraw(line);
}

/**
 * vinka_textline_freeze() - draw the picture that may stay lit in suspend or after shutdown
 * @line: the line
 *
 * That is the message with all of its digits, so any notice ends.
 */
void vinka_textline_freeze(struct vinka_textline *line)
{
	vinka_end_notice(line);
	vinka_restart_blink(line);
	vinka_textline_redraw(line);
}

static const u8 *vinka_find_vga8x8(void)
{
	const struct font_desc *font = NULL;

	if (IS_REACHABLE(CONFIG_FONT_SUPPORT))
		font = find_font("VGA8x8");

	return font ? font->data : NULL;
}

/* Removing a sysfs file wakes nobody. Its pollers are woken here, and then find it gone. */
static void vinka_message_destroy(struct vinka_message *message)
{
	vinka_wake_pollers(message);
	for (unsigned int i = 0; i < VINKA_PLACES; i++)
		sysfs_put(message->files[i]);
	kfree(message->bytes);
}

/* This runs after the line's files have been removed, and the display has stopped. */
static void vinka_textline_destroy(void *data)
{
	struct vinka_textline *line = data;

	vinka_message_destroy(&line->message);
	vinka_message_destroy(&line->notice);
}

/**
 * vinka_textline_create() - add an empty line to a display
 * @display: a display that is not yet running
 * @field: where the line shows
 *
 * Return: 0 or -ENOMEM.
 */
int vinka_textline_create(struct vinka_display *display, const struct vinka_field *field)
{
	const struct vinka_map_format *format = vinka_map_format(field);
	struct vinka_textline *line;

	line = devm_kzalloc(display->dev, struct_size(line, map, format ? format->size : 0),
			    GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	if (format) {
		memcpy(line->map, format->initial, format->size);
		line->glyphs = line->map;
		line->step_ms = VINKA_DIGIT_STEP_MS;
	} else {
		line->glyphs = vinka_find_vga8x8();
		line->font = line->glyphs ? field->matrix.font : VINKA_FONT_NARROW;
		line->step_ms = VINKA_COLUMN_STEP_MS;
	}
	line->display = display;
	line->field = field;
	line->notice_ms = VINKA_NOTICE_MS;
	line->blink_ms = VINKA_BLINK_MS;
	vinka_place(line, &line->message);
	display->lines[display->num_lines++] = line;

	return devm_add_action_or_reset(display->dev, vinka_textline_destroy, line);
}
