// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling the user which stage this is, and about how much is left. The estimate
 * is for a panel whose digits are wired alike, and for answers that are right.
 */
#include <stdio.h>
#include <string.h>

#include "glyph.h"
#include "pick.h"
#include "progress.h"

static const char * const stage_names[NUM_STAGES] = {
	[STAGE_KIND] = "the kind of panel",
	[STAGE_DIGITS] = "the digits",
	[STAGE_EXTRAS] = "dots, colons and icons",
	[STAGE_CHECK] = "checking",
	[STAGE_KEYS] = "the keys",
	[STAGE_RESULT] = "the result",
};

/* The questions that it takes to find one LED in @set. */
static int halvings(const struct picture *set)
{
	int count = picture_count(set);

	return count > 1 ? 32 - __builtin_clz(count - 1) : 0;
}

static int left_of_kind(const struct survey *survey)
{
	int digits = survey->counted ? survey->line.num_digits : 2;

	return !survey->counted + (digits > 1 && !survey->half_known) + (digits && !survey->typed);
}

static int left_of_digits(const struct survey *survey)
{
	const struct line *line = &survey->line;
	struct picture unknown = survey_unknown(survey);
	bool unseen = false;
	int left = 0;

	/* The first digit has to be hit upon, and then each of its segments is named. */
	if (!survey->counted || (survey_seeks_first_digit(survey) && !survey->swept))
		left += 4 + line->num_segments;

	for (int digit = 0; digit < line->num_digits; digit++) {
		int found = survey_segments(survey, digit);

		if (pick_for_digit(survey, digit) != NO_LED)
			left += line->num_segments - found;
		if (!survey_is_half(survey, digit))
			unseen |= !found && !survey->swept;
		else if (found < 2 && !survey->swept)
			left += survey->half_sought ? !!survey->num_sought : halvings(&unknown);
	}
	return left + unseen;
}

static int left_of_extras(const struct survey *survey)
{
	struct picture unknown = survey_unknown(survey);
	int together = 0, alone = 0;

	for (int i = 0; i < survey->num_sought; i++) {
		int count = halvings(&survey->sought[i].where);

		if (survey->sought[i].further)
			alone += count;
		else if (count > together)
			together = count;
	}
	if (survey->num_sought)
		return together + alone + 1;
	if (survey->swept || !picture_count(&unknown))
		return 0;
	return survey->listed && !survey->one_by_one ? 1 : halvings(&unknown) + 2;
}

static int questions_left(const struct survey *survey)
{
	int left = left_of_kind(survey) + left_of_digits(survey) + left_of_extras(survey) +
		   picture_count(&survey->again) + 1;

	if (!survey->counted || survey->line.num_digits)
		left += strlen(kind_of(survey->line.num_segments)->tests) - survey->checks;
	return left > 10 ? (left + 2) / 5 * 5 : left;
}

static enum stage stage_of(const struct survey *survey, const struct question *question)
{
	if (question->step->stage != STAGE_SEARCH)
		return question->step->stage;
	return left_of_digits(survey) ? STAGE_DIGITS : STAGE_EXTRAS;
}

void progress_print(const struct survey *survey, const struct question *question)
{
	enum stage stage = stage_of(survey, question);
	int left = questions_left(survey);

	printf("Stage %d of %d: %s. ", stage + (survey->keypad || stage < STAGE_KEYS),
	       NUM_STAGES - !survey->keypad, stage_names[stage]);
	if (stage == STAGE_RESULT)
		puts("Nearly done.");
	else if (stage == STAGE_KEYS)
		puts("Each key takes a press and a name.");
	else
		printf("About %d questions left%s.\n", left < 2 ? 2 : left,
		       survey->keypad && !survey->keys_done ? ", then the keys" : "");
}
