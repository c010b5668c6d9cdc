// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the user which stage this is, and about how many questions are left. The
 * estimate assumes that the digits are wired alike, and that the answers are right.
 */
#include <stdio.h>
#include <string.h>

#include "glyph.h"
#include "pick.h"
#include "progress.h"

static const char * const stage_names[NUM_STAGES] = {
	[STAGE_KIND] = "the kind of panel",
	[STAGE_DIGITS] = "the digits",
	[STAGE_EXTRAS] = "dots, colons and icons",
	[STAGE_CHECK] = "checking",
	[STAGE_KEYS] = "the keys",
	[STAGE_RESULT] = "the result",
};

/* How many questions a binary search needs to find one LED in @set. */
static int questions_to_find(const struct led_set *set)
{
	int count = led_set_count(set);

	return count > 1 ? 32 - __builtin_clz(count - 1) : 0;
}

static int left_of_kind(const struct wizard_state *state)
{
	int digits = state->count_known ? state->line.num_digits : 2;

	return !state->count_known + (digits > 1 && !state->half_known) +
	       (digits && !state->kind_known);
}

static int left_of_digits(const struct wizard_state *state)
{
	const struct line *line = &state->line;
	struct led_set unknown = state_unknown(state);
	bool unseen = false;
	int left = 0;

	/* It takes about four questions to find a digit, and then one for each segment. */
	if (!state->count_known || (state_needs_first_digit(state) && !state->all_found))
		left += 4 + line->num_segments;

	for (int digit = 0; digit < line->num_digits; digit++) {
		int found = state_count_segments(state, digit);

		if (pick_for_digit(state, digit) != NO_LED)
			left += line->num_segments - found;
		if (!state_is_half(state, digit))
			unseen |= !found && !state->all_found;
		else if (found < 2 && !state->all_found && !state->minus_only)
			left += state->half_searched ? !!state->num_searches :
				questions_to_find(&unknown);
	}
	return left + unseen;
}

static int left_of_extras(const struct wizard_state *state)
{
	struct led_set unknown = state_unknown(state);
	int together = 0, alone = 0;

	for (int i = 0; i < state->num_searches; i++) {
		int count = questions_to_find(&state->search[i].candidates);

		if (state->search[i].extra_piece)
			alone += count;
		else if (count > together)
			together = count;
	}
	if (state->num_searches)
		return together + alone + 1;
	if (state->all_found || !led_set_count(&unknown))
		return 0;
	return state->listed && !state->one_by_one ? 1 : questions_to_find(&unknown) + 2;
}

static int questions_left(const struct wizard_state *state)
{
	int left = left_of_kind(state) + left_of_digits(state) + left_of_extras(state) +
		   led_set_count(&state->recheck) + 1;

	if (!state->count_known || state->line.num_digits)
		left += strlen(kind_of(state->line.num_segments)->tests) - state->checks;
	return left > 10 ? (left + 2) / 5 * 5 : left;
}

static enum stage stage_of(const struct wizard_state *state, const struct question *question)
{
	if (question->step->stage != STAGE_SEARCH)
		return question->step->stage;
	return left_of_digits(state) ? STAGE_DIGITS : STAGE_EXTRAS;
}

void progress_print(const struct wizard_state *state, const struct question *question)
{
	enum stage stage = stage_of(state, question);
	int left = questions_left(state);

	printf("Stage %d of %d: %s. ", stage + (state->keypad || stage < STAGE_KEYS),
	       NUM_STAGES - !state->keypad, stage_names[stage]);
	if (stage == STAGE_RESULT)
		puts("Nearly done.");
	else if (stage == STAGE_KEYS)
		puts("Each key takes a press and a name.");
	else
		printf("About %d questions left%s.\n", left < 2 ? 2 : left,
		       state->keypad && !state->keys_done ? ", then the keys" : "");
}
