// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing the wiring of the other digits from one that is known, the original.
 *
 * Digits are nearly always wired alike, only on other digit pins. So the wizard copies
 * the original to every pin where it could fit, and has each copy show a different
 * character, its label. What the user then reads tells which copies are real digits,
 * and in which order they stand.
 */
#include <ctype.h>
#include <string.h>

#include "glyph.h"
#include "guess.h"
#include "parse.h"
#include "pick.h"

/* What the user may type for a blank or garbled digit */
#define UNREADABLE		"_?-"

/**
 * struct guess - the copies that one question shows
 * @original: the digit that is copied
 * @bank: the bank of the original, and so of its copies
 * @first_pin: the lowest digit pin of the original
 * @open: a bit for each digit that is being looked for
 * @known: a bit for each digit that is known already, and shows known_label()
 * @shown: a bit for each label that a copy shows
 * @shift: for each label, how many digit pins its copy is away from the original
 * @used: the LEDs of all the copies
 */
struct guess {
	int original;
	int bank;
	int first_pin;
	uint32_t open;
	uint32_t known;
	uint32_t shown;
	int shift[NUM_LABELS];
	struct led_set used;
};

/* Whether there are more digits than labels, so that it takes two questions to place them. */
static bool lacks_labels(const struct wizard_state *state)
{
	return state->line.num_digits > NUM_LABELS;
}

/* A known digit shows the label of its number, or a dash if the copies need all the labels. */
static char known_label(const struct wizard_state *state, int digit)
{
	return lacks_labels(state) ? '-' : DIGIT_LABELS[digit];
}

/* The LED that is @shift digit pins away from @led, or NO_LED. */
static int shifted(const struct wizard_state *state, int led, int shift)
{
	if (led == NO_LED)
		return NO_LED;
	return led_on_pins(state, digit_pin(state, led) + shift, cross_pin(state, led));
}

/*
 * The digit to copy: of the finished whole digits in @bank that can show numerals, the
 * one with the most segments. -1 if there is none.
 */
static int find_original(const struct wizard_state *state, int bank)
{
	int original = -1, most = 0;

	for (int digit = state_is_half(state, 0); digit < state->line.num_digits; digit++) {
		bool fit = pick_for_digit(state, digit) == NO_LED;

		for (int seg = 0; seg < kind_of(state->line.num_segments)->num_plain; seg++)
			fit = fit && state_has(state, digit, seg);
		fit = fit && bank_of(state, state->line.digit[digit].segment[0]) == bank;
		if (fit && state_count_segments(state, digit) > most) {
			most = state_count_segments(state, digit);
			original = digit;
		}
	}
	return original;
}

/* The bit of state->tried for the copy that is @shift pins away. */
static uint64_t tried_bit(const struct guess *guess, int shift)
{
	return 1ULL << (guess->bank * MAX_SEGS + guess->first_pin + shift);
}

/* Whether a copy @shift pins away is untried, and all its LEDs exist and are free. */
static bool can_copy(const struct wizard_state *state, const struct guess *guess, int shift)
{
	struct led_set unknown = state_unknown(state);
	int pin = guess->first_pin + shift;

	if (pin < 0 || pin >= MAX_SEGS || state->tried & tried_bit(guess, shift))
		return false;

	for (int seg = 0; seg < state->line.num_segments; seg++) {
		int led = shifted(state, state->line.digit[guess->original].segment[seg], shift);
		struct place held;

		if (!state_has(state, guess->original, seg))
			continue;
		if (led == NO_LED || led_set_has(&guess->used, led))
			return false;
		held = state_place_of(state, led);
		if (!led_set_has(&unknown, led) &&
		    !(held.parts & BIT(seg) && guess->open & BIT(held.digit)))
			return false;
	}
	return true;
}

static void add_copy(const struct wizard_state *state, struct guess *guess, int label, int shift)
{
	if (label >= NUM_LABELS || guess->shown & BIT(label) || !can_copy(state, guess, shift))
		return;
	guess->shown |= BIT(label);
	guess->shift[label] = shift;
	for (int seg = 0; seg < state->line.num_segments; seg++)
		led_set_add(&guess->used,
			    shifted(state, state->line.digit[guess->original].segment[seg], shift));
}

/*
 * Add the copies that exist if the digits are in order and @stride pins apart. Each
 * gets the label of its own number, so that such a panel reads 1234.
 */
static struct guess copies_in_order(const struct wizard_state *state, struct guess guess,
				    int stride)
{
	for (int digit = 0; digit < state->line.num_digits; digit++)
		if (guess.open & BIT(digit))
			add_copy(state, &guess, digit % NUM_LABELS,
				 (digit - guess.original) * stride);
	return guess;
}

static int free_label(const struct wizard_state *state, const struct guess *guess)
{
	return __builtin_ctz(~(guess->shown | (lacks_labels(state) ? 0 : guess->known)));
}

