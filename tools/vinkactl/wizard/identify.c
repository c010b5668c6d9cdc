// SPDX-License-Identifier: GPL-2.0-only
/* Asking what a single LED is. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/str.h"
#include "parse.h"
#include "pick.h"
#include "question.h"

static bool pose_led(const struct survey *survey, struct question *question)
{
	int led = pick_led(survey);

	if (led == NO_LED)
		return false;
	picture_add(&question->lit, led);
	question->figure = FIGURE_LEGEND;
	explain(question, "One output of the chip is on. Answer like this:\n");
	explain(question, "  2b       segment b of digit 2, counting from the left\n");
	explain(question, "  %s\n", survey_is_half(survey, 0) ?
		"1b 1c    the whole leading 1 (for its minus sign: 1g)" :
		"2b 2c    two segments that light together");
	explain(question, "  dot 2    the dot after digit 2 (for a colon: colon 2)\n");
	explain(question, "  usb      an icon or a piece of one; you choose its name\n");
	explain(question, "  nothing  the panel is dark\n");
	return ask(question, "What is lit? (such as 2b)");
}

static bool take_place(struct survey *survey, int led, struct place place)
{
	struct picture holders = survey_leds(survey, place);
	int count = picture_count(&holders);
	char label[LABEL_SIZE];

	if (place.digit < 0 || place.digit >= survey->line.num_digits)
		return refuse(survey, "You counted %d digits, numbered from 1. %s",
			      survey->line.num_digits, "\"digits N\" corrects the count.");

	place_label(survey, place, label);
	if (!count) {
		remark(survey, "Noted: %s.", label);
	} else if (!(place.parts & SEGMENT_PARTS) && !survey->old_answer) {
		if (count == MAX_MARK_LEDS)
			return refuse(survey, "A dot or colon can have %d outputs at most. %s",
				      MAX_MARK_LEDS, "Name this one as an icon.");
		remark(survey, "Noted: one more piece of %s.", label);
	} else if (picture_has(&survey->displaced, led)) {
		/* Both have had a second look, so there may really be two. */
		return refuse(survey, "Only one output can be %s.\n%s", label,
			      "Name this one as an icon, or type \"skip\".");
	} else {
		picture_add_all(&survey->displaced, &holders);
		survey_reopen(survey, holders);
		remark(survey, "You gave that answer for another output too. Here it is again.");
	}

	survey_place(survey, led, place);
	if (place.parts & SEGMENT_PARTS)
		survey->checks = 0;
	return true;
}

static bool take_icon(struct survey *survey, int led, const char *name)
{
	int i = survey_icon(survey, name);

	if (!*name || (int)strlen(name) > survey->max_name)
		return refuse(survey, "An icon's name takes 1 to %d characters.", survey->max_name);
	for (const char *c = name; *c; c++)
		if (!isprint((unsigned char)*c))
			return refuse(survey, "Spell the name in plain ASCII, with no accents.");

	if (i >= 0) {
		remark(survey, "Noted: one more piece of the icon \"%s\".\n%s", name,
		       "If this is a different icon, type undo, and give it another name.");
	} else if (survey->num_icons == MAX_MAPPED_ICONS) {
		return refuse(survey, "There is room for %d icons only. Type \"skip\".",
			      MAX_MAPPED_ICONS);
	} else {
		i = survey->num_icons++;
		survey->icon[i] = (struct named_icon){};
		snprintf(survey->icon[i].name, NAME_SIZE, "%s", name);
		remark(survey, "Noted: the icon \"%s\".", name);
	}
	picture_add(&survey->icon[i].leds, led);
	return true;
}

/* A slip of the finger must not quietly become an icon. */
static bool could_be_a_slip(const char *text)
{
	size_t numerals = strspn(text, "0123456789");
	const char *rest = text + numerals + strspn(text + numerals, " ");

	return is_yes(text) || strlen(text) < 2 || (numerals && strcspn(rest, " ,") <= 2);
}

/* Record what the user says that @led is, or refuse it. */
bool identify(struct survey *survey, int led, const char *text)
{
	struct place place;

	if (is_one_of(text, "skip")) {
		picture_add(&survey->skipped, led);
		return true;
	}
	if (after_word(text, "icon"))
		return take_icon(survey, led, after_word(text, "icon"));
	if (parse_place(survey, text, &place))
		return take_place(survey, led, place);

	place = (struct place){ 0, parse_parts(survey, text) };
	if (place.parts && survey->line.num_digits == 1)
		return take_place(survey, led, place);
	if (place.parts)
		return refuse(survey, "Add the number of the digit, as in 2b or dot 2.");
	if (could_be_a_slip(text))
		return refuse(survey, "That is no segment of one digit. %s \"icon %s\".",
			      "For an icon of that name, type", *text ? text : "NAME");
	return take_icon(survey, led, text);
}

/* The LEDs that a place or an icon has so far. */
struct picture leds_called(const struct survey *survey, const char *name)
{
	const char *icon = after_word(name, "icon");
	struct place place;
	int i;

	if (!icon && parse_place(survey, name, &place))
		return survey_leds(survey, place);
	i = survey_icon(survey, icon ?: name);
	return i < 0 ? (struct picture){} : survey->icon[i].leds;
}

/*
 * An LCD's digit is taken to lie along SEG lines, as it mostly does. But if one
 * line has the same segment of two digits, each digit has a COM line instead.
 */
static void reconsider_axis(struct survey *survey, int led)
{
	struct place role = survey_role(survey, led);

	if (!survey->chip->lcd || survey->tried || survey->old_answer ||
	    !(role.parts & SEGMENT_PARTS))
		return;
	for (int grid = 0; grid < survey->chip->grids; grid++) {
		struct place other = survey_role(survey, led_at(grid, led_seg(led)));

		if (other.parts == role.parts && other.digit != role.digit)
			survey->axis = AXIS_GRID;
	}
}

static bool answer_led(struct survey *survey, const struct question *question, const char *text)
{
	int led = picture_next(&question->lit, NO_LED);

	picture_remove(&survey->again, led);
	if (is_no(text)) {
		picture_add(&survey->dead, led);
		return true;
	}
	if (!identify(survey, led, text))
		return false;
	picture_add(&survey->seen_alone, led);
	reconsider_axis(survey, led);

	/* It may be all that the suspects had to show, unless they are to show a digit. */
	if (picture_has(&survey->suspect, led) && !survey_seeks_first_digit(survey))
		survey->suspect = (struct picture){};
	return true;
}

const struct step step_led = {
	.stage = STAGE_SEARCH,
	.pose = pose_led,
	.answer = answer_led,
	.help = "A dot or colon belongs to the digit on its left. Name one that stands before\n"
		"the first digit as an icon. If the lower half of a colon can serve as a decimal\n"
		"point, call it a dot. Give each bar of a gauge a name of its own, such as bar1.\n"
		"\"icon 3d\" gives an icon a name that looks like a segment.\n"
		"\"skip\" leaves this output out.",
};
