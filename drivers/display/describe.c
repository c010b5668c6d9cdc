// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text of the layout file, whose format is in Documentation/ABI.
 *
 * It can be many pages long, and is seldom read. So it is not kept: each read
 * writes all of it afresh, and keeps the part that was asked for.
 */
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../panel/maps.h"
#include "../panel/matrix.h"
#include "internal.h"

/**
 * struct vinka_window - the part of a text that a reader wants
 * @skip: the bytes still to pass over
 * @next: where the next byte goes
 * @end: the end of the reader's buffer
 */
struct vinka_window {
	loff_t skip;
	char *next;
	char *end;
};

/* Appends a short formatted text. Use vinka_put_string() for a string that may need escapes. */
static __printf(2, 3) void vinka_put(struct vinka_window *window, const char *fmt, ...)
{
	char text[96];
	va_list args;
	int len;

	va_start(args, fmt);
	len = vscnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	for (int i = 0; i < len && window->next < window->end; i++) {
		if (window->skip)
			window->skip--;
		else
			*window->next++ = text[i];
	}
}

static void vinka_put_string(struct vinka_window *window, const char *key, const char *value)
{
	vinka_put(window, " %s=", key);
	for (const u8 *c = (const u8 *)value; *c; c++) {
		if (*c <= ' ' || *c == '\\' || *c == 0x7f)
			vinka_put(window, "\\%03o", *c);
		else
			vinka_put(window, "%c", *c);
	}
}

/* Writes a list of RAM bits, and ends the record. */
static void vinka_put_bits(struct vinka_window *window, const u16 *bits, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		vinka_put(window, "%s%u", i ? "," : " bits=", bits[i]);
	vinka_put(window, "\n");
}

static int vinka_describe_chip(struct vinka_window *window, const struct vinka_display *display)
{
	const struct vinka_outputs *outputs = &display->chip->outputs;

	vinka_put(window, "chip name=%s", display->chip->name);
	if (dev_fwnode(display->dev)) {
		char *path = kasprintf(GFP_KERNEL, "%pfw", dev_fwnode(display->dev));

		if (!path)
			return -ENOMEM;
		vinka_put_string(window, "node", path);
		kfree(path);
	}
	vinka_put(window, " type=%s ram=%u grids=%u min-grids=%u max-grids=%u shared-pins=%u\n",
		  outputs->lcd ? "lcd" : "led", outputs->ram_size, display->layout.grids,
		  outputs->min_grids, outputs->max_grids, !!outputs->grid_takes);

	for (unsigned int grid = 0; grid < display->layout.grids; grid++) {
		for (unsigned int segment = 0; segment < fls(outputs->segments); segment++) {
			unsigned int bit = vinka_output_bit(outputs, grid, segment);

			if (vinka_ram_test(display->layout.pins, bit))
				vinka_put(window, "output bit=%u grid=%u segment=%u\n", bit, grid,
					  segment);
		}
	}

	return 0;
}

static void vinka_describe_mark(struct vinka_window *window, const struct vinka_field *field,
				unsigned int line, unsigned int digit, enum vinka_mark_type type)
{
	static const char * const names[VINKA_MARK_TYPES] = {
		[VINKA_MARK_DOT] = "dot",
		[VINKA_MARK_COLON] = "colon",
		[VINKA_MARK_DEGREE] = "degree",
	};
	const struct vinka_mark *mark = &field->digits[digit].marks[type];

	if (!mark->count)
		return;

	vinka_put(window, "mark line=%u digit=%u name=%s%s", line, digit, names[type],
		  type == VINKA_MARK_COLON && field->colon_is_icon ? " icon=1" : "");
	vinka_put_bits(window, mark->bits, mark->count);
}

