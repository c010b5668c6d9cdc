// SPDX-License-Identifier: GPL-2.0-only
/* The order of the wizard's questions, and the answers that work at any of them. */
#include "check.h"
#include "guess.h"
#include "identify.h"
#include "keymap.h"
#include "locate.h"
#include "parse.h"
#include "review.h"
#include "search.h"
#include "sequence.h"
#include "size.h"

/* The wizard asks the first step that has a question. The last step always has one. */
static const struct step * const steps[] = {
	&step_count,
	&step_half,
	&step_kind,
	&step_locate,
	&step_axis,
	&step_guess_digits,
	&step_guess_dots,
	&step_led,
	&step_group,
	&step_sweep,
	&step_colon,
	&step_wrong_digits,
	&step_check,
	&step_name_key,
	&step_press_key,
	&step_wrong_part,
	&step_review,
};

void sequence_next(const struct wizard_state *state, struct question *question)
{
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		*question = (struct question){ .step = steps[i] };
		if (steps[i]->prepare(state, question))
			return;
	}
}

/*
 * Few users would know the names of a half digit's segments. So before they are asked
 * to list what is lit, the wizard starts a search for those segments itself.
 */
static void start_half_digit_search(struct wizard_state *state)
{
	struct question next;

	if (!state_is_half(state, 0) || state->minus_only || state->half_searched)
		return;
	sequence_next(state, &next);
	if (next.step == &step_sweep)
		locate_half_digit(state);
}

/* Apply an answer to @state. A refused answer changes nothing but the remark. */
bool sequence_answer(struct wizard_state *state, const struct question *question, const char *text)
{
	struct wizard_state trial = *state;
	bool taken;

	*trial.remark = '\0';
	trial.said_wrong = false;
	if (after_word(text, "digits"))
		taken = set_digit_count(&trial, after_word(text, "digits"));
	else if (after_word(text, "redo"))
		taken = ask_again(&trial, after_word(text, "redo"));
	else
		taken = question->step->answer(&trial, question, text);

	if (!taken)
		return refuse(state, "%s", trial.remark);
	*state = trial;
	start_half_digit_search(state);
	return true;
}
