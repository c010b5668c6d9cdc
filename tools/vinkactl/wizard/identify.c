// SPDX-License-Identifier: GPL-2.0-only
/* The question about a single LED, and what its answers mean. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/str.h"
#include "identify.h"
#include "parse.h"
#include "pick.h"

static bool prepare_led(const struct wizard_state *state, struct question *question)
{
	int led = pick_led(state);

	if (led == NO_LED)
		return false;
	led_set_add(&question->lit, led);
	question->figure = FIGURE_LEGEND;
	explain(question, "One output of the chip is on. Answer like this:\n");
	explain(question, "  2b       segment b of digit 2, counting from the left\n");
	if (!state_is_half(state, 0))
		explain(question, "  2b 2c    two segments that light together\n");
	else if (state->minus_only)
		explain(question, "  1g       the minus sign at the far left\n");
	else
		explain(question, "  1b 1c    the whole leading 1 (for its minus sign: 1g)\n");
	explain(question, "  dot 2    the dot after digit 2 (also: colon 2, degree 2)\n");
	explain(question, "  usb      an icon or a piece of one; you choose its name\n");
	explain(question, "  nothing  the panel is dark\n");
	if (led_set_has(&state->recheck, led))
		explain(question, "This output comes again, alone, to make sure of its name.\n");
	return ask(question, "What is lit? (such as 2b)");
}

static bool accept_place(struct wizard_state *state, int led, struct place place)
{
	struct led_set holders = state_leds(state, place);
	int count = led_set_count(&holders);
	char label[LABEL_SIZE];

	if (place.digit < 0 || place.digit >= state->line.num_digits)
		return refuse(state, "You counted %d digits, numbered from 1. %s",
			      state->line.num_digits, "\"digits N\" corrects the count.");

	place_label(state, place, label);
	if (!count) {
		remark(state, "Noted: %s.", label);
	} else if (!(place.parts & SEGMENT_PARTS) && !state->before_1_1) {
		if (count == MAX_MARK_LEDS)
			return refuse(state, "Such a mark can have %d outputs at most. %s",
				      MAX_MARK_LEDS, "Name this one as an icon.");
		remark(state, "Noted: one more piece of %s.", label);
	} else if (led_set_has(&state->displaced, led)) {
		/* The user has seen both LEDs twice, so both may really light this segment. */
		return refuse(state, "Only one output can be %s.\n%s", label,
			      "Name this one as an icon, or type \"skip\".");
	} else {
		led_set_add_all(&state->displaced, &holders);
		state_recheck(state, holders);
		remark(state, "You gave that answer for another output too. Here it is again.");
	}

	state_assign(state, led, place);
	if (place.parts & SEGMENT_PARTS)
		state->checks = 0;
	return true;
}

static bool accept_icon(struct wizard_state *state, int led, const char *name)
{
	int i = state_find_icon(state, name);

	if (!*name || (int)strlen(name) > state->max_name)
		return refuse(state, "An icon's name takes 1 to %d characters.", state->max_name);
	for (const char *c = name; *c; c++)
		if (!isprint((unsigned char)*c))
			return refuse(state, "Spell the name in plain ASCII, with no accents.");

	if (i >= 0) {
		remark(state, "Noted: one more piece of the icon \"%s\".\n%s", name,
		       "If this is a different icon, type undo, and give it another name.");
	} else if (state->num_icons == MAX_MAPPED_ICONS) {
		return refuse(state, "There is room for %d icons only. Type \"skip\".",
			      MAX_MAPPED_ICONS);
	} else {
		i = state->num_icons++;
		state->icon[i] = (struct named_icon){};
		snprintf(state->icon[i].name, NAME_SIZE, "%s", name);
		remark(state, "Noted: the icon \"%s\".", name);
	}
	led_set_add(&state->icon[i].leds, led);
	return true;
}

