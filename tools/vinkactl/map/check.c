// SPDX-License-Identifier: GPL-2.0-only
/* Checking the result against the panel, and correcting it. */
#include <string.h>

#include "glyph.h"
#include "parse.h"
#include "question.h"

/* Each segment is lit in a different choice of these, so any mix-up spoils one of them. */
static const char *test_glyphs(const struct panel *panel)
{
	return panel->num_segments == 7 ? "4Fo" : "4FoKTXY";
}

static bool pose_check(const struct survey *survey, struct question *question)
{
	const struct panel *panel = &survey->panel;
	const char *glyphs = test_glyphs(panel);

	if (!panel->num_digits || !glyphs[survey->checks])
		return false;
	for (int digit = 0; digit < panel->num_digits; digit++)
		glyph_draw(&question->lit, panel->digit[digit], panel->num_segments,
			   glyphs[survey->checks]);
	question->figure = FIGURE_PANEL;
	explain(question, "Check %d of %zu.\n", survey->checks + 1, strlen(glyphs));
	return ask(question, "Do the digits look like this? (y, or the numbers of the wrong ones)");
}

static void forget_digits(struct survey *survey, uint32_t digits)
{
	/* Copies of a wrong digit deserve another guess. Wrong copies of a right one do not. */
	uint32_t copies = digits & ~survey->guessed ? survey->guessed : 0;

	for (int digit = 0; digit < survey->panel.num_digits; digit++)
		if (digits & BIT(digit))
			survey_forget_digit(survey, digit, !(copies & BIT(digit)));
	survey->tried = 0;
	remark(survey, "Those segments will be asked about again.");
}

static bool answer_check(struct survey *survey, const struct question *question, const char *text)
{
	uint32_t wrong = parse_numbers(text, survey->panel.num_digits);

	if (is_yes(text))
		survey->checks++;
	else if (wrong)
		forget_digits(survey, wrong);
	else
		return refuse(survey, "Type y, the wrong digits (as in \"2 4\"), or \"all\".");
	return true;
}

const struct step step_check = {
	.pose = pose_check,
	.answer = answer_check,
	.help = "Digits count from 1 at the left. One segment too few or too many is wrong.",
};

/* Ask again about some digits, a part of one, an icon or the keys. */
bool ask_again(struct survey *survey, const char *what)
{
	const struct panel *panel = &survey->panel;
	int led = survey_icon(survey, after_word(what, "icon") ?: what);
	int digit, part;

	if (!after_word(what, "icon") && parse_place(panel, what, &digit, &part) &&
	    panel_has(panel, digit, part))
		led = panel->digit[digit][part];

	if (led != NO_LED)
		survey_reopen(survey, led);
	else if (parse_numbers(what, panel->num_digits))
		forget_digits(survey, parse_numbers(what, panel->num_digits));
	else if (is_one_of(what, "keys") && survey->has_keys)
		survey->keys_done = false;
	else
		return refuse(survey, "Say what to ask again: a digit (redo 2), %s",
			      "a part (redo 2a, redo 2:),\nan icon (redo usb) or \"redo keys\".");
	return true;
}

static void explain_gaps(const struct survey *survey, struct question *question)
{
	const struct panel *panel = &survey->panel;
	int missing = 0;

	for (int digit = 0; digit < panel->num_digits; digit++)
		missing += panel->num_segments - survey_segments(survey, digit);
	if (!missing)
		return;
	explain(question, "Segments not found: %d. They are left out.\n", missing);
	if (survey->chip->shared_pins)
		explain(question, "If the panel has them, they may be on SEG12 to SEG14: %s\n",
			"load the chip's\noverlay with grids=4 (or 5, or 6) and start again.");
}

static bool pose_review(const struct survey *survey, struct question *question)
{
	const struct panel *panel = &survey->panel;

	question->lit = survey_known(survey);
	for (int digit = 0; digit < panel->num_digits; digit++) {
		for (int seg = 0; seg < panel->num_segments; seg++)
			picture_remove(&question->lit, panel->digit[digit][seg]);
		glyph_draw(&question->lit, panel->digit[digit], panel->num_segments,
			   DIGIT_LABELS[digit]);
	}
	question->figure = FIGURE_PANEL;

	explain_gaps(survey, question);
	for (int i = 0; i < survey->num_keys; i++)
		explain(question, "%s%s%s", i % 4 ? " " : "Keys: ", key_name(survey->key[i].code),
			i % 4 == 3 || i + 1 == survey->num_keys ? "\n" : "");
	return ask(question, "That is the whole panel. Write the overlay? (y, or redo ...)");
}

static bool answer_review(struct survey *survey, const struct question *question, const char *text)
{
	if (!is_yes(text))
		return ask_again(survey, text);
	if (!picture_count(&question->lit) && !survey->num_keys)
		return refuse(survey, "Nothing was found, so there is nothing to write. %s",
			      "Type q, and check the\npanel's power and the pins in the overlay.");
	survey->done = true;
	return true;
}

const struct step step_review = {
	.pose = pose_review,
	.answer = answer_review,
	.help = "The digits are numbered, and every mark and icon is on.",
};
