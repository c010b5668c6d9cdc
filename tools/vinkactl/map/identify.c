// SPDX-License-Identifier: GPL-2.0-only
/* Asking what a single LED is. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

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
	explain(question, "One LED is on. Digits count from 1 at the left. Type\n");
	explain(question, "  2a        for segment a of digit 2\n");
	explain(question, "  2. or 2:  for the dot or the colon after digit 2\n");
	explain(question, "  a name    for an icon, such as usb\n");
	explain(question, "  n         if nothing is lit\n");
	return ask(question, "What is lit?");
}

static bool take_part(struct survey *survey, int led, int digit, int part)
{
	const char *name = panel_part_name(&survey->panel, part);
	int holder;

	if (digit < 0 || digit >= survey->panel.num_digits)
		return refuse(survey, "You counted %d digits, numbered from 1. %s",
			      survey->panel.num_digits, "\"digits N\" corrects the count.");

	holder = survey->panel.digit[digit][part];
	if (holder == NO_LED) {
		remark(survey, "Noted: digit %d, %s%s.", digit + 1,
		       part < PART_DOT ? "segment " : "", name);
	} else if (picture_has(&survey->displaced, led)) {
		/* Both have had a second look, so there may really be two. */
		return refuse(survey, "Only one LED can be %s of digit %d. %s", name, digit + 1,
			      "Name this one as an icon, or type \"skip\".");
	} else {
		picture_add(&survey->displaced, holder);
		remark(survey, "Another LED was %s of digit %d too. Here is that one again.", name,
		       digit + 1);
	}

	survey_place(survey, led, digit, part);
	if (part < PART_DOT)
		survey->checks = 0;
	return true;
}

static bool take_icon(struct survey *survey, int led, const char *name)
{
	struct icon *icon = &survey->panel.icon[survey->panel.num_icons];

	if (!*name || (int)strlen(name) > survey->max_name)
		return refuse(survey, "An icon's name takes 1 to %d characters.", survey->max_name);
	for (const char *c = name; *c; c++)
		if (!isprint((unsigned char)*c))
			return refuse(survey, "Device tree strings are plain ASCII: spell it so.");
	if (survey_icon(survey, name) != NO_LED)
		return refuse(survey, "Another icon is called \"%s\". Choose a different name.",
			      name);

	survey->panel.num_icons++;
	icon->led = led;
	snprintf(icon->name, sizeof(icon->name), "%s", name);
	remark(survey, "Noted: the icon \"%s\".", name);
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
	int digit, part;

	if (is_one_of(text, "skip")) {
		picture_add(&survey->skipped, led);
		return true;
	}
	if (after_word(text, "icon"))
		return take_icon(survey, led, after_word(text, "icon"));
	if (parse_place(&survey->panel, text, &digit, &part))
		return take_part(survey, led, digit, part);

	part = parse_part(&survey->panel, text);
	if (part >= 0 && survey->panel.num_digits == 1)
		return take_part(survey, led, 0, part);
	if (part >= 0)
		return refuse(survey, "Of which digit? Put its number first, as in 2%s.", text);
	if (could_be_a_slip(text))
		return refuse(survey, "That is no segment in the drawing. %s \"icon %s\".",
			      "For an icon of that name, type", *text ? text : "NAME");
	return take_icon(survey, led, text);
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

	/* It may be all that the suspects had to show, unless they are to show a digit. */
	if (picture_has(&survey->suspect, led) && !survey_seeks_first_digit(survey))
		survey->suspect = (struct picture){};
	return true;
}

const struct step step_led = {
	.pose = pose_led,
	.answer = answer_led,
	.help = "If segments light together, give one of them. \"skip\" leaves this LED out.\n"
		"\"icon NAME\" allows any name, such as 3d. A mark belongs to the digit on its left;\n"
		"name one before the first digit as an icon.",
};
