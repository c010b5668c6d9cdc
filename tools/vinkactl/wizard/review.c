// SPDX-License-Identifier: GPL-2.0-only
/* Showing the result, and correcting it. */
#include "base/str.h"
#include "glyph.h"
#include "parse.h"
#include "question.h"

/* Ask again about some digits, a part of one, an icon or the keys. */
bool ask_again(struct survey *survey, const char *what)
{
	uint32_t digits = parse_numbers(what, survey->line.num_digits);
	struct picture leds = leds_called(survey, what);
	int icon = survey_icon(survey, what);

	/* An icon may be named like a segment that is not there. */
	if (!picture_count(&leds) && icon >= 0 && !after_word(what, "icon"))
		leds = survey->icon[icon].leds;

	if (picture_count(&leds))
		survey_reopen(survey, leds);
	else if (digits)
		forget_digits(survey, digits);
	else if (is_one_of(what, "keys") && survey->keypad)
		survey->keys_done = false;
	else if (is_one_of(what, "missing"))
		survey->swept = false;
	else
		return refuse(survey, "Name a digit (2), a part of one (2b, colon 2), %s",
			      "an icon (usb), \"keys\",\nor \"missing\" for something not found.");
	return true;
}

static void explain_gaps(const struct survey *survey, struct question *question)
{
	const struct line *line = &survey->line;
	struct picture first = survey_leds(survey, (struct place){ 0, SEGMENT_PARTS });
	struct picture one = {};
	int missing = 0;

	for (int digit = 0; digit < line->num_digits; digit++)
		if (!survey_is_half(survey, digit))
			missing += line->num_segments - survey_segments(survey, digit);
	if (!missing)
		return;
	explain(question, "Segments that were not found, and are left out: %d.\n", missing);

	glyph_draw(&one, line, line->digit[0].segment, '1');
	glyph_draw(&one, line, line->digit[0].segment, '-');
	if (line->num_digits > 1 && !survey_is_half(survey, 0) && picture_count(&first) &&
	    picture_has_all(&one, &first))
		explain(question, "If the leftmost digit is only a 1, type \"digits %d.5\".\n",
			line->num_digits - 1);
	else if (survey->chip->shared_pins && survey->chip->grids > survey->chip->min_grids)
		explain(question, "%s\n%s grids=%d, and start again.\n",
			"If the panel has them, they may be on pins that now serve as grids.",
			"Then add the chip with fewer, down to", survey->chip->min_grids);
}

static void show_result(const struct survey *survey, struct question *question)
{
	const struct line *line = &survey->line;

	question->lit = survey_known(survey);
	for (int digit = 0; digit < line->num_digits; digit++) {
		struct picture leds = survey_leds(survey, (struct place){ digit, SEGMENT_PARTS });

		picture_remove_all(&question->lit, &leds);
		glyph_draw(&question->lit, line, line->digit[digit].segment, DIGIT_LABELS[digit]);
	}
}

static bool pose_review(const struct survey *survey, struct question *question)
{
	show_result(survey, question);
	question->figure = FIGURE_PANEL;

	for (int i = 0; i < survey->num_keys; i++)
		explain(question, "%s%s%s", i % 4 ? " " : "Keys: ", key_name(survey->key[i].code),
			i % 4 == 3 || i + 1 == survey->num_keys ? "\n" : "");
	explain(question, "This is all that was found. The digits count up from the left.\n");
	explain_gaps(survey, question);
	return ask(question, "Is that your panel? (y or n)");
}

static bool answer_review(struct survey *survey, const struct question *question, const char *text)
{
	survey->objection = is_no(text) && !survey->old_answer;
	if (survey->objection)
		return true;
	if (!is_yes(text))
		return ask_again(survey, text) || yes_or_no(survey, text);
	if (!picture_count(&question->lit) && !survey->num_keys)
		return refuse(survey, "Nothing was found, so there is nothing to write.\n%s",
			      "Type quit, and run \"vinkactl doctor\".");
	survey->done = true;
	return true;
}

const struct step step_review = {
	.stage = STAGE_RESULT,
	.pose = pose_review,
	.answer = answer_review,
	.help = "After y, the wizard writes the panel's description to a file.\n"
		"After n, it asks what is wrong.",
};

static bool pose_wrong_part(const struct survey *survey, struct question *question)
{
	if (!survey->objection)
		return false;
	show_result(survey, question);
	explain(question, "Name one thing, and it will be asked about again:\n");
	explain(question, "  2        digit 2, counting from the left\n");
	explain(question, "  colon 2  the colon after it (or dot 2, or a segment such as 2b)\n");
	explain(question, "  usb      an icon, by the name that you gave it\n");
	explain(question, "  missing  something on the panel is not in the drawing\n");
	if (survey->keypad)
		explain(question, "  keys     a key is missing, or has the wrong name\n");
	return ask(question, "What is wrong? (such as 2, or nothing)");
}

static bool answer_wrong_part(struct survey *survey, const struct question *question,
			      const char *text)
{
	return is_no(text) || ask_again(survey, text);
}

const struct step step_wrong_part = {
	.stage = STAGE_RESULT,
	.pose = pose_wrong_part,
	.answer = answer_wrong_part,
	.help = "You can correct one thing after another.",
};
