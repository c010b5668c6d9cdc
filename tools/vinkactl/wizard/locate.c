// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding marks and icons all at once. The user lists them, and each question
 * then halves the LEDs that every one of them can be. So seven questions are
 * enough for 128 outputs, however many things there are and wherever they are.
 *
 * That finds one LED of each. A thing that has more stays in sight, and is
 * listed again. It is then sought alone, since its other LEDs would light with
 * the other things' halves and mislead; for the same reason, the LED that it
 * got the first time gets a second look.
 */
#include <stdio.h>
#include <string.h>

#include "base/str.h"
#include "glyph.h"
#include "parse.h"
#include "question.h"

/* A list of more rows than this runs across the screen. */
#define LIST_HEIGHT	6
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

/* Look for @name among @where, and first beside the LEDs in @near. */
static void seek(struct survey *survey, const char *name, const struct picture *where,
		 const struct picture *near)
{
	struct sought *sought = &survey->sought[survey->num_sought++];
	struct picture beside = *near;

	*sought = (struct sought){ .further = picture_count(near), .where = *where };
	snprintf(sought->name, sizeof(sought->name), "%s", name);

	for_each_led_in(near) {
		for (int step = -1; step <= 1; step += 2) {
			picture_add(&beside, led_at(led_grid(led) + step, led_seg(led)));
			picture_add(&beside, led_at(led_grid(led), led_seg(led) + step));
		}
	}
	for_each_led_in(where)
		if (picture_has(&beside, led))
			picture_add(&sought->probe, led);
	if (!picture_count(&sought->probe) || picture_has_all(&sought->probe, where))
		sought->probe = first_half(where);
}

/* A bit for each of the things that the next question is about. */
static uint32_t in_question(const struct survey *survey)
{
	uint32_t together = 0, open = 0;

	for (int i = 0; i < survey->num_sought; i++) {
		if (!survey->sought[i].further)
			together |= BIT(i);
		if (picture_count(&survey->sought[i].where) > 1)
			open |= BIT(i);
	}
	return open & together ? together : open & -open;
}

/* Segments of one digit may turn out to have one LED, and so may a dot and its colon. */
static bool share(struct survey *survey, int led, const char *name)
{
	struct place place, role = survey_role(survey, led);

	if (survey->old_answer || !role.parts || !parse_place(survey, name, &place) ||
	    place.digit != role.digit ||
	    !(place.parts & SEGMENT_PARTS) != !(role.parts & SEGMENT_PARTS))
		return false;
	place.parts = place.parts & SEGMENT_PARTS ? place.parts | role.parts : BIT(PART_DOT);
	survey_place(survey, led, place);
	return true;
}

static void place_when_located(struct survey *survey)
{
	if (in_question(survey))
		return;

	/* One that a wrong answer misplaced shows up again among the LEDs with no name. */
	for (int i = 0; i < survey->num_sought; i++) {
		int led = picture_next(&survey->sought[i].where, NO_LED);

		if (share(survey, led, survey->sought[i].name))
			continue;
		survey_release(survey, led);
		picture_remove(&survey->dead, led);
		identify(survey, led, survey->sought[i].name);
	}
	survey->num_sought = 0;
	remark(survey, "Found.");
}

static const char *label_of(const struct survey *survey, const char *name, char *label)
{
	struct place place;

	if (!after_word(name, "icon") && parse_place(survey, name, &place))
		return place_label(survey, place, label);
	snprintf(label, LABEL_SIZE, "%s", after_word(name, "icon") ?: name);
	return label;
}

static bool is_sought(const struct survey *survey, const char *name)
{
	char label[LABEL_SIZE], other[LABEL_SIZE];

	label_of(survey, name, label);
	for (int i = 0; i < survey->num_sought; i++)
		if (!strcmp(label, label_of(survey, survey->sought[i].name, other)))
			return true;
	return false;
}