static void vinka_describe_digits(struct vinka_window *window, const struct vinka_field *field,
				  unsigned int line)
{
	const struct vinka_stroke *strokes = field->kind->strokes;
	unsigned int count = field->kind->num_segments;

	vinka_put(window, " type=digits digits=%u segments=%u map=%s upside-down=%u\n",
		  field->num_digits, count, vinka_map_format(field)->file, field->upside_down);
	for (const struct vinka_stroke *stroke = strokes; stroke < strokes + count; stroke++)
		vinka_put(window, "stroke line=%u name=%s from=%u,%u to=%u,%u\n", line,
			  stroke->name, stroke->from.x, stroke->from.y, stroke->to.x, stroke->to.y);

	for (unsigned int i = 0; i < field->num_digits; i++) {
		const struct vinka_digit *digit = &field->digits[i];

		vinka_put(window, "digit line=%u index=%u half=%u\n", line, i,
			  field->half_digit && !i);
		for (unsigned int segment = 0; segment < count; segment++)
			if (digit->segments[segment] != VINKA_NO_BIT)
				vinka_put(window, "segment line=%u digit=%u name=%s bits=%u\n",
					  line, i, strokes[segment].name, digit->segments[segment]);
		for (unsigned int type = 0; type < VINKA_MARK_TYPES; type++)
			vinka_describe_mark(window, field, line, i, type);
	}
}

static void vinka_describe_matrix(struct vinka_window *window, const struct vinka_matrix *matrix,
				  unsigned int line)
{
	vinka_put(window, " type=matrix width=%u height=%u\n", matrix->width, matrix->height);
	for (unsigned int y = 0; y < matrix->height; y++) {
		for (unsigned int x = 0; x < matrix->width; x++) {
			unsigned int bit = vinka_matrix_bit(matrix, x, y);

			if (bit != VINKA_NO_BIT)
				vinka_put(window, "pixel line=%u x=%u y=%u bits=%u\n", line, x, y,
					  bit);
		}
	}
}

static void vinka_describe_icon(struct vinka_window *window, const struct vinka_icon_led *icon_led)
{
	const struct vinka_icon *icon = icon_led->icon;
	const char *label = NULL, *function = NULL;
	u32 number;

	fwnode_property_read_string(icon->node, "label", &label);
	fwnode_property_read_string(icon->node, "function", &function);

	vinka_put(window, "%s", icon->gauge ? "gauge" : "icon");
	vinka_put_string(window, "led", dev_name(icon_led->cdev.dev));
	vinka_put_string(window, "name", label ?: function ?: vinka_icon_node_name(icon));
	if (!label && function &&
	    !fwnode_property_read_u32(icon->node, "function-enumerator", &number))
		vinka_put(window, "-%u", number);
	if (function)
		vinka_put_string(window, "function", function);
	vinka_put_bits(window, icon->bits, icon->count);
}

static int vinka_describe_keys(struct vinka_window *window, const struct vinka_display *display)
{
	int count = device_property_count_u32(display->dev, "linux,keymap");
	const struct vinka_chip *chip = display->chip;
	u32 *keys;
	int ret;

	if (!chip->key_rows)
		return 0;

	vinka_put(window, "keypad rows=%u columns=%u\n", chip->key_rows, chip->key_columns);
	if (count <= 0)
		return 0;

	keys = kcalloc(count, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	ret = device_property_read_u32_array(display->dev, "linux,keymap", keys, count);
	for (int i = 0; !ret && i < count; i++)
		vinka_put(window, "key row=%u column=%u code=%u\n", KEY_ROW(keys[i]),
			  KEY_COL(keys[i]), KEY_VAL(keys[i]));
	kfree(keys);

	return ret;
}

/**
 * vinka_describe() - write a part of a display's layout file; may sleep
 * @display: a display whose icons are registered
 * @buf: receives the part
 * @offset: where the part starts
 * @count: the size of @buf
 *
 * Return: the length of the part, which is 0 past the end, or a negative errno.
 */
ssize_t vinka_describe(const struct vinka_display *display, char *buf, loff_t offset, size_t count)
{
	struct vinka_window window = { .skip = offset, .next = buf, .end = buf + count };
	const struct vinka_icon_led *icon_led;
	int ret;

	vinka_put(&window, "format version=1\n");
	ret = vinka_describe_chip(&window, display);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < display->layout.num_fields; i++) {
		const struct vinka_field *field = display->layout.fields[i];

		vinka_put(&window, "line index=%u folder=%s", i, field->node ? field->folder : ".");
		if (field->kind)
			vinka_describe_digits(&window, field, i);
		else
			vinka_describe_matrix(&window, &field->matrix, i);
	}

	list_for_each_entry(icon_led, &display->icon_leds, link)
		vinka_describe_icon(&window, icon_led);

	return vinka_describe_keys(&window, display) ?: window.next - buf;
}
