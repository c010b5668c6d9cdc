// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading a display's "layout" file, from which vinkactl learns its chip and its panel.
 * Documentation/ABI describes the format. Records and keys that a later driver adds are
 * skipped.
 */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/str.h"
#include "layout.h"
#include "record.h"

#define FORMAT_VERSION	"1"
#define MAX_LINES	64
#define LATTICE_SIZE	3
#define LINE_PREFIX	"digits-"

/**
 * struct reader - the state of the parser
 * @layout: the result
 * @dir: the display's folder
 * @record: the current record
 * @place: for each line's index in the file, 1 + its index in the panel; 0 if it was skipped
 */
struct reader {
	struct layout *layout;
	const char *dir;
	struct record record;
	int place[MAX_LINES];
};

/* Fill in up to @max @leds from the record's "bits", and return their count. */
static int read_leds(const struct reader *reader, int *leds, int max)
{
	const struct chip *chip = &reader->layout->chip;
	int count = record_list(&reader->record, "bits", chip->ram_size * 8, leds, max);

	for (int i = 0; i < count; i++)
		leds[i] = chip->led_of_bit[leds[i]];
	return count;
}

static struct led_set read_led_set(const struct reader *reader)
{
	struct led_set set = {};
	int leds[MAX_LEDS];

	for (int i = read_leds(reader, leds, MAX_LEDS); i--;)
		led_set_add(&set, leds[i]);
	return set;
}

static struct point read_point(const struct record *record, const char *key)
{
	int xy[2];

	if (record_list(record, key, LATTICE_SIZE, xy, 2) != 2)
		record_die(record, key);
	return (struct point){ xy[0], xy[1] };
}

static void read_format(struct reader *reader, const struct record *record)
{
	if (!record_is(record, "version", FORMAT_VERSION))
		record_die(record, "version");
}

static void read_chip(struct reader *reader, const struct record *record)
{
	struct chip *chip = &reader->layout->chip;

	*chip = (struct chip){
		.name = record_require(record, "name"),
		.node = record_text(record, "node"),
		.lcd = record_is(record, "type", "lcd"),
		.shared_pins = record_is(record, "shared-pins", "1"),
		.grids = record_number(record, "grids", MAX_GRIDS + 1),
		.min_grids = record_number(record, "min-grids", MAX_GRIDS + 1),
		.max_grids = record_number(record, "max-grids", MAX_GRIDS + 1),
		.ram_size = record_number(record, "ram", MAX_RAM + 1),
	};
	for (int bit = 0; bit < ARRAY_SIZE(chip->led_of_bit); bit++)
		chip->led_of_bit[bit] = NO_LED;
}

static void read_output(struct reader *reader, const struct record *record)
{
	struct chip *chip = &reader->layout->chip;
	int led = led_at(record_number(record, "grid", MAX_GRIDS),
			 record_number(record, "segment", MAX_SEGS));

	chip->led_of_bit[record_number(record, "bit", chip->ram_size * 8)] = led;
	led_set_add(&chip->outputs, led);
}

static void read_line(struct reader *reader, const struct record *record)
{
	const char *folder = record_require(record, "folder");
	struct panel *panel = &reader->layout->panel;
	struct line *line;

	if (!record_is(record, "type", "digits") && !record_is(record, "type", "matrix"))
		return;
	line = panel_add_line(panel);
	reader->place[record_number(record, "index", MAX_LINES)] = panel->num_lines;

	line->dir = reader->dir;
	if (strcmp(folder, ".")) {
		line->dir = format("%s/%s", reader->dir, folder);
		line->name = after_prefix(folder, LINE_PREFIX) ?: folder;
	}

	if (record_is(record, "type", "digits")) {
		line->num_digits = record_number(record, "digits", MAX_DIGITS + 1);
		line->upside_down = record_is(record, "upside-down", "1");
		return;
	}
	line->width = record_number(record, "width", MAX_LEDS + 1);
	line->height = record_number(record, "height", MAX_LEDS + 1);
	line->pixel = resize(NULL, line->width * line->height * sizeof(*line->pixel));
	for (int i = 0; i < line->width * line->height; i++)
		line->pixel[i] = NO_LED;
}

static void read_stroke(struct reader *reader, const struct record *record, struct line *line)
{
	if (line->num_segments == MAX_STROKES)
		record_die(record, "name");
	line->stroke[line->num_segments++] = (struct stroke){
		.name = record_require(record, "name"),
		.from = read_point(record, "from"),
		.to = read_point(record, "to"),
	};
}

static void read_digit(struct reader *reader, const struct record *record, struct line *line)
{
	line->digit[record_number(record, "index", line->num_digits)].half =
		record_is(record, "half", "1");
}

