// SPDX-License-Identifier: GPL-2.0-only
/* What the wizard knows of a panel. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "panel/fit.h"
#include "survey.h"

void survey_init(struct survey *survey, const struct display *display, bool has_keys)
{
	struct panel blank = {};

	*survey = (struct survey){
		.chip = display->chip,
		.keypad = has_keys ? display->keypad : NULL,
		.max_name = NAME_SIZE - 1 - (int)strlen(display->name) - (int)strlen("::"),
		.line = *panel_add_line(&blank),
		/* On an LCD, a COM line has several segments of a digit either way. */
		.axis = display->chip->lcd ? AXIS_SEG : AXIS_UNKNOWN,
	};
	panel_free(&blank);
	line_set_kind(&survey->line, 7);
}

/* Leave the user a remark. */
void remark(struct survey *survey, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(survey->remark, sizeof(survey->remark), fmt, args);
	va_end(args);
}

/* The LEDs that @place has so far. Its digit may be out of range. */
struct picture survey_leds(const struct survey *survey, struct place place)
{
	struct picture leds = {};
	const struct digit *digit;

	if (place.digit < 0 || place.digit >= survey->line.num_digits)
		return leds;
	digit = &survey->line.digit[place.digit];
	for (int seg = 0; seg < PART_DOT; seg++)
		if (place.parts & BIT(seg))
			picture_add(&leds, digit->segment[seg]);
	for (int mark = 0; mark < NUM_MARKS; mark++)
		if (place.parts & BIT(PART_DOT + mark))
			picture_add_all(&leds, &digit->mark[mark]);
	return leds;
}

bool survey_has(const struct survey *survey, int digit, int part)
{
	if (part < PART_DOT)
		return survey->line.digit[digit].segment[part] != NO_LED;
	return picture_count(&survey->line.digit[digit].mark[part - PART_DOT]);
}

/* The LEDs that have a part or an icon. */
struct picture survey_known(const struct survey *survey)
{
	struct picture known = line_leds(&survey->line);

	for (int i = 0; i < survey->num_icons; i++)
		picture_add_all(&known, &survey->icon[i].leds);
	return known;
}

/* The LEDs that are still to be accounted for. */
struct picture survey_unknown(const struct survey *survey)
{
	struct picture known = survey_known(survey), unknown = survey->chip->outputs;

	picture_remove_all(&unknown, &known);
	picture_remove_all(&unknown, &survey->dead);
	picture_remove_all(&unknown, &survey->skipped);
	return unknown;
}

/* What @led is of a digit. It has no parts if it is not of one. */
struct place survey_role(const struct survey *survey, int led)
{
	for (int i = 0; i < survey->line.num_digits; i++) {
		const struct digit *digit = &survey->line.digit[i];
		uint32_t parts = 0;

		for (int seg = 0; seg < survey->line.num_segments; seg++)
			if (digit->segment[seg] == led)
				parts |= BIT(seg);
		for (int mark = 0; mark < NUM_MARKS; mark++)
			if (picture_has(&digit->mark[mark], led))
				parts |= BIT(PART_DOT + mark);
		if (parts)
			return (struct place){ i, parts };
	}
	return (struct place){};
}

/* The index of the icon called @name, or -1. */
int survey_icon(const struct survey *survey, const char *name)
{
	/* sysfs turns '/' into '!', so that those two would clash. */
	for (int i = 0; i < survey->num_icons; i++) {
		const char *a = survey->icon[i].name, *b = name;

		while (*a && *b && (*a == *b || (strchr("/!", *a) && strchr("/!", *b))))
			a++, b++;
		if (!*a && !*b)
			return i;
	}
	return -1;
}

/* How many of a digit's segments have been found. */
int survey_segments(const struct survey *survey, int digit)
{
	int count = 0;

	for (int seg = 0; seg < survey->line.num_segments; seg++)
		count += survey_has(survey, digit, seg);
	return count;
}

bool survey_is_half(const struct survey *survey, int digit)
{
	return survey->line.digit[digit].half;
}

/* The digits as the overlay has them, with whole colons. */
struct line survey_line(const struct survey *survey)
{
	struct line line = survey->line;

