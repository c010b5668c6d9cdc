// SPDX-License-Identifier: GPL-2.0-only
/* The first questions: how many digits, and of what kind. */
#include <string.h>

#include "base/str.h"
#include "panel/fit.h"
#include "glyph.h"
#include "parse.h"
#include "size.h"

/* The number of digits that a count such as "3.5" means, the half digit included, or -1. */
static int parse_count_with_half(const char *text)
{
	size_t len = strspn(text, "0123456789");
	char whole[3] = "";

	if (len >= sizeof(whole) || !is_one_of(text + len, ".5|,5| 1/2|½| ½"))
		return -1;
	memcpy(whole, text, len);
	return parse_number(whole) > 0 ? parse_number(whole) + 1 : -1;
}

/*
 * The most digits that a user may count: as many of 7 segments as the chip can drive,
 * within the driver's limit. Small chips get NUM_LABELS too, because saved answers may
 * have that many.
 */
static int max_digits(const struct chip *chip)
{
	int count = led_set_count(&chip->outputs) / 7;

	return count < NUM_LABELS ? NUM_LABELS : count < MAX_DIGITS ? count : MAX_DIGITS;
}

/* Set or correct the number of digits. */
bool set_digit_count(struct wizard_state *state, const char *text)
{
	bool half = parse_count_with_half(text) > 0;
	int count = half ? parse_count_with_half(text) : is_no(text) ? 0 : parse_number(text);

	if (count < 0 || count > max_digits(state->chip))
		return refuse(state, "Type the number of digits, 0 to %d.",
			      max_digits(state->chip));

	/*
	 * If the search has ended and found only the middle bar of the first digit, the
	 * half digit is just a minus sign.
	 */
	state->minus_only = half && !state->before_1_2 && state->all_found &&
			    line_has_minus_only(&state->line);

	for (int digit = count; digit < state->line.num_digits; digit++)
		state_recheck(state, state_leds(state, (struct place){ digit, ~0U }));
	state->line.num_digits = count;
	state->guessed &= FIRST_BITS(count);
	state->no_guess &= FIRST_BITS(count);
	state->tried = 0;
	state->checks = 0;
	state->all_found = false;

	/*
	 * If the user claimed a half digit before and now gives a whole number, ask
	 * again whether the first digit is a half one.
	 */
	state->half_known = half || state->before_1_1 ||
			     (state->half_known && !state_is_half(state, 0));
	state->line.digit[0].half = half;

	if (!state->count_known && count)
		state->suspect = state->chip->outputs;
	state->count_known = true;
	return true;
}

static bool prepare_count(const struct wizard_state *state, struct question *question)
{
	if (state->count_known)
		return false;
	question->lit = state->chip->outputs;
	explain(question,
		"The whole panel is lit. A leading 1, minus sign or -1 counts as one digit.\n");
	return ask(question, "How many digits are there? (such as 4)");
}

static bool answer_count(struct wizard_state *state, const struct question *question,
			 const char *text)
{
	return set_digit_count(state, text);
}

const struct step step_count = {
	.stage = STAGE_KIND,
	.prepare = prepare_count,
	.answer = answer_count,
	.help = "If the panel is dark, quit, and run \"vinkactl doctor\".\n"
		"Count several rows of digits as one, in the order in which you read them.\n"
		"A matrix of dots needs no wizard: describe it with a \"matrix\" node.",
};

static bool prepare_half(const struct wizard_state *state, struct question *question)
{
	if (state->half_known || state->line.num_digits < 2)
		return false;
	question->lit = state->chip->outputs;
	explain(question, "Some meters and thermometers read 188 or 1888 when all is lit.\n");
	explain(question, "Others read -88, with a minus sign but no 1. For those, type minus.\n");
	return ask(question, "Is the leftmost digit only a 1? (y, n or minus)");
}

static bool answer_half(struct wizard_state *state, const struct question *question,
			const char *text)
{
	state->minus_only = is_one_of(text, "minus|-");
	state->line.digit[0].half = is_yes(text) || state->minus_only;
	state->half_known = true;
	return state->line.digit[0].half || is_no(text) || refuse(state, "Type y, n or minus.");
}

const struct step step_half = {
	.stage = STAGE_KIND,
	.prepare = prepare_half,
	.answer = answer_half,
	.help = "Answer y too if a minus sign stands before that 1. The driver skips such a\n"
		"half digit when a number starts with a figure that it cannot show.",
};

static bool prepare_kind(const struct wizard_state *state, struct question *question)
{
	if (state->kind_known || !state->line.num_digits)
		return false;
	question->lit = state->chip->outputs;
	explain(question, "   -----       -----       -- --\n");
	explain(question, "  |     |     |\\ | /|     |\\ | /|\n");
	explain(question, "   -----       -- --       -- --\n");
	explain(question, "  |     |     |/ | \\|     |/ | \\|\n");
	explain(question, "   -----       -----       -- --\n");
	explain(question, "     7          14          16 (the top and bottom bars are split)\n");
	return ask(question, "How many segments does a digit have? (7, 14 or 16)");
}

static bool answer_kind(struct wizard_state *state, const struct question *question,
			const char *text)
{
	if (!kind_of(parse_number(text)))
		return refuse(state, "Type 7, 14 or 16. Dots do not count.");
	line_set_kind(&state->line, parse_number(text));
	state->kind_known = true;
	return true;
}

const struct step step_kind = {
	.stage = STAGE_KIND,
	.prepare = prepare_kind,
	.answer = answer_kind,
	.help = "If the digits differ, or lack some segments, choose the first drawing that\n"
		"has every segment that you see.",
};
