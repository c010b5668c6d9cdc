// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding many marks and icons at once, by binary search. The user lists what is lit.
 * Each question then lights half of the candidates, and asks which of the listed things
 * are still lit. So 128 outputs take seven questions, however long the list is.
 *
 * That finds one LED for each thing. A thing that has more LEDs is still lit
 * afterwards, and the user lists it again. It then gets a search of its own, because
 * its other LEDs would light with the other searches' probes and mislead them. They may
 * have done so the first time, so the LED found then is asked about again.
 */
#include <stdio.h>
#include <string.h>

#include "base/str.h"
#include "glyph.h"
#include "identify.h"
#include "locate.h"
#include "parse.h"

/* A list of more than LIST_HEIGHT things is printed with several on each row. */
#define LIST_HEIGHT	6
#define LIST_WIDTH	78

static struct led_set first_half(const struct led_set *set)
{
	int left = led_set_count(set) / 2;
	struct led_set half = {};

	for_each_led_in(set)
		if (left-- > 0)
			led_set_add(&half, led);
	return half;
}

/*
 * Start a search for @name among @candidates. If it has the LEDs @near already, their
 * neighbours are lit first, since the pieces of one icon are usually wired side by side.
 */
static void add_search(struct wizard_state *state, const char *name,
		       const struct led_set *candidates,
		       const struct led_set *near)
{
	struct search *search = &state->search[state->num_searches++];
	struct led_set beside = *near;

	*search = (struct search){ .extra_piece = led_set_count(near), .candidates = *candidates };
	snprintf(search->name, sizeof(search->name), "%s", name);

	for_each_led_in(near) {
		for (int step = -1; step <= 1; step += 2) {
			led_set_add(&beside, led_at(led_grid(led) + step, led_seg(led)));
			led_set_add(&beside, led_at(led_grid(led), led_seg(led) + step));
		}
	}
	for_each_led_in(candidates)
		if (led_set_has(&beside, led))
			led_set_add(&search->probe, led);
	if (!led_set_count(&search->probe) || led_set_has_all(&search->probe, candidates))
		search->probe = first_half(candidates);
}

/*
 * A bit for each search that the next question is about: all the searches for first
 * pieces together, and then those for extra pieces one at a time. 0 when all are
 * finished.
 */
static uint32_t searches_to_ask(const struct wizard_state *state)
{
	uint32_t together = 0, open = 0;

	for (int i = 0; i < state->num_searches; i++) {
		if (!state->search[i].extra_piece)
			together |= BIT(i);
		if (led_set_count(&state->search[i].candidates) > 1)
			open |= BIT(i);
	}
	return open & together ? together : open & -open;
}

/*
 * Handle a search for @name that ended at an LED which already belongs to the same
 * digit. Two segments may share one LED, and a dot may be the lower half of a colon.
 * Returns false if this is not such a case.
 */
static bool share_led(struct wizard_state *state, int led, const char *name)
{
	struct place place, held = state_place_of(state, led);

	if (state->before_1_1 || !held.parts || !parse_place(state, name, &place) ||
	    place.digit != held.digit || (place.parts | held.parts) & BIT(PART_DEGREE) ||
	    !(place.parts & SEGMENT_PARTS) != !(held.parts & SEGMENT_PARTS))
		return false;
	place.parts = place.parts & SEGMENT_PARTS ? place.parts | held.parts : BIT(PART_DOT);
	state_assign(state, led, place);
	return true;
}

/* Once every search is down to one candidate, give those LEDs their names. */
static void place_when_located(struct wizard_state *state)
{
	if (searches_to_ask(state))
		return;

	/* If a wrong answer misled a search, its thing is still lit among the unnamed LEDs. */
	for (int i = 0; i < state->num_searches; i++) {
		int led = led_set_next(&state->search[i].candidates, NO_LED);

		if (share_led(state, led, state->search[i].name))
			continue;
		state_forget_led(state, led);
		led_set_remove(&state->dead, led);
		identify(state, led, state->search[i].name);
	}
	state->num_searches = 0;
	remark(state, "Found.");
}

/* The words for @name in a question. They are written to @label, which is returned. */
static const char *label_of(const struct wizard_state *state, const char *name, char *label)
{
	struct place place;

	if (!after_word(name, "icon") && parse_place(state, name, &place))
		return place_label(state, place, label);
	snprintf(label, LABEL_SIZE, "%s", after_word(name, "icon") ?: name);
	return label;
}

static bool is_searched_for(const struct wizard_state *state, const char *name)
{
	char label[LABEL_SIZE], other[LABEL_SIZE];

	label_of(state, name, label);
	for (int i = 0; i < state->num_searches; i++)
		if (!strcmp(label, label_of(state, state->search[i].name, other)))
			return true;
	return false;
}