/* Choose the copies to show in one bank. Returns false if there are none. */
static bool guess_in_bank(const struct wizard_state *state, int bank, struct guess *guess)
{
	struct guess forward, backward;
	uint32_t pins;
	int span;

	*guess = (struct guess){ .original = find_original(state, bank), .bank = bank };
	if (guess->original < 0)
		return false;

	for (int digit = state_is_half(state, 0); digit < state->line.num_digits; digit++) {
		if (state_count_segments(state, digit) ==
		    state_count_segments(state, guess->original))
			guess->known |= BIT(digit);
		else if (!((state->no_guess | state->guessed) & BIT(digit)))
			guess->open |= BIT(digit);
	}
	if (!guess->open)
		return false;

	pins = pins_of_digit(state, guess->original);
	guess->first_pin = __builtin_ctz(pins);
	span = 32 - __builtin_clz(pins) - guess->first_pin;

	forward = copies_in_order(state, *guess, span);
	backward = copies_in_order(state, *guess, -span);
	*guess = __builtin_popcount(backward.shown) > __builtin_popcount(forward.shown) ?
		 backward : forward;

	/*
	 * Add the copies that are a whole number of digits away first. Those that
	 * overlap them have to wait for the next question.
	 */
	for (int shift = -MAX_SEGS; shift < MAX_SEGS; shift++)
		if (shift % span == 0)
			add_copy(state, guess, free_label(state, guess), shift);
	for (int shift = -MAX_SEGS; shift < MAX_SEGS; shift++)
		add_copy(state, guess, free_label(state, guess), shift);
	return guess->shown;
}

/* Choose the copies to show. Returns false if there is nothing to guess. */
static bool make_guess(const struct wizard_state *state, struct guess *guess)
{
	for (int bank = 0; bank < NUM_BANKS; bank++)
		if (guess_in_bank(state, bank, guess))
			return true;
	return false;
}

static void expected_reading(const struct wizard_state *state, const struct guess *guess,
			     char *text)
{
	uint32_t unused = guess->shown;

	for (int digit = 0; digit < state->line.num_digits; digit++) {
		int label = digit % NUM_LABELS;

		if (guess->known & BIT(digit)) {
			*text++ = known_label(state, digit);
		} else {
			*text++ = unused & BIT(label) ? DIGIT_LABELS[label] : '_';
			unused &= ~BIT(label);
		}
	}
	*text = '\0';
}

static bool prepare_digits(const struct wizard_state *state, struct question *question)
{
	const struct line *line = &state->line;
	bool half = state_is_half(state, 0);
	char expected[MAX_DIGITS + 1];
	struct guess guess;

	if (!make_guess(state, &guess))
		return false;

	for (int digit = 0; digit < line->num_digits; digit++)
		if (guess.known & BIT(digit))
			glyph_draw(&question->lit, line, line->digit[digit].segment,
				   known_label(state, digit));
	for (int label = 0; label < NUM_LABELS; label++) {
		int leds[PART_DOT];

		if (!(guess.shown & BIT(label)))
			continue;
		for (int seg = 0; seg < line->num_segments; seg++)
			leds[seg] = shifted(state, line->digit[guess.original].segment[seg],
					    guess.shift[label]);
		glyph_draw(&question->lit, line, leds, DIGIT_LABELS[label]);
	}

	expected_reading(state, &guess, expected);
	if (state->tried)
		explain(question, "Some digits are still unknown, so here is another try.\n");
	explain(question, "Each digit now shows a different figure or letter. Type them as they\n");
	explain(question, "stand, from left to right, even if they are out of order. Type _ for\n");
	explain(question, "a blank or garbled digit. Ignore %s.\n", things_to_ignore(state));
	if (lacks_labels(state))
		explain(question, "Digits that are known already show a dash. Type - for those.\n");
	return ask(question, "What do the digits read? (such as %s)", expected + half);
}

/* The segments that light together with @seg in the digit whose LEDs are @leds. */
static uint32_t joined_to(const int *leds, int seg)
{
	uint32_t parts = 0;

	for (int other = 0; other < PART_DOT; other++)
		if (leds[other] == leds[seg])
			parts |= BIT(other);
	return parts;
}

/* Wire @digit as the copy whose label is @c, which the user has read there. */
static bool accept_label(struct wizard_state *state, struct guess *guess, const int *original,
			 int digit,
			 char c)
{
	const char *found = strchr(DIGIT_LABELS, c);
	int label = found ? found - DIGIT_LABELS : NUM_LABELS;

	if (!(guess->open & BIT(digit)) || strchr(UNREADABLE, c))
		return true;
	if (!(guess->shown & BIT(label)))
		return refuse(state, "Digit %d should not be able to show that. %s", digit + 1,
			      "Look again, or type _ for it.");

	guess->shown &= ~BIT(label);
	state->guessed |= BIT(digit);
	for (int seg = 0; seg < state->line.num_segments; seg++)
		if (original[seg] != NO_LED)
			state_assign(state, shifted(state, original[seg], guess->shift[label]),
				     (struct place){ digit, joined_to(original, seg) });
	return true;
}