	for (int i = 0; i < line.num_digits; i++) {
		struct picture *mark = line.digit[i].mark;

		if (survey->colon_takes_dot & BIT(i))
			picture_add_all(&mark[MARK_COLON], &mark[MARK_DOT]);
	}
	return line;
}

/* Lines and crosses are grids and segments, or the other way round: see enum axis. */
int line_of(const struct survey *survey, int led)
{
	return survey->axis == AXIS_SEG ? led_seg(led) : led_grid(led);
}

int cross_of(const struct survey *survey, int led)
{
	return survey->axis == AXIS_SEG ? led_grid(led) : led_seg(led);
}

int led_on(const struct survey *survey, int line, int cross)
{
	return survey->axis == AXIS_SEG ? led_at(cross, line) : led_at(line, cross);
}

/* A bit for each line that holds a segment of @digit. A half digit is on no line of its own. */
uint32_t digit_lines(const struct survey *survey, int digit)
{
	uint32_t lines = 0;

	for (int seg = 0; seg < survey->line.num_segments; seg++)
		if (survey_has(survey, digit, seg) && !survey_is_half(survey, digit))
			lines |= BIT(line_of(survey, survey->line.digit[digit].segment[seg]));
	return lines;
}

uint32_t all_digit_lines(const struct survey *survey)
{
	uint32_t lines = 0;

	for (int digit = 0; digit < survey->line.num_digits; digit++)
		lines |= digit_lines(survey, digit);
	return lines;
}

bool survey_seeks_first_digit(const struct survey *survey)
{
	return survey->line.num_digits && !all_digit_lines(survey) && !survey->one_by_one;
}

/* Give @place to @led, or take it away. */
static void set_parts(struct survey *survey, int led, struct place place, bool give)
{
	struct digit *digit = &survey->line.digit[place.digit];

	for (int seg = 0; seg < PART_DOT; seg++)
		if (place.parts & BIT(seg))
			digit->segment[seg] = give ? led : NO_LED;
	for (int mark = 0; mark < NUM_MARKS; mark++) {
		if (!(place.parts & BIT(PART_DOT + mark)))
			continue;
		(give ? picture_add : picture_remove)(&digit->mark[mark], led);
		survey->colon_takes_dot &= ~BIT(place.digit);
		survey->colon_known &= ~BIT(place.digit);
		if (survey->old_answer)
			survey->colon_known |= BIT(place.digit);
	}
}

/* Make @led unknown. */
void survey_release(struct survey *survey, int led)
{
	int kept = 0;

	set_parts(survey, led, survey_role(survey, led), false);
	for (int i = 0; i < survey->num_icons; i++) {
		picture_remove(&survey->icon[i].leds, led);
		if (picture_count(&survey->icon[i].leds))
			survey->icon[kept++] = survey->icon[i];
	}
	survey->num_icons = kept;
	picture_remove(&survey->again, led);
	picture_remove(&survey->seen_alone, led);
}

/* Make @leds unknown, and ask about them soon. */
void survey_reopen(struct survey *survey, struct picture leds)
{
	for_each_led_in(&leds)
		survey_release(survey, led);
	picture_add_all(&survey->again, &leds);
}

/* Give @led its place. An LED that had one of those segments is asked about again. */
void survey_place(struct survey *survey, int led, struct place place)
{
	struct place segments = { place.digit, place.parts & SEGMENT_PARTS };

	survey_release(survey, led);
	survey_reopen(survey, survey_leds(survey, segments));
	set_parts(survey, led, place, true);
}

/* Forget a digit's segments. Unless @ask_singly is set, they may be guessed anew. */
void survey_forget_digit(struct survey *survey, int digit, bool ask_singly)
{
	struct picture leds = survey_leds(survey, (struct place){ digit, SEGMENT_PARTS });

	survey_reopen(survey, leds);
	if (ask_singly)
		survey->no_guess |= BIT(digit);
	else
		picture_remove_all(&survey->again, &leds);
	survey->guessed &= ~BIT(digit);
	survey->swept = false;
	survey->checks = 0;
}
