// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guessing digits from a known one. Digits are nearly always wired alike, some
 * lines apart. So every copy that could exist shows a character of its own, and
 * what the panel then reads tells which copies are real and in what order.
 */
#include <ctype.h>
#include <string.h>

#include "glyph.h"
#include "parse.h"
#include "pick.h"
#include "question.h"

#define NUM_LABELS	((int)sizeof(DIGIT_LABELS) - 1)

/* What the user may type for a blank or odd digit */
#define ODD		"_?-"

/**
 * struct guess - the copies on show
 * @model: the digit that is copied
 * @first_line: its first line
 * @open: a bit for each digit that is looked for
 * @known: a bit for each digit that shows its own label
 * @shown: a bit for each label that a copy shows
 * @shift: how many lines from the model each label's copy is
 * @used: the LEDs of the copies
 */
struct guess {
	int model;
	int first_line;
	uint32_t open;
	uint32_t known;
	uint32_t shown;
	int shift[NUM_LABELS];
	struct picture used;
};

static int shifted(const struct survey *survey, int led, int shift)
{
	if (led == NO_LED)
		return NO_LED;
	return led_on(survey, line_of(survey, led) + shift, cross_of(survey, led));
}

/* The fullest finished digit that has the segments to show numerals, or -1. */
static int find_model(const struct survey *survey)
{
	int model = -1, most = 0;

	for (int digit = 0; digit < survey->line.num_digits; digit++) {
		bool fit = pick_for_digit(survey, digit) == NO_LED;

		for (int seg = 0; seg < kind_of(survey->line.num_segments)->num_plain; seg++)
			fit = fit && survey_has(survey, digit, seg);
		if (fit && survey_segments(survey, digit) > most) {
			most = survey_segments(survey, digit);
			model = digit;
		}
	}
	return model;
}

static bool can_copy(const struct survey *survey, const struct guess *guess, int shift)
{
	struct picture unknown = survey_unknown(survey);
	int line = guess->first_line + shift;

	if (line < 0 || line >= MAX_SEGS || survey->tried & BIT(line))
		return false;

	for (int seg = 0; seg < survey->line.num_segments; seg++) {
		int led = shifted(survey, survey->line.digit[guess->model].segment[seg], shift);
		struct place role;

		if (!survey_has(survey, guess->model, seg))
			continue;
		if (led == NO_LED || picture_has(&guess->used, led))
			return false;
		role = survey_role(survey, led);
		if (!picture_has(&unknown, led) &&
		    !(role.parts & BIT(seg) && guess->open & BIT(role.digit)))
			return false;
	}
	return true;
}

static void add_copy(const struct survey *survey, struct guess *guess, int label, int shift)
{
	if (label >= NUM_LABELS || !can_copy(survey, guess, shift))
		return;
	guess->shown |= BIT(label);
	guess->shift[label] = shift;
	for (int seg = 0; seg < survey->line.num_segments; seg++)
		picture_add(&guess->used,
			    shifted(survey, survey->line.digit[guess->model].segment[seg], shift));
}

/* If the digits are @stride lines apart, each gets its own label, and the answer is yes. */
static struct guess in_order(const struct survey *survey, struct guess guess, int stride)
{
	for (int digit = 0; digit < survey->line.num_digits; digit++)
		if (guess.open & BIT(digit))
			add_copy(survey, &guess, digit, (digit - guess.model) * stride);
	return guess;
}

static int free_label(const struct guess *guess)
{
	return __builtin_ctz(~(guess->known | guess->shown));
}

