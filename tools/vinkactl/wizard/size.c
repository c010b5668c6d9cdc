// SPDX-License-Identifier: GPL-2.0-only
/* The first questions: how many digits, and of what kind. */
#include <string.h>

#include "base/str.h"
#include "panel/fit.h"
#include "glyph.h"
#include "parse.h"
#include "question.h"

/* The digits in a count such as "3.5", the half one included, or -1. */
static int parse_count_with_half(const char *text)
{
	size_t len = strspn(text, "0123456789");
	char whole[3] = "";

	if (len >= sizeof(whole) || !is_one_of(text + len, ".5|,5| 1/2|½| ½"))
		return -1;
	memcpy(whole, text, len);
	return parse_number(whole) > 0 ? parse_number(whole) + 1 : -1;
}

/* Set or correct the number of digits. */
bool set_digit_count(struct survey *survey, const char *text)
{
	bool half = parse_count_with_half(text) > 0;
	int count = half ? parse_count_with_half(text) : is_no(text) ? 0 : parse_number(text);

	if (count < 0 || count > MAX_MAPPED_DIGITS)
		return refuse(survey, "Type the number of digits, 0 to %d.", MAX_MAPPED_DIGITS);

	for (int digit = count; digit < survey->line.num_digits; digit++)
		survey_reopen(survey, survey_leds(survey, (struct place){ digit, ~0U }));
	survey->line.num_digits = count;
	survey->guessed &= BIT(count) - 1;
	survey->no_guess &= BIT(count) - 1;
	survey->tried = 0;
	survey->checks = 0;
	survey->swept = false;

	/* A whole number leaves open whether it counts a half digit that was claimed before. */
	survey->half_known = half || survey->old_answer ||
			     (survey->half_known && !survey_is_half(survey, 0));
	survey->line.digit[0].half = half;

	if (!survey->counted && count)
		survey->suspect = survey->chip->outputs;
	survey->counted = true;
	return true;
}

static bool pose_count(const struct survey *survey, struct question *question)
{
	if (survey->counted)
		return false;
	question->lit = survey->chip->outputs;
	explain(question, "The whole panel is lit. A digit that is only a 1 counts too.\n");
	return ask(question, "How many digits are there? (such as 4)");
}

static bool answer_count(struct survey *survey, const struct question *question, const char *text)
{
	return set_digit_count(survey, text);
}

const struct step step_count = {
	.stage = STAGE_KIND,
	.pose = pose_count,
	.answer = answer_count,
	.help = "If the panel is dark, quit, and run \"vinkactl doctor\".\n"
		"Count several rows of digits as one, in the order in which you read them.\n"
		"A matrix of dots needs no wizard: describe it with a \"matrix\" node.",
};

static bool pose_half(const struct survey *survey, struct question *question)
{
	if (survey->half_known || survey->line.num_digits < 2)
		return false;
	question->lit = survey->chip->outputs;
	explain(question, "Some meters and thermometers read 188 or 1888 when all is lit.\n");
	return ask(question, "Is the leftmost digit only a 1? (y or n)");
}

static bool answer_half(struct survey *survey, const struct question *question, const char *text)
{
	survey->line.digit[0].half = is_yes(text);
	survey->half_known = true;
	return yes_or_no(survey, text);
}

const struct step step_half = {
	.stage = STAGE_KIND,
	.pose = pose_half,
	.answer = answer_half,
	.help = "Answer y too if a minus sign stands before that 1. The driver skips such a\n"
		"half digit when a number starts with a figure that it cannot show.",
};

static bool pose_type(const struct survey *survey, struct question *question)
{
	if (survey->typed || !survey->line.num_digits)
		return false;
	question->lit = survey->chip->outputs;
	explain(question, "   -----       -----       -- --\n");
	explain(question, "  |     |     |\\ | /|     |\\ | /|\n");
	explain(question, "   -----       -- --       -- --\n");
	explain(question, "  |     |     |/ | \\|     |/ | \\|\n");
	explain(question, "   -----       -----       -- --\n");
	explain(question, "     7          14          16 (the top and bottom bars are split)\n");
	return ask(question, "How many segments does a digit have? (7, 14 or 16)");
}

static bool answer_type(struct survey *survey, const struct question *question, const char *text)
{
	if (!kind_of(parse_number(text)))
		return refuse(survey, "Type 7, 14 or 16. Dots do not count.");
	line_set_kind(&survey->line, parse_number(text));
	survey->typed = true;
	return true;
}

const struct step step_type = {
	.stage = STAGE_KIND,
	.pose = pose_type,
	.answer = answer_type,
	.help = "If the digits differ, or lack some segments, choose the first drawing that\n"
		"has every segment that you see.",
};
