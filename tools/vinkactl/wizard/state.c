// SPDX-License-Identifier: GPL-2.0-only
/* Looking things up in the wizard's state, and giving LEDs their places in it. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "panel/fit.h"
#include "state.h"

void state_init(struct wizard_state *state, const struct display *display, bool has_keys)
{
	struct panel blank = {};

	*state = (struct wizard_state){
		.chip = display->chip,
		.keypad = has_keys ? display->keypad : NULL,
		.max_name = NAME_SIZE - 1 - (int)strlen(display->name) - (int)strlen("::"),
		.line = *panel_add_line(&blank),
		/* On an LCD, one COM pin nearly always has segments of all the digits. */
		.axis = display->chip->lcd ? AXIS_SEG : AXIS_UNKNOWN,
	};
	panel_free(&blank);
	line_set_kind(&state->line, 7);
}

/* Set what the user is told about the last answer. */
void remark(struct wizard_state *state, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(state->remark, sizeof(state->remark), fmt, args);
	va_end(args);
}

/* The LEDs that have been found for @place. None if its digit is out of range. */
struct led_set state_leds(const struct wizard_state *state, struct place place)
{
	struct led_set leds = {};
	const struct digit *digit;

	if (place.digit < 0 || place.digit >= state->line.num_digits)
		return leds;
	digit = &state->line.digit[place.digit];
	for (int seg = 0; seg < PART_DOT; seg++)
		if (place.parts & BIT(seg))
			led_set_add(&leds, digit->segment[seg]);
	for (int mark = 0; mark < NUM_MARKS; mark++)
		if (place.parts & BIT(PART_DOT + mark))
			led_set_add_all(&leds, &digit->mark[mark]);
	return leds;
}

/* Whether an LED has been found for one part of a digit. */
bool state_has(const struct wizard_state *state, int digit, int part)
{
	if (part < PART_DOT)
		return state->line.digit[digit].segment[part] != NO_LED;
	return led_set_count(&state->line.digit[digit].mark[part - PART_DOT]);
}

/* The LEDs that belong to a digit or an icon. */
struct led_set state_known(const struct wizard_state *state)
{
	struct led_set known = line_leds(&state->line);

	for (int i = 0; i < state->num_icons; i++)
		led_set_add_all(&known, &state->icon[i].leds);
	return known;
}

/* The LEDs that are not yet named, skipped or known to light nothing. */
struct led_set state_unknown(const struct wizard_state *state)
{
	struct led_set known = state_known(state), unknown = state->chip->outputs;

	led_set_remove_all(&unknown, &known);
	led_set_remove_all(&unknown, &state->dead);
	led_set_remove_all(&unknown, &state->skipped);
	return unknown;
}

/* The digit and the parts of it that @led lights. No parts if it belongs to no digit. */
struct place state_place_of(const struct wizard_state *state, int led)
{
	for (int i = 0; i < state->line.num_digits; i++) {
		const struct digit *digit = &state->line.digit[i];
		uint32_t parts = 0;

		for (int seg = 0; seg < state->line.num_segments; seg++)
			if (digit->segment[seg] == led)
				parts |= BIT(seg);
		for (int mark = 0; mark < NUM_MARKS; mark++)
			if (led_set_has(&digit->mark[mark], led))
				parts |= BIT(PART_DOT + mark);
		if (parts)
			return (struct place){ i, parts };
	}
	return (struct place){};
}

/* The index of the icon called @name, or -1. */
int state_find_icon(const struct wizard_state *state, const char *name)
{
	/* sysfs turns '/' into '!', so names that differ only in those two are the same. */
	for (int i = 0; i < state->num_icons; i++) {
		const char *a = state->icon[i].name, *b = name;

		while (*a && *b && (*a == *b || (strchr("/!", *a) && strchr("/!", *b))))
			a++, b++;
		if (!*a && !*b)
			return i;
	}
	return -1;
}

/* How many of a digit's segments have been found. */
int state_count_segments(const struct wizard_state *state, int digit)
{
	int count = 0;

	for (int seg = 0; seg < state->line.num_segments; seg++)
		count += state_has(state, digit, seg);
	return count;
}

bool state_is_half(const struct wizard_state *state, int digit)
{
	return state->line.digit[digit].half;
}

/*
 * The digits as they go into the overlay. Where a dot is the lower half of a colon, the
 * colon gets the dot's LEDs too.
 */
struct line state_line(const struct wizard_state *state)
{
	struct line line = state->line;