static bool make_guess(const struct survey *survey, struct guess *guess)
{
	struct guess forward, backward;
	uint32_t lines;
	int span;

	*guess = (struct guess){ .model = find_model(survey) };
	if (guess->model < 0)
		return false;

	for (int digit = survey_is_half(survey, 0); digit < survey->line.num_digits; digit++) {
		if (survey_segments(survey, digit) == survey_segments(survey, guess->model))
			guess->known |= BIT(digit);
		else if (!((survey->no_guess | survey->guessed) & BIT(digit)))
			guess->open |= BIT(digit);
	}
	if (!guess->open)
		return false;

	lines = digit_lines(survey, guess->model);
	guess->first_line = __builtin_ctz(lines);
	span = 32 - __builtin_clz(lines) - guess->first_line;

	forward = in_order(survey, *guess, span);
	backward = in_order(survey, *guess, -span);
	*guess = __builtin_popcount(backward.shown) > __builtin_popcount(forward.shown) ?
		 backward : forward;

	/* Copies in step with the model go first; those that they overlap wait for a next round. */
	for (int shift = -MAX_SEGS; shift < MAX_SEGS; shift++)
		if (shift % span == 0)
			add_copy(survey, guess, free_label(guess), shift);
	for (int shift = -MAX_SEGS; shift < MAX_SEGS; shift++)
		add_copy(survey, guess, free_label(guess), shift);
	return guess->shown;
}

static void expected_reading(const struct survey *survey, const struct guess *guess, char *text)
{
	for (int digit = 0; digit < survey->line.num_digits; digit++)
		*text++ = (guess->known | guess->shown) & BIT(digit) ? DIGIT_LABELS[digit] : '_';
	*text = '\0';
}

static bool pose_digits(const struct survey *survey, struct question *question)
{
	const struct line *line = &survey->line;
	bool half = survey_is_half(survey, 0);
	char expected[NUM_LABELS + 1];
	struct guess guess;

	if (!make_guess(survey, &guess))
		return false;

	for (int label = 0; label < NUM_LABELS; label++) {
		int leds[PART_DOT];

		for (int seg = 0; seg < line->num_segments; seg++)
			leds[seg] = guess.shown & BIT(label) ?
				    shifted(survey, line->digit[guess.model].segment[seg],
					    guess.shift[label]) :
				    line->digit[label].segment[seg];
		if ((guess.known | guess.shown) & BIT(label))
			glyph_draw(&question->lit, line, leds, DIGIT_LABELS[label]);
	}

	expected_reading(survey, &guess, expected);
	if (survey->tried)
		explain(question, "Some digits are still unknown, so here is another try.\n");
	explain(question, "Each digit now shows a different figure or letter, in any order.\n");
	explain(question, "That tells how the digits are wired. Read from the left, with _\n");
	explain(question, "for a blank or garbled digit. Ignore %s.\n",
		half ? "dots, icons and the leading 1" : "dots and icons");
	return ask(question, "What do the digits read? (such as %s)", expected + half);
}

/* The segments that light together with @seg in the digit whose LEDs are @leds. */
static uint32_t joined_to(const int *leds, int seg)
{
	uint32_t parts = 0;

	for (int other = 0; other < PART_DOT; other++)
		if (leds[other] == leds[seg])
			parts |= BIT(other);
	return parts;
}

static bool take_label(struct survey *survey, struct guess *guess, const int *model, int digit,
		       char c)
{
	const char *found = strchr(DIGIT_LABELS, c);
	int label = found ? found - DIGIT_LABELS : NUM_LABELS;

	if (!(guess->open & BIT(digit)) || strchr(ODD, c))
		return true;
	if (!(guess->shown & BIT(label)))
		return refuse(survey, "Digit %d should not be able to show that. %s", digit + 1,
			      "Look again, or type _ for it.");

	guess->shown &= ~BIT(label);
	survey->guessed |= BIT(digit);
	for (int seg = 0; seg < survey->line.num_segments; seg++)
		if (model[seg] != NO_LED)
			survey_place(survey, shifted(survey, model[seg], guess->shift[label]),
				     (struct place){ digit, joined_to(model, seg) });
	return true;
}

/* Take a character for each digit from @text, which need have none for a half digit. */
static bool parse_reading(const struct survey *survey, const char *text, char *reading)
{
	int left = survey->line.num_digits;

	reading[0] = '_';
	for (const char *c = text + strlen(text); c-- > text;)
		if (!strchr(" .,:", *c) && left-- > 0)
			reading[left] = toupper((unsigned char)*c);
	return (!left || left == survey_is_half(survey, 0)) && !is_no(text) && !is_yes(text);
}

