// SPDX-License-Identifier: GPL-2.0-only
/* Turning the time into the two messages that a clock with a blinking colon alternates. */
#include <string.h>

#include "clock-text.h"
#include "message.h"
#include "sysfs.h"

/**
 * struct target - the time, and the line that is to show it
 * @line: the line
 * @text: the time, as strftime() gave it
 * @triggered: the LEDs of the colon icons that have a trigger
 */
struct target {
	const struct line *line;
	const char *text;
	struct led_set triggered;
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
static bool colon_is_triggered(const struct target *target, int digit)
{
	return line_has_mark(target->line, digit, MARK_COLON) &&
	       led_set_has_all(&target->triggered, &target->line->digit[digit].mark[MARK_COLON]);
}

/*
 * Make the messages that put the time after @blanks. Each ':' becomes the colon of the
 * digit before it, or else that digit's dot, or else @spacer unless that is 0. Returns
 * a score for how good that looks, or 0 if it does not fit.
 */
static int try_placing(const struct target *target, int blanks, char spacer,
		       struct clock_text *shown)
{
	char *first = shown->first + blanks, *second = shown->second + blanks;
	const struct line *line = target->line;
	int score = 1, end;

	memset(shown, 0, sizeof(*shown));
	memset(shown->first, ' ', blanks);
	memset(shown->second, ' ', blanks);

	for (const char *text = target->text; *text; text++) {
		int digit = fit_end(line, shown->first) - 1;
		char c = *text;

		if (c == ':' && line_has_mark(line, digit, MARK_COLON)) {
			if (!colon_is_triggered(target, digit))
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
	if (end > line->num_digits || end != fit_end(line, shown->second))
		return 0;

	/*
	 * Pad both messages to fill the line. Otherwise the driver would place each anew,
	 * and the one without a colon could land elsewhere.
	 */
	memset(first, ' ', line->num_digits - end);
	memset(second, ' ', line->num_digits - end);
	return score + !!spacer;
}

/*
 * Try the time at each digit, with and without a dash for a colon that the panel lacks, and
 * keep the best. Returns false if it fits nowhere.
 */
static bool place_on_digits(const struct target *target, struct clock_text *best)
{
	bool right = sysfs_starts_with(target->line->dir, "align", "right");
	int count = target->line->num_digits, best_score = 0;
	struct clock_text shown;

	for (int i = 0; i < count; i++) {
		for (int dash = 0; dash <= 1; dash++) {
			int score = try_placing(target, right ? count - 1 - i : i, dash ? '-' : 0,
						&shown);

			if (score > best_score) {
				best_score = score;
				*best = shown;
			}
		}
	}
	return best_score;
}

/*
 * Make two equal messages from @text, with @separator for each colon, or with no colons if
 * it is 0.
 */
static void make_steady(const char *text, char separator, struct clock_text *shown)
{
	char *out = shown->first;

	for (; *text; text++)
		if (*text != ':' || separator)
			*out++ = *text == ':' ? separator : *text;
	*out = '\0';
	memcpy(shown->second, shown->first, CLOCK_TEXT_SIZE);
}

/* On a matrix, the colons are left out if the time would otherwise have to scroll. */
static void make_for_matrix(const struct line *line, const char *text, struct clock_text *shown)
{
	enum font font = line_font(line);

	make_steady(text, 0, shown);
	if (!fit_round(line, font, text) || fit_round(line, font, shown->first))
		make_steady(text, ':', shown);
}

/* Make the messages for the time @text, which is shorter than TIME_SIZE. */
void clock_text_make(struct clock_text *shown, const struct display *display,
		     const struct line *line, const char *text)
{
	struct target target = { line, text, triggered_leds(display) };
	char separator = ':';

	if (!line->num_digits) {
		make_for_matrix(line, text, shown);
		return;
	}
	if (strchr(text, ':') && place_on_digits(&target, shown))
		return;

	/*
	 * The time has no colon or does not fit, so leave it to the driver to place or
	 * scroll. If a trigger drives a colon of the panel, send dashes so that the text
	 * does not light it.
	 */
	for (int digit = 0; digit < line->num_digits; digit++)
		if (colon_is_triggered(&target, digit))
			separator = '-';
	make_steady(text, separator, shown);
}
