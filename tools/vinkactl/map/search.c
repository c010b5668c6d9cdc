// SPDX-License-Identifier: GPL-2.0-only
/* Questions about many LEDs at once, which rule out the unused ones in bulk. */
#include "parse.h"
#include "pick.h"
#include "question.h"

static bool yes_or_no(struct survey *survey, const char *text)
{
	return is_yes(text) || is_no(text) || refuse(survey, "Type y or n.");
}

static void mark_dead(struct survey *survey, const struct picture *set)
{
	for_each_led_in(set)
		picture_add(&survey->dead, led);
}

static bool pose_axis(const struct survey *survey, struct question *question)
{
	int digit, part;

	if (survey->axis != AXIS_UNKNOWN)
		return false;

	for_each_led_in(&survey->all) {
		if (!survey_role(survey, led, &digit, &part) || part >= PART_DOT)
			continue;
		question->lit.grid[led_grid(led)] = survey->all.grid[led_grid(led)];
		return ask(question, "Is more than one segment of digit %d lit now? (y/n)",
			   digit + 1);
	}
	return false;
}

static bool answer_axis(struct survey *survey, const struct question *question, const char *text)
{
	survey->axis = is_yes(text) ? AXIS_GRID : AXIS_SEG;
	return yes_or_no(survey, text);
}

const struct step step_axis = {
	.pose = pose_axis,
	.answer = answer_axis,
	.help = "One whole grid is on, to tell common cathode from common anode. Ignore dots.",
};

static bool pose_group(const struct survey *survey, struct question *question)
{
	question->lit = pick_group(survey);
	if (!picture_count(&question->lit))
		return false;
	explain(question, "Another group of outputs is on.\n");
	if (survey_seeks_first_digit(survey))
		return ask(question, "Is any segment of a digit lit? Ignore dots and icons. (y/n)");
	return ask(question, "Is anything lit? (y/n)");
}

static bool answer_group(struct survey *survey, const struct question *question, const char *text)
{
	if (is_yes(text))
		survey->suspect = question->lit;
	else if (survey_seeks_first_digit(survey))
		for_each_led_in(&question->lit)
			picture_remove(&survey->suspect, led);
	else
		mark_dead(survey, &question->lit);
	return yes_or_no(survey, text);
}

const struct step step_group = {
	.pose = pose_group,
	.answer = answer_group,
	.help = "Groups of outputs are lit to skip those with nothing behind them.\n"
		"Ignore a lamp that is always on.",
};

/* The dead LEDs are lit too, in case a dim one was overlooked. */
static bool pose_sweep(const struct survey *survey, struct question *question)
{
	question->lit = survey_unknown(survey);
	if (survey->swept && !picture_count(&question->lit))
		return false;
	for_each_led_in(&survey->dead)
		picture_add(&question->lit, led);
	if (!picture_count(&question->lit))
		return false;
	explain(question, "Everything that has no name yet is on. List what you see, with\n");
	explain(question, "commas (dot 3, colon 2, usb, play), or type y to go one by one.\n");
	return ask(question, "What else is lit? (a list, y, or n for nothing)");
}

static bool answer_sweep(struct survey *survey, const struct question *question, const char *text)
{
	struct picture unknown = survey_unknown(survey);

	if (!*text)
		return refuse(survey, "Type a list, y or n.");
	survey->swept = is_no(text);
	if (!is_yes(text) && !is_no(text))
		return locate(survey, &question->lit, text);

	survey->one_by_one |= is_yes(text);
	if (survey->swept) {
		mark_dead(survey, &unknown);
	} else if (picture_count(&unknown)) {
		survey->suspect = unknown;
	} else {
		survey->suspect = survey->dead;
		survey->dead = (struct picture){};
		remark(survey, "Then one was overlooked. A few more questions will find it.");
	}
	return true;
}

const struct step step_sweep = {
	.pose = pose_sweep,
	.answer = answer_sweep,
	.help = "A dot or colon has the number of the digit on its left. 2a is a segment.\n"
		"\"n\" ends the search. Ignore a lamp that is always on.",
};