static bool answer_digits(struct survey *survey, const struct question *question, const char *text)
{
	int count = survey->line.num_digits, half = survey_is_half(survey, 0);
	char reading[NUM_LABELS + 1];
	struct guess guess;

	make_guess(survey, &guess);
	for (int label = 0; label < NUM_LABELS; label++)
		if (guess.shown & BIT(label))
			survey->tried |= BIT(guess.first_line + guess.shift[label]);

	if (survey->old_answer && is_yes(text))
		expected_reading(survey, &guess, reading);
	else if (!parse_reading(survey, text, reading))
		return refuse(survey, "Type a character or _ for each of the %d %sdigits.",
			      count - half, half ? "whole " : "");

	for (int digit = 0; digit < count; digit++) {
		if (reading[digit] == 'O')
			reading[digit] = '0';
		/* An odd shape, or a poor earlier guess, is for the checks to sort out. */
		if (guess.known & ~survey->guessed & BIT(digit) && !strchr(ODD, reading[digit]) &&
		    reading[digit] != DIGIT_LABELS[digit])
			return refuse(survey, "Digit %d should show %c. If not, type \"redo %d\".",
				      digit + 1, DIGIT_LABELS[digit], digit + 1);
	}
	for (int digit = 0; digit < count; digit++)
		if (!take_label(survey, &guess, survey->line.digit[guess.model].segment, digit,
				reading[digit]))
			return false;
	survey->suspect = (struct picture){};
	survey->checks = 0;
	return true;
}

const struct step step_guess_digits = {
	.stage = STAGE_DIGITS,
	.pose = pose_digits,
	.answer = answer_digits,
	.help = "A digit can show any of " DIGIT_LABELS ", so 3_1A can be a good answer.\n"
		"Those that you give as _ are found one segment at a time.",
};

/* The unknown LED that stands to @digit as the first known dot does to its own, or NO_LED. */
static int likely_dot(const struct survey *survey, int digit)
{
	struct picture unknown = survey_unknown(survey);
	const struct line *line = &survey->line;
	int model = 0, dot;

	while (model < line->num_digits && !survey_has(survey, model, PART_DOT))
		model++;
	if (model == line->num_digits || survey_has(survey, digit, PART_DOT) ||
	    !survey_has(survey, model, 0) || !survey_has(survey, digit, 0))
		return NO_LED;

	/* Dots on a line of their own can be in any order, which a yes would not reveal. */
	dot = picture_next(&line->digit[model].mark[MARK_DOT], NO_LED);
	if (!(digit_lines(survey, model) & BIT(line_of(survey, dot))))
		return NO_LED;

	dot = shifted(survey, dot, line_of(survey, line->digit[digit].segment[0]) -
				   line_of(survey, line->digit[model].segment[0]));
	return picture_has(&unknown, dot) ? dot : NO_LED;
}

static bool pose_dots(const struct survey *survey, struct question *question)
{
	if (survey->dots_guessed)
		return false;

	explain(question, "This is a guess. It should light the dots after these digits:\n ");
	for (int digit = 0; digit < survey->line.num_digits; digit++) {
		if (likely_dot(survey, digit) == NO_LED)
			continue;
		picture_add(&question->lit, likely_dot(survey, digit));
		explain(question, " %d", digit + 1);
	}
	explain(question, "\n");
	return picture_count(&question->lit) > 1 &&
	       ask(question, "Are exactly those dots lit? (y or n)");
}

static bool answer_dots(struct survey *survey, const struct question *question, const char *text)
{
	const struct survey before = *survey;

	for (int digit = 0; is_yes(text) && digit < survey->line.num_digits; digit++)
		if (likely_dot(&before, digit) != NO_LED)
			survey_place(survey, likely_dot(&before, digit),
				     (struct place){ digit, BIT(PART_DOT) });
	survey->dots_guessed = true;
	return yes_or_no(survey, text);
}

const struct step step_guess_dots = {
	.stage = STAGE_SEARCH,
	.pose = pose_dots,
	.answer = answer_dots,
	.help = "Answer n if one of them is dark, or if anything else is lit.",
};
