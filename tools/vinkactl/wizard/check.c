// SPDX-License-Identifier: GPL-2.0-only
/* Checking the digits and colons against the panel. */
#include <string.h>

#include "check.h"
#include "glyph.h"
#include "parse.h"

/*
 * The first digit that has a dot and a colon, and where it is not yet known whether the
 * dot is the colon's lower half. -1 if there is none.
 */
static int colon_in_doubt(const struct wizard_state *state)
{
	for (int digit = 0; digit < state->line.num_digits; digit++) {
		struct place marks = { digit, BIT(PART_DOT) | BIT(PART_COLON) };
		struct led_set leds = state_leds(state, marks);

		if (state_has(state, digit, PART_DOT) && state_has(state, digit, PART_COLON) &&
		    led_set_count(&leds) <= MAX_MARK_LEDS && !(state->colon_known & BIT(digit)))
			return digit;
	}
	return -1;
}

static bool prepare_colon(const struct wizard_state *state, struct question *question)
{
	int digit = colon_in_doubt(state);

	if (digit < 0)
		return false;
	question->lit = state->line.digit[digit].mark[MARK_COLON];
	explain(question, "Look at the colon after digit %d.\n", digit + 1);
	return ask(question, "Are both of its dots lit? (y or n)");
}

static bool answer_colon(struct wizard_state *state, const struct question *question,
			 const char *text)
{
	int digit = colon_in_doubt(state);

	state->colon_known |= BIT(digit);
	if (is_no(text)) {
		state->colon_takes_dot |= BIT(digit);
		remark(state, "Noted: the dot there is the rest of that colon.");
	}
	return yes_or_no(state, text);
}

const struct step step_colon = {
	.stage = STAGE_CHECK,
	.prepare = prepare_colon,
	.answer = answer_colon,
	.help = "On some panels the decimal point is also the lower half of the colon.\n"
		"After n, the two light together whenever a text has a colon there.",
};

/* Light the next test character on every digit. Returns false if none is left. */
static bool show_test(const struct wizard_state *state, struct question *question)
{
	const struct line *line = &state->line;
	char c = kind_of(line->num_segments)->tests[state->checks];

	if (!line->num_digits || !c)
		return false;
	for (int digit = 0; digit < line->num_digits; digit++)
		glyph_draw(&question->lit, line, line->digit[digit].segment, c);
	return true;
}

static bool prepare_check(const struct wizard_state *state, struct question *question)
{
	if (!show_test(state, question))
		return false;
	question->figure = FIGURE_PANEL;
	explain(question, "This is test pattern %d of %zu, to check the segments.\n",
		state->checks + 1, strlen(kind_of(state->line.num_segments)->tests));
	return ask(question, "Does the panel match the drawing? (y or n)");
}

/* Forget the segments of @digits, which has a bit for each digit, so that they are found again. */
void forget_digits(struct wizard_state *state, uint32_t digits)
{
	/*
	 * If the user gave a wrong digit's segments by hand, the digits that were copied
	 * from it share its mistake, and may be guessed again. If only copied digits are
	 * wrong, they are wired differently, and each of their segments needs a question.
	 */
	uint32_t copies = digits & ~state->guessed ? state->guessed : 0;

	for (int digit = 0; digit < state->line.num_digits; digit++)
		if (digits & BIT(digit))
			state_forget_digit(state, digit, !(copies & BIT(digit)));
	state->tried = 0;
	remark(state, "Those segments will be asked about again.");
}

static bool answer_check(struct wizard_state *state, const struct question *question,
			 const char *text)
{
	uint32_t wrong = parse_numbers(text, state->line.num_digits);

	if (wrong) {
		forget_digits(state, wrong);
		return true;
	}
	state->checks += is_yes(text);
	state->said_wrong = is_no(text);
	return yes_or_no(state, text);
}

const struct step step_check = {
	.stage = STAGE_CHECK,
	.prepare = prepare_check,
	.answer = answer_check,
	.help = "Answer n if any digit has a segment too few or too many.",
};

static bool prepare_wrong_digits(const struct wizard_state *state, struct question *question)
{
	if (!state->said_wrong || !show_test(state, question))
		return false;
	explain(question, "Digits count from 1 at the left.\n");
	return ask(question, "Which digits differ from the drawing? (such as 1 2, or all)");
}

static bool answer_wrong_digits(struct wizard_state *state, const struct question *question,
				const char *text)
{
	uint32_t wrong = parse_numbers(text, state->line.num_digits);

	if (wrong)
		forget_digits(state, wrong);
	return wrong || is_no(text) ||
	       refuse(state, "Type the numbers of the wrong digits, from 1 to %d.",
		      state->line.num_digits);
}

const struct step step_wrong_digits = {
	.stage = STAGE_CHECK,
	.prepare = prepare_wrong_digits,
	.answer = answer_wrong_digits,
	.help = "If they are all right after all, type none.",
};
