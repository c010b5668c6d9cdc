/* SPDX-License-Identifier: GPL-2.0-only */
/* A line of text. A display has one for each field of its panel. */
#ifndef VINKA_TEXTLINE_H
#define VINKA_TEXTLINE_H

#include "../panel/text.h"
#include "display.h"

struct attribute_group;
struct kernfs_node;

/* A line's files are in the display's folder, and may be on a linedisp device too. */
enum vinka_place {
	VINKA_PLACE_DISPLAY,
	VINKA_PLACE_LINEDISP,
	VINKA_PLACES
};

/**
 * struct vinka_textline - a line of text, under its display's lock
 * @display: its display
 * @field: where it shows
 * @glyphs: @map, or the font of a matrix
 * @message: the text as it was written, and after it the characters of @text
 * @len: the length of the text as it was written
 * @text: its characters, and how far they have scrolled
 * @ram: @text as drawn
 * @right: text that stands is at the right
 * @at_start: scrolling text shows the start of a round
 * @ticking: @timer should be running
 * @step_ms: the time between steps; 0 for none
 * @pause_ms: how much longer the start of a round lasts
 * @left: what was left of a step when @timer was stopped
 * @timer: fires at each step
 * @watched: the message files whose pollers to wake
 * @map: the glyphs of its digits
 */
struct vinka_textline {
	struct vinka_display *display;
	const struct vinka_field *field;
	const u8 *glyphs;
	char *message;
	unsigned int len;
	struct vinka_text text;
	u8 ram[VINKA_RAM_SIZE];
	bool right;
	bool at_start;
	bool ticking;
	u32 step_ms;
	u32 pause_ms;
	ktime_t left;
	struct hrtimer timer;
	struct kernfs_node *watched[VINKA_PLACES];
	u8 map[];
};

/* textline.c: these may sleep */
int vinka_textline_create(struct vinka_display *display, const struct vinka_field *field);
int vinka_textline_set_message(struct vinka_textline *line, const char *bytes, size_t len);
size_t vinka_textline_get_message(struct vinka_textline *line, char *bytes);
void vinka_textline_set_map(struct vinka_textline *line, const void *map, size_t size);
void vinka_textline_get_map(struct vinka_textline *line, void *map, size_t size);
void vinka_textline_set_right(struct vinka_textline *line, bool right);
void vinka_textline_set_time(struct vinka_textline *line, u32 *time, u32 ms);
void vinka_textline_watch(struct vinka_textline *line, enum vinka_place place,
			  struct kernfs_node *file);

/* textline.c: these need the display's lock */
void vinka_textlines_clear(struct vinka_display *display);
void vinka_textlines_pace(struct vinka_display *display);

/* textline-files.c */
int vinka_textline_add_files(struct vinka_textline *line);

/* linedisp.c: see VINKA_LINEDISP in the Makefile */
#ifdef VINKA_KERNEL_LINEDISP
struct device *vinka_linedisp_create(struct device *dev, unsigned int num_chars);
#else
static inline struct device *vinka_linedisp_create(struct device *dev, unsigned int num_chars)
{
	return NULL;
}
#endif

#endif
