// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing which LEDs to light for the next question. A poor choice costs the user more
 * answers, but never makes the result wrong.
 */
#include <limits.h>
#include <stdlib.h>

#include "pick.h"

/* How many LEDs on one pin are marks or icons (@extras), and how many light nothing */
struct tally {
	int extras;
	int dead;
};

static struct led_set segments_found(const struct wizard_state *state)
{
	struct led_set found = {};

	for (int digit = 0; digit < state->line.num_digits; digit++)
		for (int seg = 0; seg < state->line.num_segments; seg++)
			led_set_add(&found, state->line.digit[digit].segment[seg]);
	return found;
}

static int count_on_pin(const struct wizard_state *state, const struct led_set *set, int pin)
{
	int count = 0;

	for_each_led_in(set)
		count += digit_pin(state, led) == pin;
	return count;
}

/* How far @led is from the nearest known segment of @digit. Digit pins count the most. */
static int distance_to_digit(const struct wizard_state *state, int led, int digit)
{
	int least = INT_MAX;

	for (int seg = 0; seg < state->line.num_segments; seg++) {
		int other = state->line.digit[digit].segment[seg];
		int distance;

		if (other == NO_LED)
			continue;
		distance = abs(digit_pin(state, led) - digit_pin(state, other)) * MAX_SEGS +
			   abs(cross_pin(state, led) - cross_pin(state, other));
		if (distance < least)
			least = distance;
	}
	return least;
}

/* Whether a digit pin of @digit also has segments of a digit in the other bank. */
static bool shares_pins_across_banks(const struct wizard_state *state, int digit)
{
	struct led_set own = state_leds(state, (struct place){ digit, SEGMENT_PARTS });
	struct led_set others = segments_found(state);
	int bank = bank_of(state, led_set_next(&own, NO_LED));
	uint32_t pins = pins_of_digit(state, digit);

	led_set_remove_all(&others, &own);
	for_each_led_in(&others)
		if (pins & BIT(digit_pin(state, led)) && bank_of(state, led) != bank)
			return true;
	return false;
}

/* The unknown LED that is likeliest to be a missing segment of @digit, or NO_LED. */
int pick_for_digit(const struct wizard_state *state, int digit)
{
	struct led_set unknown = state_unknown(state);
	uint32_t own = pins_of_digit(state, digit), beside = 0;
	int best = NO_LED, least = INT_MAX, room = 0;

	if (state->guessed & BIT(digit) ||
	    state_count_segments(state, digit) == state->line.num_segments)
		return NO_LED;

	/* If the digit's pins have too few LEDs for it, the rest are on a free pin beside them. */
	for_each_led_in(&state->chip->outputs)
		room += !!(own & BIT(digit_pin(state, led)));
	if (room < state->line.num_segments)
		beside = (own << 1 | own >> 1) & ~pins_of_all_digits(state);
	if (shares_pins_across_banks(state, digit))
		beside = own << 1 | own >> 1;

	for_each_led_in(&unknown) {
		int pin = digit_pin(state, led);

		if (!(own & BIT(pin)) &&
		    (!(beside & BIT(pin)) || count_on_pin(state, &state->dead, pin) > 1))
			continue;
		if (distance_to_digit(state, led, digit) < least) {
			least = distance_to_digit(state, led, digit);
			best = led;
		}
	}
	return best;
}

/*
 * A likely segment of the most complete digit. Once that digit is finished, the others can
 * be guessed from it.
 */
static int pick_segment(const struct wizard_state *state)
{
	int best = NO_LED, most = 0;

	for (int digit = 0; digit < state->line.num_digits; digit++) {
		int led = pick_for_digit(state, digit);

		if (led != NO_LED && state_count_segments(state, digit) > most) {
			most = state_count_segments(state, digit);
			best = led;
		}
	}
	return best;
}

/*
 * A likely mark or icon, or NO_LED. They tend to fill a digit pin that no digit uses,
 * or to sit on the same cross pin of each digit, so try where others were found.
 */
