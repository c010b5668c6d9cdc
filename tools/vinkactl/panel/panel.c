// SPDX-License-Identifier: GPL-2.0-only
/* A panel as its viewer sees it: its lines of text and its icons, and the LEDs of each. */
#include <stdlib.h>

#include "base/util.h"
#include "panel.h"

const char * const mark_names[NUM_MARKS] = {
	[MARK_DOT] = "dot",
	[MARK_COLON] = "colon",
	[MARK_DEGREE] = "degree",
};

/* Add an unnamed line that has no digits and no pixels yet. */
struct line *panel_add_line(struct panel *panel)
{
	struct line *line;

	APPEND(panel->line, panel->num_lines, (struct line){ .name = "" });
	line = &panel->line[panel->num_lines - 1];
	for (int digit = 0; digit < MAX_DIGITS; digit++)
		for (int seg = 0; seg < MAX_STROKES; seg++)
			line->digit[digit].segment[seg] = NO_LED;
	return line;
}

struct icon *panel_add_icon(struct panel *panel)
{
	APPEND(panel->icon, panel->num_icons, (struct icon){ .name = "", .function = "" });
	return &panel->icon[panel->num_icons - 1];
}

const struct line *panel_next_line(const struct panel *panel, const struct line *line)
{
	int next = line ? line - panel->line + 1 : 0;

	return next < panel->num_lines ? &panel->line[next] : NULL;
}

const struct icon *panel_next_icon(const struct panel *panel, const struct icon *icon)
{
	int next = icon ? icon - panel->icon + 1 : 0;

	return next < panel->num_icons ? &panel->icon[next] : NULL;
}

/* Free the panel's arrays. The names and paths are their owners' to free. */
void panel_free(struct panel *panel)
{
	for_each_line_in(panel)
		free(line->pixel);
	for_each_icon_in(panel)
		free(icon->bar);
	free(panel->line);
	free(panel->icon);
	*panel = (struct panel){};
}

bool panel_is_empty(const struct panel *panel)
{
	return !panel->num_lines && !panel->num_icons;
}

/* The line that has no name, or NULL. */
const struct line *panel_main_line(const struct panel *panel)
{
	for_each_line_in(panel)
		if (!*line->name)
			return line;
	return NULL;
}

/* Whether there is such a digit, and it has that mark. */
bool line_has_mark(const struct line *line, int digit, enum mark mark)
{
	return digit >= 0 && digit < line->num_digits &&
	       led_set_count(&line->digit[digit].mark[mark]);
}

/* Whether the first digit has the middle bar and no other segment. */
bool line_has_minus_only(const struct line *line)
{
	bool has_bar = false;

	for (int seg = 0; seg < line->num_segments; seg++) {
		if (line->digit[0].segment[seg] == NO_LED)
			continue;
		if (*line->stroke[seg].name != 'g')
			return false;
		has_bar = true;
	}
	return has_bar;
}

/* Every segment, mark and pixel of a line. */
struct led_set line_leds(const struct line *line)
{
	struct led_set leds = {};

	for (int digit = 0; digit < line->num_digits; digit++) {
		for (int seg = 0; seg < line->num_segments; seg++)
			led_set_add(&leds, line->digit[digit].segment[seg]);
		for (int mark = 0; mark < NUM_MARKS; mark++)
			led_set_add_all(&leds, &line->digit[digit].mark[mark]);
	}
	for (int i = 0; i < line->width * line->height; i++)
		led_set_add(&leds, line->pixel[i]);
	return leds;
}
