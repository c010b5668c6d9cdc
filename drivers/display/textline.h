/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A line of text. A display has one for each field of its panel.
 *
 * A line has no timer, and sends nothing. Whoever changes it does so between
 * vinka_line_lock() and vinka_line_unlock(), and animation.c moves it on.
 */
#ifndef VINKA_TEXTLINE_H
#define VINKA_TEXTLINE_H

#include "../panel/text.h"
#include "display.h"

#define VINKA_MIN_BLINK_MS	50

struct attribute_group;
struct kernfs_node;

/* A line's files are in the display's folder, and on its linedisp device too. */
enum vinka_place {
	VINKA_PLACE_DISPLAY,
	VINKA_PLACE_LINEDISP,
	VINKA_PLACES
};

/**
 * struct vinka_message - what was written to a line's message or notice file
 * @bytes: the text as it was written, followed by the characters of @text; NULL if empty
 * @len: the length of the text as it was written
 * @text: its characters, and how far they have scrolled
 * @at_start: the text is at the start of a round of scrolling, where it pauses
 * @files: the files whose pollers are woken when it changes
 */
struct vinka_message {
	char *bytes;
	unsigned int len;
	struct vinka_text text;
	bool at_start;
	struct kernfs_node *files[VINKA_PLACES];
};

/**
 * struct vinka_line_image - a line's share of the picture
 * @lit: the RAM bits that it lights
 * @covered: the RAM bits where it hides a raw picture
 */
struct vinka_line_image {
	u8 lit[VINKA_RAM_SIZE];
	u8 covered[VINKA_RAM_SIZE];
};

/**
 * struct vinka_textline - a line of text, guarded by its display's lock
 * @display: its display
 * @field: where it shows
 * @glyphs: @map; on a matrix, the kernel's 8x8 font, or NULL if it has none
 * @font: on a matrix, the font in use
 * @right: text that stands prefers the right side
 * @message: the lasting text
 * @notice: the passing text, which shows in place of @message unless it is empty
 * @notice_ms: how long the next notice stays
 * @notice_end: when the notice's time is up, by ktime_get()
 * @notice_went_round: the notice has scrolled a whole round
 * @scroll_keep: a new message scrolls on from the position of the old one
 * @step_ms: the time between scroll steps; 0 for none
 * @pause_ms: how much longer the start of a round lasts
 * @step_start: when the present step began, by vinka_lit_time()
 * @blink: bit n is set if digit n blinks
 * @blink_ms: the length of each phase of the blinking
 * @blink_start: when the present phase began, by vinka_lit_time()
 * @blink_off: the blinking digits are in their dark phase
 * @image: what it shows, as last drawn
 * @map: the glyphs of its digits
 */
struct vinka_textline {
	struct vinka_display *display;
	const struct vinka_field *field;
	const u8 *glyphs;
	enum vinka_font font;
	bool right;

	struct vinka_message message;
	struct vinka_message notice;
	u32 notice_ms;
	ktime_t notice_end;
	bool notice_went_round;

	bool scroll_keep;
	u32 step_ms;
	u32 pause_ms;
	ktime_t step_start;

	unsigned long blink;
	u32 blink_ms;
	ktime_t blink_start;
	bool blink_off;

	struct vinka_line_image image;
	u8 map[];
};

/*
 * The clock that times scrolling and blinking. It stops while the display is dark or
 * suspended, so a step that was cut short goes on afterwards. It needs the display's lock.
 */
static inline ktime_t vinka_lit_time(const struct vinka_display *display)
{
	const struct vinka_animation *animation = &display->animation;

	return animation->lit ? ktime_sub(ktime_get(), animation->dark_for) : animation->lit_time;
}

/* The values of the align file and of vinka,align: "left" and "right" */
extern const char * const vinka_sides[2];

/* textline.c: these may sleep */
int vinka_textline_create(struct vinka_display *display, const struct vinka_field *field);
int vinka_message_decode(struct vinka_message *message, const char *bytes, size_t len);

/* textline.c: these need the display's lock */
void vinka_textline_set_message(struct vinka_textline *line, struct vinka_message *new);
void vinka_textline_set_notice(struct vinka_textline *line, struct vinka_message *new);
void vinka_textline_set_right(struct vinka_textline *line, bool right);
int vinka_textline_set_font(struct vinka_textline *line, enum vinka_font font);
void vinka_textline_set_scroll_time(struct vinka_textline *line, u32 *time, u32 ms);
void vinka_textline_set_blink(struct vinka_textline *line, unsigned long digits, u32 ms);
bool vinka_textline_redraw(struct vinka_textline *line);

ktime_t vinka_textline_next_move(const struct vinka_textline *line);
ktime_t vinka_textline_notice_end(const struct vinka_textline *line);
void vinka_textline_advance(struct vinka_textline *line);
void vinka_textline_freeze(struct vinka_textline *line);

/* textline-files.c */
int vinka_textline_add_files(struct vinka_textline *line);

#endif
