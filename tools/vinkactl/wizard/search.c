// SPDX-License-Identifier: GPL-2.0-only
/* Questions about many LEDs at once, which rule out the unused ones in bulk. */
#include "base/str.h"
#include "parse.h"
#include "pick.h"
#include "question.h"

static bool pose_axis(const struct survey *survey, struct question *question)
{
	const struct picture *outputs = &survey->chip->outputs;
	char label[LABEL_SIZE];

	if (survey->axis != AXIS_UNKNOWN)
		return false;

	for_each_led_in(outputs) {
		struct place role = survey_role(survey, led);

		if (!(role.parts & SEGMENT_PARTS) || survey_is_half(survey, role.digit))
			continue;
		question->lit.grid[led_grid(led)] = outputs->grid[led_grid(led)];
		explain(question, "This lights %s, and maybe more.\n",
			place_label(survey, role, label));
		return ask(question, "Is any other segment of digit %d lit? (y or n)",
			   role.digit + 1);
	}
	return false;
}

static bool answer_axis(struct survey *survey, const struct question *question, const char *text)
{
	survey->axis = is_yes(text) ? AXIS_GRID : AXIS_SEG;
	return yes_or_no(survey, text);
}

const struct step step_axis = {
	.stage = STAGE_DIGITS,
	.pose = pose_axis,
	.answer = answer_axis,
	.help = "This tells how the digits are wired. Ignore dots, and the other digits.",
};

static bool pose_group(const struct survey *survey, struct question *question)
{
	question->lit = pick_group(survey);
	if (!picture_count(&question->lit))
		return false;
	if (!survey_seeks_first_digit(survey)) {
		explain(question, "A group of outputs is on.\n");
		return ask(question, "Is anything lit? (y or n)");
	}
	explain(question, "A group of outputs is on. Ignore %s.\n",
		survey_is_half(survey, 0) ? "dots, icons and the leading 1" : "dots and icons");
	return ask(question, "Is any segment of a digit lit? (y or n)");
}

static bool answer_group(struct survey *survey, const struct question *question, const char *text)
{
	if (is_yes(text))
		survey->suspect = question->lit;
	else if (survey_seeks_first_digit(survey))
		picture_remove_all(&survey->suspect, &question->lit);
	else
		picture_add_all(&survey->dead, &question->lit);
	return yes_or_no(survey, text);
}

const struct step step_group = {
	.stage = STAGE_SEARCH,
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
	picture_add_all(&question->lit, &survey->dead);
	if (!picture_count(&question->lit))
		return false;
	explain(question, "Everything that you have not named yet is switched on.\n");
	if (survey->one_by_one)
		return ask(question, "Is anything lit? (y or n)");

	explain(question, "List what you see, with commas between. Answer like this:\n");
	explain(question, "  dot 3, colon 2  the dot after digit 3, and the colon after digit 2\n");
	explain(question, "  usb, play       icons or pieces of them; you choose their names\n");
	if (survey_is_half(survey, 0))
		explain(question, "  1g              a minus sign before the leading 1\n");
	explain(question, "  nothing         the panel is dark\n");
	explain(question, "  one by one      you would rather see them one at a time\n");
	return ask(question, "What is lit now? (such as colon 2, usb)");
}

static bool answer_sweep(struct survey *survey, const struct question *question, const char *text)
{
	struct picture unknown = survey_unknown(survey);
	bool singly = survey->old_answer ? is_yes(text) :
		      is_one_of(text, "one by one") || (survey->one_by_one && is_yes(text));

	if (!*text || (is_yes(text) && !singly))
		return refuse(survey, survey->one_by_one ? "Type y or n." :
			      "Type a list of what you see, or \"nothing\", or \"one by one\".");
	survey->swept = is_no(text);
	if (!singly && !survey->swept)
		return locate(survey, &question->lit, text);

	survey->one_by_one |= singly;
	if (survey->swept) {
		picture_add_all(&survey->dead, &unknown);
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
	.stage = STAGE_SEARCH,
	.pose = pose_sweep,
	.answer = answer_sweep,
	.help = "If you see more of something that you have named before, use the same name.\n"
		"Give each bar of a gauge a name of its own, such as bar1. For segments of\n"
		"digits, \"one by one\" is easiest. Ignore a lamp that is always on.",
};
