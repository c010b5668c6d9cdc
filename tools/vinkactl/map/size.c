// SPDX-License-Identifier: GPL-2.0-only
/* The first questions: how many digits, and of what kind. */
#include "parse.h"
#include "question.h"

/* Set or correct the number of digits. */
bool set_digit_count(struct survey *survey, const char *text)
{
	int count = is_no(text) ? 0 : parse_number(text);

	if (count < 0 || count > MAX_MAPPED_DIGITS)
		return refuse(survey, "Type the number of digits, 0 to %d.", MAX_MAPPED_DIGITS);

	for (int digit = count; digit < survey->panel.num_digits; digit++)
		for (int part = 0; part < NUM_PARTS; part++)
			survey_reopen(survey, survey->panel.digit[digit][part]);
	survey->panel.num_digits = count;
	survey->guessed &= BIT(count) - 1;
	survey->no_guess &= BIT(count) - 1;
	survey->tried = 0;
	survey->checks = 0;
	survey->swept = false;

	if (!survey->counted && count)
		survey->suspect = survey->all;
	survey->counted = true;
	return true;
}

static bool pose_count(const struct survey *survey, struct question *question)
{
	if (survey->counted)
		return false;
	question->lit = survey->all;
	explain(question, "Everything is on. Count the digits, with any that lack segments.\n");
	return ask(question, "How many digits are there?");
}

static bool answer_count(struct survey *survey, const struct question *question, const char *text)
{
	return set_digit_count(survey, text);
}

const struct step step_count = {
	.pose = pose_count,
	.answer = answer_count,
	.help = "If the panel is dark, quit, and check its power and the pins in the overlay.\n"
		"A matrix needs no map: describe it with a \"matrix\" node.",
};

static bool pose_type(const struct survey *survey, struct question *question)
{
	if (survey->typed || !survey->panel.num_digits)
		return false;
	question->lit = survey->all;
	explain(question, "A digit of 7 segments is a plain 8. One of 14 has a star inside.\n");
	return ask(question, "How many segments has a digit, 7 or 14?");
}

static bool answer_type(struct survey *survey, const struct question *question, const char *text)
{
	if (!is_one_of(text, "7|14"))
		return refuse(survey, "Type 7 or 14. Dots do not count.");
	survey->panel.num_segments = parse_number(text);
	survey->typed = true;
	return true;
}

const struct step step_type = {
	.pose = pose_type,
	.answer = answer_type,
	.help = "Choose 14 if any digit has a diagonal or a middle upright, even with fewer.",
};