static int pick_extra(const struct wizard_state *state)
{
	struct led_set unknown = state_unknown(state), known = state_known(state);
	struct led_set segments = segments_found(state);
	struct tally pins[MAX_SEGS] = {}, crosses[MAX_SEGS] = {};
	uint32_t taken = pins_of_all_digits(state), used_crosses = 0;
	int spare = NO_LED;

	for_each_led_in(&state->chip->outputs) {
		int pin = digit_pin(state, led), cross = cross_pin(state, led);
		struct tally *tally = taken & BIT(pin) ? &crosses[cross] : &pins[pin];

		if (led_set_has(&segments, led))
			used_crosses |= BIT(cross);
		else if (led_set_has(&known, led))
			tally->extras++;
		else if (led_set_has(&state->dead, led))
			tally->dead++;
	}

	for_each_led_in(&unknown) {
		int pin = digit_pin(state, led), cross = cross_pin(state, led);
		const struct tally *tally = taken & BIT(pin) ? &crosses[cross] : &pins[pin];

		if (!tally->extras || tally->dead > tally->extras)
			continue;
		if (taken & BIT(pin) || used_crosses & BIT(cross) || crosses[cross].extras)
			return led;
		/* Nothing shows that this cross pin is wired, so give up after one miss. */
		if (spare == NO_LED && !tally->dead)
			spare = led;
	}
	return spare;
}

/*
 * If the first complete digit leaves exactly one LED free on its pins, that LED, which is
 * often its dot. Otherwise NO_LED.
 */
static int pick_dot(const struct wizard_state *state)
{
	struct led_set unknown = state_unknown(state), segments = segments_found(state);
	int digit = 0, spare = NO_LED, count = 0;

	while (digit < state->line.num_digits &&
	       state_count_segments(state, digit) < state->line.num_segments)
		digit++;
	if (digit == state->line.num_digits)
		return NO_LED;

	for_each_led_in(&state->chip->outputs) {
		if (pins_of_digit(state, digit) & BIT(digit_pin(state, led)) &&
		    !led_set_has(&segments, led)) {
			spare = led;
			count++;
		}
	}
	return count == 1 && led_set_has(&unknown, spare) ? spare : NO_LED;
}

static int first_of_both(const struct led_set *a, const struct led_set *b)
{
	for_each_led_in(a)
		if (led_set_has(b, led))
			return led;
	return NO_LED;
}

static struct led_set suspects(const struct wizard_state *state)
{
	struct led_set set = state_unknown(state);

	led_set_intersect(&set, &state->suspect);
	return set;
}

static uint32_t digit_pins_in(const struct wizard_state *state, const struct led_set *set)
{
	uint32_t pins = 0;

	for_each_led_in(set)
		pins |= BIT(digit_pin(state, led));
	return pins;
}

static int pick_suspect(const struct wizard_state *state)
{
	struct led_set set = suspects(state), group = pick_group(state);
	int first = led_set_next(&set, NO_LED);

	if (led_set_count(&group) == 1)
		return led_set_next(&group, NO_LED);

	/*
	 * Try the first suspect when the odds are good: most panels use the chip's very
	 * first LED, and a pin that is in use has few LEDs that light nothing.
	 */
	if (led_set_count(&set) == 1 ||
	    led_set_count(&set) == led_set_count(&state->chip->outputs) ||
	    (__builtin_popcount(digit_pins_in(state, &set)) == 1 &&
	     count_on_pin(state, &state->dead, digit_pin(state, first)) < 2))
		return first;
	return NO_LED;
}

/* The LED to ask about singly, or NO_LED if none is likely enough to light anything. */
int pick_led(const struct wizard_state *state)
{
	struct led_set unknown = state_unknown(state);
	int led = first_of_both(&state->recheck, &unknown);

	if (led == NO_LED)
		led = pick_segment(state);
	if (led == NO_LED)
		led = state->one_by_one ? pick_extra(state) : pick_dot(state);
	if (led == NO_LED)
		led = pick_suspect(state);
	return led;
}

/*
 * The suspects to light next. While they lie on several digit pins, these are all that are
 * on about half of the pins. On the last pin, they are half of its suspects. Empty if there
 * are none.
 */
struct led_set pick_group(const struct wizard_state *state)
{
	struct led_set set = suspects(state), group = {};
	uint32_t pins = digit_pins_in(state, &set), chosen = 0;
	int num_pins = __builtin_popcount(pins);
	/* Digits fill many pins, so a quarter of them will do in the search for a first one. */
	int share = state_needs_first_digit(state) && num_pins > 8 ? 4 : 2;
	int wanted = (num_pins + share - 1) / share;
	int left = num_pins > 1 ? MAX_LEDS : led_set_count(&set) / 2;

	for (int pin = 0; __builtin_popcount(chosen) < wanted; pin++)
		chosen |= pins & BIT(pin);
	for_each_led_in(&set)
		if (chosen & BIT(digit_pin(state, led)) && left-- > 0)
			led_set_add(&group, led);
	return group;
}
