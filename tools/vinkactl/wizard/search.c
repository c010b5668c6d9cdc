// SPDX-License-Identifier: GPL-2.0-only
/* Questions that light many LEDs at once, to rule out the unused ones in bulk. */
#include "base/str.h"
#include "locate.h"
#include "parse.h"
#include "pick.h"
#include "search.h"

static bool prepare_axis(const struct wizard_state *state, struct question *question)
{
	const struct led_set *outputs = &state->chip->outputs;
	char label[LABEL_SIZE];

	if (state->axis != AXIS_UNKNOWN)
		return false;

	for_each_led_in(outputs) {
		struct place held = state_place_of(state, led);

		if (!(held.parts & SEGMENT_PARTS) || state_is_half(state, held.digit))
			continue;
		question->lit.grid[led_grid(led)] = outputs->grid[led_grid(led)];
		explain(question, "This lights %s, and maybe more.\n",
			place_label(state, held, label));
		return ask(question, "Is any other segment of digit %d lit? (y or n)",
			   held.digit + 1);
	}
	return false;
}

static bool answer_axis(struct wizard_state *state, const struct question *question,
			const char *text)
{
	state->axis = is_yes(text) ? AXIS_GRID : AXIS_SEG;
	return yes_or_no(state, text);
}

const struct step step_axis = {
	.stage = STAGE_DIGITS,
	.prepare = prepare_axis,
	.answer = answer_axis,
	.help = "This tells how the digits are wired. Ignore dots, and the other digits.",
};

static bool prepare_group(const struct wizard_state *state, struct question *question)
{
	question->lit = pick_group(state);
	if (!led_set_count(&question->lit))
		return false;
	if (!state_needs_first_digit(state)) {
		explain(question, "A group of outputs is on.\n");
		return ask(question, "Is anything lit? (y or n)");
	}
	explain(question, "A group of outputs is on. Ignore %s.\n", things_to_ignore(state));
	return ask(question, "Is any segment of a digit lit? (y or n)");
}

static bool answer_group(struct wizard_state *state, const struct question *question,
			 const char *text)
{
	if (is_yes(text))
		state->suspect = question->lit;
	else if (state_needs_first_digit(state))
		led_set_remove_all(&state->suspect, &question->lit);
	else
		led_set_add_all(&state->dead, &question->lit);
	return yes_or_no(state, text);
}

const struct step step_group = {
	.stage = STAGE_SEARCH,
	.prepare = prepare_group,
	.answer = answer_group,
	.help = "Groups of outputs are lit to skip those with nothing behind them.\n"
		"Ignore a lamp that is always on.",
};

/* Light all the unnamed LEDs. That includes the dead ones, in case a dim one was overlooked. */
static bool prepare_sweep(const struct wizard_state *state, struct question *question)
{
	question->lit = state_unknown(state);
	if (state->all_found && !led_set_count(&question->lit))
		return false;
	led_set_add_all(&question->lit, &state->dead);
	if (!led_set_count(&question->lit))
		return false;
	if (state->listed && !state->one_by_one)
		explain(question, "%s\n%s\n",
			"This question comes again in case you missed something, or an icon has",
			"more pieces. What was found is off now, so the panel may well be dark.");
	explain(question, "Everything that you have not named yet is switched on.\n");
	if (state->one_by_one)
		return ask(question, "Is anything lit? (y or n)");

	explain(question, "List what you see, with commas between. Answer like this:\n");
	explain(question, "  dot 3, colon 2  the dot after digit 3, and the colon after digit 2\n");
	explain(question, "  degree 2        a degree sign between digit 2 and the next\n");
	explain(question, "  usb, play       icons or pieces of them; you choose their names\n");
	if (state_is_half(state, 0))
		explain(question, "  1g              a minus sign at the far left\n");
	explain(question, "  nothing         the panel is dark\n");
	explain(question, "  one by one      you would rather see them one at a time\n");
	return ask(question, "What is lit now? (such as colon 2, usb)");
}

static bool answer_sweep(struct wizard_state *state, const struct question *question,
			 const char *text)
{
	struct led_set unknown = state_unknown(state);
	bool singly = state->before_1_1 ? is_yes(text) :
		      is_one_of(text, "one by one") || (state->one_by_one && is_yes(text));

	if (!*text || (is_yes(text) && !singly))
		return refuse(state, state->one_by_one ? "Type y or n." :
			      "Type a list of what you see, or \"nothing\", or \"one by one\".");
	state->all_found = is_no(text);
	if (!singly && !state->all_found)
		return locate(state, &question->lit, text);

	state->one_by_one |= singly;
	if (state->all_found) {
		led_set_add_all(&state->dead, &unknown);
	} else if (led_set_count(&unknown)) {
		state->suspect = unknown;
	} else {
		state->suspect = state->dead;
		state->dead = (struct led_set){};
		remark(state, "Then one was overlooked. A few more questions will find it.");
	}
	return true;
}

const struct step step_sweep = {
	.stage = STAGE_SEARCH,
	.prepare = prepare_sweep,
	.answer = answer_sweep,
	.help = "If you see more of something that you have named before, use the same name.\n"
		"Give each bar of a gauge a name of its own, such as bar1. For segments of\n"
		"digits, \"one by one\" is easiest. Ignore a lamp that is always on.",
};