/* Whether @text looks like a mistyped answer, such as "2z", which must not become an icon. */
static bool looks_like_typo(const char *text)
{
	size_t numerals = strspn(text, "0123456789");
	const char *rest = text + numerals + strspn(text + numerals, " ");

	return is_yes(text) || strlen(text) < 2 || (numerals && strcspn(rest, " ,") <= 2);
}

/* Record that @led is the segment, mark or icon that @text names, or refuse the name. */
bool identify(struct wizard_state *state, int led, const char *text)
{
	struct place place;

	if (is_one_of(text, "skip")) {
		led_set_add(&state->skipped, led);
		return true;
	}
	if (after_word(text, "icon"))
		return accept_icon(state, led, after_word(text, "icon"));
	if (parse_place(state, text, &place))
		return accept_place(state, led, place);

	/* With no digit's number, "degree" is a good name for an icon. */
	place = (struct place){ 0, parse_parts(state, text) & ~BIT(PART_DEGREE) };
	if (place.parts && state->line.num_digits == 1)
		return accept_place(state, led, place);
	if (place.parts)
		return refuse(state, "Add the number of the digit, as in 2b or dot 2.");
	if (looks_like_typo(text))
		return refuse(state, "That is no segment of one digit. %s \"icon %s\".",
			      "For an icon of that name, type", *text ? text : "NAME");
	return accept_icon(state, led, text);
}

/* The LEDs found so far for the segment, mark or icon that @name names. */
struct led_set leds_named(const struct wizard_state *state, const char *name)
{
	const char *icon = after_word(name, "icon");
	struct place place;
	int i;

	if (!icon && parse_place(state, name, &place))
		return state_leds(state, place);
	i = state_find_icon(state, icon ?: name);
	return i < 0 ? (struct led_set){} : state->icon[i].leds;
}

/*
 * The wizard assumes that SEG pins select an LCD's digits, as they mostly do. Change to
 * COM pins if the SEG pin of @led turns out to have the same segment of two digits,
 * unless those are just the digits of two banks.
 */
static void reconsider_axis(struct wizard_state *state, int led)
{
	struct place held = state_place_of(state, led);

	if (!state->chip->lcd || state->tried || state->before_1_1 ||
	    !(held.parts & SEGMENT_PARTS))
		return;
	for (int grid = 0; grid < state->chip->grids; grid++) {
		struct place other = state_place_of(state, led_at(grid, led_seg(led)));

		if (other.parts == held.parts && other.digit != held.digit &&
		    abs(grid - led_grid(led)) != BANK_COMS)
			state->axis = AXIS_GRID;
	}
}

static bool answer_led(struct wizard_state *state, const struct question *question,
		       const char *text)
{
	int led = led_set_next(&question->lit, NO_LED);

	led_set_remove(&state->recheck, led);
	if (is_no(text)) {
		led_set_add(&state->dead, led);
		return true;
	}
	if (!identify(state, led, text))
		return false;
	led_set_add(&state->seen_alone, led);
	reconsider_axis(state, led);

	/*
	 * state->suspect promises that at least one of its LEDs lights something. This LED
	 * may have been that one, so empty the set. But keep it while the wizard still
	 * looks for a first segment of a digit, which this LED was not.
	 */
	if (led_set_has(&state->suspect, led) && !state_needs_first_digit(state))
		state->suspect = (struct led_set){};
	return true;
}

const struct step step_led = {
	.stage = STAGE_SEARCH,
	.prepare = prepare_led,
	.answer = answer_led,
	.help = "A dot, colon or degree sign belongs to the digit on its left. Name one that\n"
		"stands before the first digit as an icon, and a degree sign with its own C too.\n"
		"If the lower half of a colon can serve as a decimal point, call it a dot.\n"
		"Give each bar of a gauge a name of its own, such as bar1.\n"
		"\"icon 3d\" gives an icon a name that looks like a segment.\n"
		"\"skip\" leaves this output out.",
};