/* Start a search among @candidates for each thing in a list such as "2:, usb". */
bool locate(struct wizard_state *state, const struct led_set *candidates, const char *list)
{
	struct wizard_state trial = *state;
	int led = NO_LED;

	for (size_t len; *list; list += len + strspn(list + len, ", ")) {
		char buf[sizeof(state->search->name)];
		struct led_set had, in_doubt;
		struct place place;
		const char *name;

		len = strcspn(list, ",");
		snprintf(buf, sizeof(buf), "%.*s", (int)len, list);
		name = trim(buf);
		had = leds_named(state, name);

		if (state->before_1_1 && led_set_count(&had)) {
			state_recheck(state, had);
			state->num_searches = 0;
			return true;
		}
		if (!state->before_1_1 && is_searched_for(state, name))
			return refuse(state, "\"%s\" is in the list twice.", name);

		/* A segment has only one LED, so if it is listed again, its old LED was wrong. */
		in_doubt = had;
		if (parse_place(state, name, &place) && place.parts & SEGMENT_PARTS)
			had = (struct led_set){};
		else
			led_set_remove_all(&in_doubt, &state->seen_alone);
		state_recheck(state, in_doubt);
		state_recheck(&trial, in_doubt);

		led = led_set_next(candidates, led);
		if (led == NO_LED || state->num_searches == MAX_SEARCHES)
			return refuse(state, "List fewer, or type \"one by one\".");
		if (!identify(&trial, led, name))
			return refuse(state, "%s: %s", name, trial.remark);
		add_search(state, name, candidates, &had);
	}
	state->listed = true;
	place_when_located(state);
	return true;
}

/* Start searches for the missing segments of the half digit's 1. Both may be on one LED. */
void locate_half_digit(struct wizard_state *state)
{
	struct place one = { 0, glyph_segments(&state->line, '1') };
	struct led_set candidates = state_unknown(state), own = state_leds(state, one);

	led_set_add_all(&candidates, &state->dead);
	led_set_add_all(&candidates, &own);
	state->half_searched = true;

	for (int seg = 0; seg < state->line.num_segments; seg++) {
		char name[8];

		snprintf(name, sizeof(name), "1%s", state->line.stroke[seg].name);
		if (one.parts & BIT(seg) && !state_has(state, 0, seg))
			add_search(state, name, &candidates, &own);
	}
	if (state->num_searches)
		place_when_located(state);
}

static bool prepare_locate(const struct wizard_state *state, struct question *question)
{
	uint32_t asked = searches_to_ask(state);
	int column = 0, number = 0;
	char label[LABEL_SIZE];

	if (!asked)
		return false;

	explain(question, "Some outputs are on, to narrow down the search. Look only for");
	for (int i = 0; i < state->num_searches; i++) {
		int width;

		if (!(asked & BIT(i)))
			continue;
		led_set_add_all(&question->lit, &state->search[i].probe);
		label_of(state, state->search[i].name, label);
		if (asked == BIT(i)) {
			explain(question, "\n  %s\n", label);
			return ask(question, "Is it lit, even in part? (y or n)");
		}

		width = snprintf(NULL, 0, "  (%d) %s", ++number, label);
		if (!column || __builtin_popcount(asked) <= LIST_HEIGHT ||
		    column + width > LIST_WIDTH) {
			explain(question, "\n");
			column = 0;
		}
		explain(question, "  (%d) %s", number, label);
		column += width;
	}
	explain(question, "\n");
	return ask(question, "Which of these are lit, even in part? (such as 1 2, or none)");
}

static bool answer_locate(struct wizard_state *state, const struct question *question,
			  const char *text)
{
	uint32_t asked = searches_to_ask(state);
	int count = __builtin_popcount(asked);
	uint32_t lit = count == 1 && is_yes(text) ? 1 : parse_numbers(text, count);

	if (!lit && !is_no(text))
		return refuse(state, count == 1 ? "Type y or n." :
			      "Type the numbers in brackets of those that are lit, or none.");

	for (int i = 0; i < state->num_searches; i++) {
		struct search *search = &state->search[i];

		if (!(asked & BIT(i)))
			continue;
		if (lit & 1 && led_set_count(&search->probe))
			search->candidates = search->probe;
		else
			led_set_remove_all(&search->candidates, &search->probe);
		search->probe = first_half(&search->candidates);
		lit >>= 1;
	}
	place_when_located(state);
	return true;
}

const struct step step_locate = {
	.stage = STAGE_SEARCH,
	.prepare = prepare_locate,
	.answer = answer_locate,
	.help = "Each answer halves the outputs that a thing can be on, so a few such questions\n"
		"find them all. Ignore whatever else is lit. \"all\" is an answer too.",
};