/* Fill @reading with one character for each digit. @text may leave out a half digit. */
static bool parse_reading(const struct wizard_state *state, const char *text, char *reading)
{
	int left = state->line.num_digits;

	reading[0] = '_';
	for (const char *c = text + strlen(text); c-- > text;)
		if (!strchr(" .,:", *c) && left-- > 0)
			reading[left] = toupper((unsigned char)*c);
	return (!left || left == state_is_half(state, 0)) && !is_no(text) && !is_yes(text);
}

static bool answer_digits(struct wizard_state *state, const struct question *question,
			  const char *text)
{
	int count = state->line.num_digits, half = state_is_half(state, 0);
	char reading[MAX_DIGITS + 1];
	struct guess guess;

	make_guess(state, &guess);
	for (int label = 0; label < NUM_LABELS; label++)
		if (guess.shown & BIT(label))
			state->tried |= tried_bit(&guess, guess.shift[label]);

	if (state->before_1_1 && is_yes(text))
		expected_reading(state, &guess, reading);
	else if (!parse_reading(state, text, reading))
		return refuse(state, "Type a character or _ for each of the %d %sdigits.",
			      count - half, half ? "whole " : "");

	for (int digit = 0; digit < count; digit++) {
		if (reading[digit] == 'O')
			reading[digit] = '0';
		/*
		 * A digit that was guessed earlier may be wrong, and so may show
		 * anything. The test patterns catch that later, as they do a garbled
		 * digit.
		 */
		if (guess.known & ~state->guessed & BIT(digit) &&
		    !strchr(UNREADABLE, reading[digit]) &&
		    reading[digit] != known_label(state, digit))
			return refuse(state, "Digit %d should show %c. If not, type \"redo %d\".",
				      digit + 1, known_label(state, digit), digit + 1);
	}
	for (int digit = 0; digit < count; digit++)
		if (!accept_label(state, &guess, state->line.digit[guess.original].segment, digit,
				  reading[digit]))
			return false;
	state->suspect = (struct led_set){};
	state->checks = 0;
	return true;
}

const struct step step_guess_digits = {
	.stage = STAGE_DIGITS,
	.prepare = prepare_digits,
	.answer = answer_digits,
	.help = "The order of the characters tells the wizard how the digits are wired.\n"
		"A digit can show any of " DIGIT_LABELS ", so 3_1A can be a good answer.\n"
		"Those that you give as _ are found one segment at a time.",
};

/*
 * The LED that would be @digit's dot if it were wired like the first dot that is known.
 * NO_LED if that LED is not free, or if no such guess can be made.
 */
static int likely_dot(const struct wizard_state *state, int digit)
{
	struct led_set unknown = state_unknown(state);
	const struct line *line = &state->line;
	int original = 0, dot;

	while (original < line->num_digits && !state_has(state, original, PART_DOT))
		original++;
	if (original == line->num_digits || state_has(state, digit, PART_DOT) ||
	    !state_has(state, original, 0) || !state_has(state, digit, 0))
		return NO_LED;

	/*
	 * Dots that share a digit pin of their own can be in any order, and lighting
	 * them all at once would not reveal a wrong one.
	 */
	dot = led_set_next(&line->digit[original].mark[MARK_DOT], NO_LED);
	if (!(pins_of_digit(state, original) & BIT(digit_pin(state, dot))))
		return NO_LED;

	dot = shifted(state, dot, digit_pin(state, line->digit[digit].segment[0]) -
		      digit_pin(state, line->digit[original].segment[0]));
	return led_set_has(&unknown, dot) ? dot : NO_LED;
}

static bool prepare_dots(const struct wizard_state *state, struct question *question)
{
	if (state->dots_guessed)
		return false;

	explain(question, "This is a guess. It should light the dots after these digits:\n ");
	for (int digit = 0; digit < state->line.num_digits; digit++) {
		if (likely_dot(state, digit) == NO_LED)
			continue;
		led_set_add(&question->lit, likely_dot(state, digit));
		explain(question, " %d", digit + 1);
	}
	explain(question, "\n");
	return led_set_count(&question->lit) > 1 &&
	       ask(question, "Are exactly those dots lit? (y or n)");
}

static bool answer_dots(struct wizard_state *state, const struct question *question,
			const char *text)
{
	const struct wizard_state before = *state;

	for (int digit = 0; is_yes(text) && digit < state->line.num_digits; digit++)
		if (likely_dot(&before, digit) != NO_LED)
			state_assign(state, likely_dot(&before, digit),
				     (struct place){ digit, BIT(PART_DOT) });
	state->dots_guessed = true;
	return yes_or_no(state, text);
}

const struct step step_guess_dots = {
	.stage = STAGE_SEARCH,
	.prepare = prepare_dots,
	.answer = answer_dots,
	.help = "Answer n if one of them is dark, or if anything else is lit.",
};
