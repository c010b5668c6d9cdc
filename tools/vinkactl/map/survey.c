// SPDX-License-Identifier: GPL-2.0-only
/* What the wizard knows of a panel. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "survey.h"

void survey_init(struct survey *survey, const struct display *display, const struct picture *all,
		 bool has_keys)
{
	*survey = (struct survey){
		.chip = display->chip,
		.all = *all,
		.has_keys = has_keys,
		.max_name = NAME_SIZE - 1 - (int)strlen(display->name) - (int)strlen("::"),
		/* Four COM lines are too few for a digit. */
		.axis = display->chip->lcd ? AXIS_SEG : AXIS_UNKNOWN,
	};
	panel_init(&survey->panel);
}

/* Leave the user a remark. */
void remark(struct survey *survey, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(survey->remark, sizeof(survey->remark), fmt, args);
	va_end(args);
}

/* The LEDs that have a part or an icon. */
struct picture survey_known(const struct survey *survey)
{
	struct picture known = {};

	for (int digit = 0; digit < survey->panel.num_digits; digit++)
		for (int part = 0; part < NUM_PARTS; part++)
			picture_add(&known, survey->panel.digit[digit][part]);
	for (int i = 0; i < survey->panel.num_icons; i++)
		picture_add(&known, survey->panel.icon[i].led);
	return known;
}

/* The LEDs that are still to be accounted for. */
struct picture survey_unknown(const struct survey *survey)
{
	struct picture known = survey_known(survey), unknown = survey->all;

	for (int i = 0; i < MAX_GRIDS; i++)
		unknown.grid[i] &= ~(known.grid[i] | survey->dead.grid[i] |
				     survey->skipped.grid[i]);
	return unknown;
}

/* Whether @led is a part of a digit, and if so which. */
bool survey_role(const struct survey *survey, int led, int *digit, int *part)
{
	for (*digit = 0; *digit < survey->panel.num_digits; ++*digit)
		for (*part = 0; *part < NUM_PARTS; ++*part)
			if (survey->panel.digit[*digit][*part] == led)
				return true;
	return false;
}

/* The LED of the icon called @name, or NO_LED. */
int survey_icon(const struct survey *survey, const char *name)
{
	/* sysfs turns '/' into '!', so that those two would clash. */
	for (int i = 0; i < survey->panel.num_icons; i++) {
		const char *a = survey->panel.icon[i].name, *b = name;

		while (*a && *b && (*a == *b || (strchr("/!", *a) && strchr("/!", *b))))
			a++, b++;
		if (!*a && !*b)
			return survey->panel.icon[i].led;
	}
	return NO_LED;
}

/* How many of a digit's segments have been found. */
int survey_segments(const struct survey *survey, int digit)
{
	int count = 0;

	for (int seg = 0; seg < survey->panel.num_segments; seg++)
		count += panel_has(&survey->panel, digit, seg);
	return count;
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

/* A bit for each line that holds a segment of @digit. */
uint32_t digit_lines(const struct survey *survey, int digit)
{
	uint32_t lines = 0;

	for (int seg = 0; seg < survey->panel.num_segments; seg++)
		if (panel_has(&survey->panel, digit, seg))
			lines |= BIT(line_of(survey, survey->panel.digit[digit][seg]));
	return lines;
}

uint32_t all_digit_lines(const struct survey *survey)
{
	uint32_t lines = 0;

	for (int digit = 0; digit < survey->panel.num_digits; digit++)
		lines |= digit_lines(survey, digit);
	return lines;
}

bool survey_seeks_first_digit(const struct survey *survey)
{
	return survey->panel.num_digits && !all_digit_lines(survey) && !survey->one_by_one;
}

/* Make @led unknown. */
void survey_release(struct survey *survey, int led)
{
	struct panel *panel = &survey->panel;
	int digit, part, kept = 0;

	if (led == NO_LED)
		return;
	if (survey_role(survey, led, &digit, &part))
		panel->digit[digit][part] = NO_LED;
	for (int i = 0; i < panel->num_icons; i++)
		if (panel->icon[i].led != led)
			panel->icon[kept++] = panel->icon[i];
	panel->num_icons = kept;
	picture_remove(&survey->again, led);
}

/* Make @led unknown, and ask about it soon. */
void survey_reopen(struct survey *survey, int led)
{
	survey_release(survey, led);
	picture_add(&survey->again, led);
}

/* Give @led a part. The LED that had it until now is asked about again. */
void survey_place(struct survey *survey, int led, int digit, int part)
{
	survey_release(survey, led);
	survey_reopen(survey, survey->panel.digit[digit][part]);
	survey->panel.digit[digit][part] = led;
}

/* Forget a digit's segments. Unless @ask_singly is set, they may be guessed anew. */
void survey_forget_digit(struct survey *survey, int digit, bool ask_singly)
{
	for (int seg = 0; seg < survey->panel.num_segments; seg++) {
		if (ask_singly)
			survey_reopen(survey, survey->panel.digit[digit][seg]);
		else
			survey_release(survey, survey->panel.digit[digit][seg]);
	}
	if (ask_singly)
		survey->no_guess |= BIT(digit);
	survey->guessed &= ~BIT(digit);
	survey->swept = false;
	survey->checks = 0;
}