/* Start to look, among @where, for the things in a list such as "2:, usb". */
bool locate(struct survey *survey, const struct picture *where, const char *list)
{
	struct survey rehearsal = *survey;
	int led = NO_LED;

	for (size_t len; *list; list += len + strspn(list + len, ", ")) {
		char buf[sizeof(survey->sought->name)];
		struct picture had, doubted;
		struct place place;
		const char *name;

		len = strcspn(list, ",");
		snprintf(buf, sizeof(buf), "%.*s", (int)len, list);
		name = trim(buf);
		had = leds_called(survey, name);

		if (survey->old_answer && picture_count(&had)) {
			survey_reopen(survey, had);
			survey->num_sought = 0;
			return true;
		}
		if (!survey->old_answer && is_sought(survey, name))
			return refuse(survey, "\"%s\" is in the list twice.", name);

		/* A segment has one LED, so the one that it had is wrong. */
		doubted = had;
		if (parse_place(survey, name, &place) && place.parts & SEGMENT_PARTS)
			had = (struct picture){};
		else
			picture_remove_all(&doubted, &survey->seen_alone);
		survey_reopen(survey, doubted);
		survey_reopen(&rehearsal, doubted);

		led = picture_next(where, led);
		if (led == NO_LED || survey->num_sought == MAX_SOUGHT)
			return refuse(survey, "List fewer, or type \"one by one\".");
		if (!identify(&rehearsal, led, name))
			return refuse(survey, "%s: %s", name, rehearsal.remark);
		seek(survey, name, where, &had);
	}
	survey->listed = true;
	place_when_located(survey);
	return true;
}

/* Start to look for what the half digit's 1 lacks. Both of its segments may be one LED. */
void locate_half_digit(struct survey *survey)
{
	struct place one = { 0, glyph_segments(&survey->line, '1') };
	struct picture where = survey_unknown(survey), own = survey_leds(survey, one);

	picture_add_all(&where, &survey->dead);
	picture_add_all(&where, &own);
	survey->half_sought = true;

	for (int seg = 0; seg < survey->line.num_segments; seg++) {
		char name[8];

		snprintf(name, sizeof(name), "1%s", survey->line.stroke[seg].name);
		if (one.parts & BIT(seg) && !survey_has(survey, 0, seg))
			seek(survey, name, &where, &own);
	}
	if (survey->num_sought)
		place_when_located(survey);
}

static bool pose_locate(const struct survey *survey, struct question *question)
{
	uint32_t asked = in_question(survey);
	int column = 0, number = 0;
	char label[LABEL_SIZE];

	if (!asked)
		return false;

	explain(question, "Some outputs are on, to narrow down the search. Look only for");
	for (int i = 0; i < survey->num_sought; i++) {
		int width;

		if (!(asked & BIT(i)))
			continue;
		picture_add_all(&question->lit, &survey->sought[i].probe);
		label_of(survey, survey->sought[i].name, label);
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

static bool answer_locate(struct survey *survey, const struct question *question, const char *text)
{
	uint32_t asked = in_question(survey);
	int count = __builtin_popcount(asked);
	uint32_t lit = count == 1 && is_yes(text) ? 1 : parse_numbers(text, count);

	if (!lit && !is_no(text))
		return refuse(survey, count == 1 ? "Type y or n." :
			      "Type the numbers in brackets of those that are lit, or none.");

	for (int i = 0; i < survey->num_sought; i++) {
		struct sought *sought = &survey->sought[i];

		if (!(asked & BIT(i)))
			continue;
		if (lit & 1 && picture_count(&sought->probe))
			sought->where = sought->probe;
		else
			picture_remove_all(&sought->where, &sought->probe);
		sought->probe = first_half(&sought->where);
		lit >>= 1;
	}
	place_when_located(survey);
	return true;
}

const struct step step_locate = {
	.stage = STAGE_SEARCH,
	.pose = pose_locate,
	.answer = answer_locate,
	.help = "Each answer halves the outputs that a thing can be on, so a few such questions\n"
		"find them all. Ignore whatever else is lit. \"all\" is an answer too.",
};
