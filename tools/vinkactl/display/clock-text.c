// SPDX-License-Identifier: GPL-2.0-only
/* Placing the time on a line, so that its colons meet the panel's. */
#include <stdio.h>
#include <string.h>

#include "base/str.h"
#include "panel/fit.h"
#include "clock-text.h"
#include "sysfs.h"

/**
 * struct setting - what a face is made for
 * @line: the line
 * @text: the time
 * @taken: the LEDs of the colon icons that have a trigger
 */
struct setting {
	const struct line *line;
	const char *text;
	struct led_set taken;
};

static struct led_set triggered_leds(const struct display *display)
{
	struct led_set leds = {};

	for_each_icon_in(display->panel)
		if (!strcmp(icon->function, "colon") && sysfs_has_trigger(icon->dir))
			led_set_add_all(&leds, &icon->leds);
	return leds;
}

/* Whether a trigger drives the colon after @digit. */
static bool colon_is_taken(const struct setting *setting, int digit)
{
	return line_has_mark(setting->line, digit, MARK_COLON) &&
	       led_set_has_all(&setting->taken, &setting->line->digit[digit].mark[MARK_COLON]);
}

static bool aligns_right(const struct line *line)
{
	char align[8] = "";

	sysfs_read(line->dir, "align", align, sizeof(align) - 1);
	return after_prefix(align, "right");
}

/*
 * Set the time after @blanks. Each ':' becomes the colon of the digit before it,
 * or else its dot, or else @spacer unless that is 0. Returns how good that
 * looks, or 0 if it does not fit.
 */
static int try_placing(const struct setting *setting, int blanks, char spacer,
		       struct clock_text *shown)
{
	char *first = shown->first + blanks, *second = shown->second + blanks;
	const struct line *line = setting->line;
	int score = 1, end;

	memset(shown, 0, sizeof(*shown));
	memset(shown->first, ' ', blanks);
	memset(shown->second, ' ', blanks);

	for (const char *text = setting->text; *text; text++) {
		int digit = fit_end(line, shown->first) - 1;
		char c = *text;

		if (c == ':' && line_has_mark(line, digit, MARK_COLON)) {
			if (!colon_is_taken(setting, digit))
				*first++ = c;
			score += 4;
			continue;
		}
		if (c == ':' && line_has_mark(line, digit, MARK_DOT)) {
			c = '.';
			score += 2;
		} else if (c == ':') {
			c = spacer;
		}
		if (c) {
			*first++ = c;
			*second++ = c;
		}
	}

	/* The figures must not jump as the colon blinks, which a half digit could make them do. */
	end = fit_end(line, shown->first);
	if (end > fit_size(line) || end != fit_end(line, shown->second))
		return 0;

	/* Text that fills the line stays in its place, whatever "align" says. */
	if (line->num_digits) {
		memset(first, ' ', line->num_digits - end);
		memset(second, ' ', line->num_digits - end);
	}
	return score + !!spacer;
}

/* What fits nowhere scrolls, and cannot blink. */
static void make_scrolling(const struct setting *setting, struct clock_text *shown)
{
	bool taken = false;

	for (int digit = 0; digit < setting->line->num_digits; digit++)
		taken |= colon_is_taken(setting, digit);
	snprintf(shown->first, CLOCK_TEXT_SIZE, "%s", setting->text);
	for (char *c = shown->first; taken && *c; c++)
		if (*c == ':')
			*c = '-';
	memcpy(shown->second, shown->first, CLOCK_TEXT_SIZE);
}

/* Find the best face for @text, which is shorter than TIME_SIZE. */
void clock_text_make(struct clock_text *best, const struct display *display,
		     const struct line *line,
		     const char *text)
{
	struct setting setting = { line, text, triggered_leds(display) };
	int size = fit_size(line), best_score = 0;
	char separator = line->num_digits ? '-' : ':';
	bool right = aligns_right(line);
	struct clock_text shown;

	make_scrolling(&setting, best);
	for (int i = 0; i < size; i++) {
		for (int roomy = 0; roomy <= 1; roomy++) {
			int score = try_placing(&setting, right ? size - 1 - i : i,
						roomy ? separator : 0, &shown);

			if (score > best_score) {
				best_score = score;
				*best = shown;
			}
		}
	}
}
