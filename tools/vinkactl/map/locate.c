// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding marks and icons all at once. The user lists them, and each question
 * then halves the LEDs that every one of them can be. So seven questions are
 * enough, however many there are and wherever they are wired.
 */
#include <stdio.h>
#include <string.h>

#include "parse.h"
#include "question.h"

#define LIST_WIDTH	78

static struct picture first_half(const struct picture *set)
{
	int left = picture_count(set) / 2;
	struct picture half = {};

	for_each_led_in(set)
		if (left-- > 0)
			picture_add(&half, led);
	return half;
}

static void place_when_located(struct survey *survey)
{
	for (int i = 0; i < survey->num_sought; i++)
		if (picture_count(&survey->sought[i].where) > 1)
			return;

	/* One that a wrong answer misplaced shows up again among the LEDs with no name. */
	for (int i = 0; i < survey->num_sought; i++) {
		int led = picture_next(&survey->sought[i].where, NO_LED);

		survey_release(survey, led);
		picture_remove(&survey->dead, led);
		identify(survey, led, survey->sought[i].name);
	}
	survey->num_sought = 0;
	remark(survey, "Those are found.");
}

static int led_called(const struct survey *survey, const char *name)
{
	int digit, part;

	if (after_word(name, "icon"))
		return survey_icon(survey, after_word(name, "icon"));
	if (!parse_place(&survey->panel, name, &digit, &part))
		return survey_icon(survey, name);
	return panel_has(&survey->panel, digit, part) ? survey->panel.digit[digit][part] : NO_LED;
}

/* Start to look, among @where, for the things in a list such as "2:, usb". */
bool locate(struct survey *survey, const struct picture *where, const char *list)
{
	struct survey rehearsal = *survey;
	int led = NO_LED;

	for (size_t len; *list; list += len + strspn(list + len, ", ")) {
		struct sought *sought = &survey->sought[survey->num_sought];
		char buf[sizeof(sought->name)];
		const char *name;

		len = strcspn(list, ",");
		snprintf(buf, sizeof(buf), "%.*s", (int)len, list);
		name = trim(buf);

		if (led_called(survey, name) != NO_LED) {
			survey_reopen(survey, led_called(survey, name));
			survey->num_sought = 0;
			remark(survey, "%s has an LED already: here it is again.\n%s", name,
			       "If it really has two, answer y next time, to name the second.");
			return true;
		}

		led = picture_next(where, led);
		if (led == NO_LED || survey->num_sought == MAX_SOUGHT)
			return refuse(survey, "That is too many. List fewer, or type y.");
		if (!identify(&rehearsal, led, name))
			return refuse(survey, "%s: %s", name, rehearsal.remark);

		snprintf(sought->name, sizeof(sought->name), "%s", name);
		sought->where = *where;
		survey->num_sought++;
	}
	place_when_located(survey);
	return true;
}

static bool pose_locate(const struct survey *survey, struct question *question)
{
	int column = 0;

	explain(question, "The panel has changed. Look for:\n");
	for (int i = 0; i < survey->num_sought; i++) {
		const struct sought *sought = &survey->sought[i];
		struct picture half = first_half(&sought->where);
		int width = snprintf(NULL, 0, "  (%d) %s", i + 1, sought->name);

		for_each_led_in(&half)
			picture_add(&question->lit, led);

		if (column && column + width > LIST_WIDTH) {
			explain(question, "\n");
			column = 0;
		}
		explain(question, "  (%d) %s", i + 1, sought->name);
		column += width;
	}
	explain(question, "\n");
	return survey->num_sought &&
	       ask(question, "Which of these are lit now? (as in 1 3; all; n)");
}

static bool answer_locate(struct survey *survey, const struct question *question, const char *text)
{
	bool only = survey->num_sought == 1 && is_yes(text);
	uint32_t lit = only ? 1 : parse_numbers(text, survey->num_sought);

	if (!lit && !is_no(text))
		return refuse(survey, "Type the numbers in brackets of those that are lit, or n.");

	for (int i = 0; i < survey->num_sought; i++) {
		struct picture *where = &survey->sought[i].where;
		struct picture half = first_half(where);

		if (lit & BIT(i) && picture_count(&half))
			*where = half;
		else
			for_each_led_in(&half)
				picture_remove(where, led);
	}
	place_when_located(survey);
	return true;
}

const struct step step_locate = {
	.pose = pose_locate,
	.answer = answer_locate,
	.help = "Ignore what is not in the list. Seven such questions at most find them all.",
};
