// SPDX-License-Identifier: GPL-2.0-only
/* Showing the result, and correcting it. */
#include "base/str.h"
#include "display/keynames.h"
#include "check.h"
#include "glyph.h"
#include "identify.h"
#include "parse.h"
#include "review.h"

/* Have the wizard ask again about @what: some digits, a part of one, an icon or the keys. */
bool ask_again(struct wizard_state *state, const char *what)
{
	uint32_t digits = parse_numbers(what, state->line.num_digits);
	struct led_set leds = leds_named(state, what);
	int icon = state_find_icon(state, what);

	/* An icon may have a name such as "3d", which leds_named() took for a segment. */
	if (!led_set_count(&leds) && icon >= 0 && !after_word(what, "icon"))
		leds = state->icon[icon].leds;

	if (led_set_count(&leds))
		state_recheck(state, leds);
	else if (digits)
		forget_digits(state, digits);
	else if (is_one_of(what, "keys") && state->keypad)
		state->keys_done = false;
	else if (is_one_of(what, "missing"))
		state->all_found = false;
	else
		return refuse(state, "Name a digit (2), a part of one (2b, colon 2), %s",
			      "an icon (usb), \"keys\",\nor \"missing\" for something not found.");
	return true;
}

/* Say how many segments were not found, and suggest the likely cause. */
static void explain_gaps(const struct wizard_state *state, struct question *question)
{
	const struct line *line = &state->line;
	struct led_set first = state_leds(state, (struct place){ 0, SEGMENT_PARTS });
	struct led_set one = {};
	int missing = 0;

	for (int digit = 0; digit < line->num_digits; digit++)
		if (!state_is_half(state, digit))
			missing += line->num_segments - state_count_segments(state, digit);
	if (!missing)
		return;
	explain(question, "Segments that were not found, and are left out: %d.\n", missing);

	glyph_draw(&one, line, line->digit[0].segment, '1');
	glyph_draw(&one, line, line->digit[0].segment, '-');
	if (line->num_digits > 1 && !state_is_half(state, 0) && led_set_count(&first) &&
	    led_set_has_all(&one, &first))
		explain(question, "%s, type \"digits %d.5\".\n",
			"If the leftmost digit is only a 1 or a minus sign", line->num_digits - 1);
	else if (state->chip->shared_pins && state->chip->grids > state->chip->min_grids)
		explain(question, "%s\n%s grids=%d, and start again.\n",
			"If the panel has them, they may be on pins that now serve as grids.",
			"Then add the chip with fewer, down to", state->chip->min_grids);
}

static void show_result(const struct wizard_state *state, struct question *question)
{
	const struct line *line = &state->line;

	question->lit = state_known(state);
	for (int digit = 0; digit < line->num_digits; digit++) {
		struct led_set leds = state_leds(state, (struct place){ digit, SEGMENT_PARTS });

		led_set_remove_all(&question->lit, &leds);
		glyph_draw(&question->lit, line, line->digit[digit].segment,
			   DIGIT_LABELS[digit % NUM_LABELS]);
	}
}

static bool prepare_review(const struct wizard_state *state, struct question *question)
{
	show_result(state, question);
	question->figure = FIGURE_PANEL;

	for (int i = 0; i < state->num_keys; i++)
		explain(question, "%s%s%s", i % 4 ? " " : "Keys: ", key_name(state->key[i].code),
			i % 4 == 3 || i + 1 == state->num_keys ? "\n" : "");
	explain(question, "This is all that was found. The digits count up from the left.\n");
	explain_gaps(state, question);
	return ask(question, "Is that your panel? (y or n)");
}

static bool answer_review(struct wizard_state *state, const struct question *question,
			  const char *text)
{
	state->said_wrong = is_no(text) && !state->before_1_1;
	if (state->said_wrong)
		return true;
	if (!is_yes(text))
		return ask_again(state, text) || yes_or_no(state, text);
	if (!led_set_count(&question->lit) && !state->num_keys)
		return refuse(state, "Nothing was found, so there is nothing to write.\n%s",
			      "Type quit, and run \"vinkactl doctor\".");
	state->done = true;
	return true;
}

const struct step step_review = {
	.stage = STAGE_RESULT,
	.prepare = prepare_review,
	.answer = answer_review,
	.help = "After y, the wizard writes the panel's description to a file.\n"
		"After n, it asks what is wrong.",
};

static bool prepare_wrong_part(const struct wizard_state *state, struct question *question)
{
	if (!state->said_wrong)
		return false;
	show_result(state, question);
	explain(question, "Name one thing, and it will be asked about again:\n");
	explain(question, "  2        digit 2, counting from the left\n");
	explain(question, "  colon 2  the colon after it (or dot 2, or a segment such as 2b)\n");
	explain(question, "  usb      an icon, by the name that you gave it\n");
	explain(question, "  missing  something on the panel is not in the drawing\n");
	if (state->keypad)
		explain(question, "  keys     a key is missing, or has the wrong name\n");
	return ask(question, "What is wrong? (such as 2, or nothing)");
}

static bool answer_wrong_part(struct wizard_state *state, const struct question *question,
			      const char *text)
{
	return is_no(text) || ask_again(state, text);
}

const struct step step_wrong_part = {
	.stage = STAGE_RESULT,
	.prepare = prepare_wrong_part,
	.answer = answer_wrong_part,
	.help = "You can correct one thing after another.",
};