	for (int i = 0; i < line.num_digits; i++) {
		struct led_set *mark = line.digit[i].mark;

		if (state->colon_takes_dot & BIT(i))
			led_set_add_all(&mark[MARK_COLON], &mark[MARK_DOT]);
	}
	return line;
}

/* Which half of glass with eight COM pins @led is in. Always 0 on other panels. */
int bank_of(const struct wizard_state *state, int led)
{
	return state->chip->lcd && state->axis == AXIS_SEG && led_grid(led) >= BANK_COMS;
}

/* The number of the pin of @led that selects a digit: see enum axis. */
int digit_pin(const struct wizard_state *state, int led)
{
	return state->axis == AXIS_SEG ? led_seg(led) : led_grid(led);
}

/* The number of the pin of @led that all digits share. */
int cross_pin(const struct wizard_state *state, int led)
{
	return state->axis == AXIS_SEG ? led_grid(led) : led_seg(led);
}

int led_on_pins(const struct wizard_state *state, int pin, int cross)
{
	return state->axis == AXIS_SEG ? led_at(cross, pin) : led_at(pin, cross);
}

/*
 * A bit for each digit pin that has a segment of @digit. None for a half digit, whose
 * segments usually sit on spare outputs of other digits' pins.
 */
uint32_t pins_of_digit(const struct wizard_state *state, int digit)
{
	uint32_t pins = 0;

	for (int seg = 0; seg < state->line.num_segments; seg++)
		if (state_has(state, digit, seg) && !state_is_half(state, digit))
			pins |= BIT(digit_pin(state, state->line.digit[digit].segment[seg]));
	return pins;
}

uint32_t pins_of_all_digits(const struct wizard_state *state)
{
	uint32_t pins = 0;

	for (int digit = 0; digit < state->line.num_digits; digit++)
		pins |= pins_of_digit(state, digit);
	return pins;
}

/* Whether the wizard is still looking for a first segment of any whole digit. */
bool state_needs_first_digit(const struct wizard_state *state)
{
	return state->line.num_digits && !pins_of_all_digits(state) && !state->one_by_one;
}

/* Record that @led lights @place or, unless @give is set, that it no longer does. */
static void set_parts(struct wizard_state *state, int led, struct place place, bool give)
{
	struct digit *digit = &state->line.digit[place.digit];

	for (int seg = 0; seg < PART_DOT; seg++)
		if (place.parts & BIT(seg))
			digit->segment[seg] = give ? led : NO_LED;
	for (int mark = 0; mark < NUM_MARKS; mark++) {
		if (!(place.parts & BIT(PART_DOT + mark)))
			continue;
		(give ? led_set_add : led_set_remove)(&digit->mark[mark], led);
		state->colon_takes_dot &= ~BIT(place.digit);
		state->colon_known &= ~BIT(place.digit);
		if (state->before_1_1)
			state->colon_known |= BIT(place.digit);
	}
}

/* Take @led away from its digit or icon. An icon that has no other LED is deleted. */
void state_forget_led(struct wizard_state *state, int led)
{
	int kept = 0;

	set_parts(state, led, state_place_of(state, led), false);
	for (int i = 0; i < state->num_icons; i++) {
		led_set_remove(&state->icon[i].leds, led);
		if (led_set_count(&state->icon[i].leds))
			state->icon[kept++] = state->icon[i];
	}
	state->num_icons = kept;
	led_set_remove(&state->recheck, led);
	led_set_remove(&state->seen_alone, led);
}

/* Forget what @leds are, and queue a question about each. */
void state_recheck(struct wizard_state *state, struct led_set leds)
{
	for_each_led_in(&leds)
		state_forget_led(state, led);
	led_set_add_all(&state->recheck, &leds);
}

/* Record that @led lights @place. An LED that had one of those segments is asked about again. */
void state_assign(struct wizard_state *state, int led, struct place place)
{
	struct place segments = { place.digit, place.parts & SEGMENT_PARTS };

	state_forget_led(state, led);
	state_recheck(state, state_leds(state, segments));
	set_parts(state, led, place, true);
}

/*
 * Forget a digit's segments. With @ask_singly each is asked about, and otherwise they
 * may be guessed again.
 */
void state_forget_digit(struct wizard_state *state, int digit, bool ask_singly)
{
	struct led_set leds = state_leds(state, (struct place){ digit, SEGMENT_PARTS });

	state_recheck(state, leds);
	if (ask_singly)
		state->no_guess |= BIT(digit);
	else
		led_set_remove_all(&state->recheck, &leds);
	state->guessed &= ~BIT(digit);
	state->all_found = false;
	state->checks = 0;
}