static void read_segment(struct reader *reader, const struct record *record, struct line *line)
{
	struct digit *digit = &line->digit[record_number(record, "digit", line->num_digits)];
	struct led_set leds = read_led_set(reader);

	for (int seg = 0; seg < line->num_segments; seg++)
		if (record_is(record, "name", line->stroke[seg].name))
			digit->segment[seg] = led_set_next(&leds, NO_LED);
}

static void read_mark(struct reader *reader, const struct record *record, struct line *line)
{
	struct digit *digit = &line->digit[record_number(record, "digit", line->num_digits)];

	for (int mark = 0; mark < NUM_MARKS; mark++)
		if (record_is(record, "name", mark_names[mark]))
			digit->mark[mark] = read_led_set(reader);
}

static void read_pixel(struct reader *reader, const struct record *record, struct line *line)
{
	int x = record_number(record, "x", line->width);
	int y = record_number(record, "y", line->height);
	struct led_set leds = read_led_set(reader);

	line->pixel[y * line->width + x] = led_set_next(&leds, NO_LED);
}

/* Read an "icon" or a "gauge" record. A gauge is kept as an icon that has bars. */
static void read_icon(struct reader *reader, const struct record *record)
{
	struct icon *icon = panel_add_icon(&reader->layout->panel);

	icon->name = record_require(record, "name");
	icon->function = record_text(record, "function") ?: "";
	icon->dir = format(LED_CLASS "/%s", record_require(record, "led"));
	icon->leds = read_led_set(reader);
	if (!strcmp(record->keyword, "gauge")) {
		icon->bar = resize(NULL, MAX_LEDS * sizeof(*icon->bar));
		icon->num_bars = read_leds(reader, icon->bar, MAX_LEDS);
	}
}

static void read_keypad(struct reader *reader, const struct record *record)
{
	reader->layout->keypad.rows = record_number(record, "rows", MAX_KEYS + 1);
	reader->layout->keypad.columns = record_number(record, "columns", MAX_KEYS + 1);
}

static void read_key(struct reader *reader, const struct record *record)
{
	struct keypad *keypad = &reader->layout->keypad;

	if (keypad->num_keys == MAX_KEYS)
		record_die(record, "row");
	keypad->key[keypad->num_keys++] = (struct key){
		.row = record_number(record, "row", keypad->rows),
		.column = record_number(record, "column", keypad->columns),
		.code = record_number(record, "code", INT_MAX),
	};
}

static const struct keyword {
	const char *name;
	void (*read)(struct reader *reader, const struct record *record);
	void (*read_part)(struct reader *reader, const struct record *record, struct line *line);
} keywords[] = {
	{ "format", read_format },
	{ "chip", read_chip },
	{ "output", read_output },
	{ "line", read_line },
	{ "stroke", .read_part = read_stroke },
	{ "digit", .read_part = read_digit },
	{ "segment", .read_part = read_segment },
	{ "mark", .read_part = read_mark },
	{ "pixel", .read_part = read_pixel },
	{ "icon", read_icon },
	{ "gauge", read_icon },
	{ "keypad", read_keypad },
	{ "key", read_key },
};

static void read_record(struct reader *reader, const struct keyword *keyword)
{
	const struct record *record = &reader->record;
	int place;

	if (keyword->read) {
		keyword->read(reader, record);
		return;
	}
	place = reader->place[record_number(record, "line", MAX_LINES)];
	if (place)
		keyword->read_part(reader, record, &reader->layout->panel.line[place - 1]);
}

static int compare_lines(const void *a, const void *b)
{
	return strcmp(((const struct line *)a)->name, ((const struct line *)b)->name);
}

static int compare_icons(const void *a, const void *b)
{
	return strcmp(((const struct icon *)a)->dir, ((const struct icon *)b)->dir);
}

/*
 * The driver lists icons in the order of their nodes, which depends on the program that
 * applied the overlay. Sort them and the lines, so that every system shows them alike.
 */
static void sort_by_name(struct panel *panel)
{
	if (panel->num_lines)
		qsort(panel->line, panel->num_lines, sizeof(*panel->line), compare_lines);
	if (panel->num_icons)
		qsort(panel->icon, panel->num_icons, sizeof(*panel->icon), compare_icons);
}

/*
 * Read the layout in the folder @dir. Returns false if that is not a display of ours. The
 * result points into @dir, which the caller must therefore keep.
 */
bool layout_load(struct layout *layout, const char *dir)
{
	char *path = format("%s/layout", dir);
	struct reader reader = { .layout = layout, .dir = dir, .record.path = path };
	char *text = file_load(path).data;
	bool ours = text && starts_with(text, "format ");

	*layout = (struct layout){};
	if (!ours)
		free(text);
	while (ours && text) {
		record_split(&reader.record, strsep(&text, "\n"));
		for (int i = 0; i < ARRAY_SIZE(keywords); i++)
			if (!strcmp(reader.record.keyword, keywords[i].name))
				read_record(&reader, &keywords[i]);
	}
	free(path);
	sort_by_name(&layout->panel);
	return layout->chip.name;
}
