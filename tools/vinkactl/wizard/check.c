// SPDX-License-Identifier: GPL-2.0-only
/* Checking the digits and colons against the panel. */
#include <string.h>

#include "glyph.h"
#include "parse.h"
#include "question.h"

/* The first digit whose colon may need its dot, or -1. */
static int colon_in_doubt(const struct survey *survey)
{
	for (int digit = 0; digit < survey->line.num_digits; digit++) {
		struct place marks = { digit, BIT(PART_DOT) | BIT(PART_COLON) };
		struct picture leds = survey_leds(survey, marks);

		if (survey_has(survey, digit, PART_DOT) && survey_has(survey, digit, PART_COLON) &&
		    picture_count(&leds) <= MAX_MARK_LEDS && !(survey->colon_known & BIT(digit)))
			return digit;
	}
	return -1;
}

static bool pose_colon(const struct survey *survey, struct question *question)
{
	int digit = colon_in_doubt(survey);

	if (digit < 0)
		return false;
	question->lit = survey->line.digit[digit].mark[MARK_COLON];
	explain(question, "Look at the colon after digit %d.\n", digit + 1);
	return ask(question, "Are both of its dots lit? (y or n)");
}

static bool answer_colon(struct survey *survey, const struct question *question, const char *text)
{
	int digit = colon_in_doubt(survey);

	survey->colon_known |= BIT(digit);
	if (is_no(text)) {
		survey->colon_takes_dot |= BIT(digit);
		remark(survey, "Noted: the dot there is the rest of that colon.");
	}
	return yes_or_no(survey, text);
}

const struct step step_colon = {
	.stage = STAGE_CHECK,
	.pose = pose_colon,
	.answer = answer_colon,
	.help = "On some panels the decimal point is also the lower half of the colon.\n"
		"After n, the two light together whenever a text has a colon there.",
};

/* Light the test character that is due, if any. */
static bool show_test(const struct survey *survey, struct question *question)
{
	const struct line *line = &survey->line;
	char c = kind_of(line->num_segments)->tests[survey->checks];

	if (!line->num_digits || !c)
		return false;
	for (int digit = 0; digit < line->num_digits; digit++)
		glyph_draw(&question->lit, line, line->digit[digit].segment, c);
	return true;
}

static bool pose_check(const struct survey *survey, struct question *question)
{
	if (!show_test(survey, question))
		return false;
	question->figure = FIGURE_PANEL;
	explain(question, "This is test pattern %d of %zu, to check the segments.\n",
		survey->checks + 1, strlen(kind_of(survey->line.num_segments)->tests));
	return ask(question, "Does the panel match the drawing? (y or n)");
}

/* Have the segments of some digits asked about again. */
void forget_digits(struct survey *survey, uint32_t digits)
{
	/* Copies of a wrong digit deserve another guess. Wrong copies of a right one do not. */
	uint32_t copies = digits & ~survey->guessed ? survey->guessed : 0;

	for (int digit = 0; digit < survey->line.num_digits; digit++)
		if (digits & BIT(digit))
			survey_forget_digit(survey, digit, !(copies & BIT(digit)));
	survey->tried = 0;
	remark(survey, "Those segments will be asked about again.");
}

static bool answer_check(struct survey *survey, const struct question *question, const char *text)
{
	uint32_t wrong = parse_numbers(text, survey->line.num_digits);

	if (wrong) {
		forget_digits(survey, wrong);
		return true;
	}
	survey->checks += is_yes(text);
	survey->objection = is_no(text);
	return yes_or_no(survey, text);
}

const struct step step_check = {
	.stage = STAGE_CHECK,
	.pose = pose_check,
	.answer = answer_check,
	.help = "Answer n if any digit has a segment too few or too many.",
};

static bool pose_wrong_digits(const struct survey *survey, struct question *question)
{
	if (!survey->objection || !show_test(survey, question))
		return false;
	explain(question, "Digits count from 1 at the left.\n");
	return ask(question, "Which digits differ from the drawing? (such as 1 2, or all)");
}

static bool answer_wrong_digits(struct survey *survey, const struct question *question,
				const char *text)
{
	uint32_t wrong = parse_numbers(text, survey->line.num_digits);

	if (wrong)
		forget_digits(survey, wrong);
	return wrong || is_no(text) ||
	       refuse(survey, "Type the numbers of the wrong digits, from 1 to %d.",
		      survey->line.num_digits);
}

const struct step step_wrong_digits = {
	.stage = STAGE_CHECK,
	.pose = pose_wrong_digits,
	.answer = answer_wrong_digits,
	.help = "If they are all right after all, type none.",
};
