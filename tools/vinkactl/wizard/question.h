/* SPDX-License-Identifier: GPL-2.0-only */
/* The wizard's questions. */
#ifndef VINKACTL_QUESTION_H
#define VINKACTL_QUESTION_H

#include "survey.h"

enum figure {
	FIGURE_NONE,
	FIGURE_LEGEND,
	FIGURE_PANEL,
};

enum stage {
	STAGE_KIND,
	STAGE_DIGITS,
	STAGE_EXTRAS,
	STAGE_CHECK,
	STAGE_KEYS,
	STAGE_RESULT,
	NUM_STAGES,
	/* The digits while they are unfinished, and then the extras */
	STAGE_SEARCH,
};

/**
 * struct question - one question
 * @step: its kind
 * @lit: what the panel shows meanwhile
 * @figure: what to draw: a labelled digit beside @text, or @lit on the panel as known
 * @text: lines that explain it
 * @ask: the question itself, and in brackets what an answer looks like
 */
struct question {
	const struct step *step;
	struct picture lit;
	enum figure figure;
	char text[4096];
	char ask[256];
};

/**
 * struct step - a kind of question
 * @stage: where the user is told that it belongs
 * @pose: fill in the question, if one of this kind is due
 * @answer: learn from the answer, or refuse it with a remark
 * @help: more than the question says
 */
struct step {
	enum stage stage;
	bool (*pose)(const struct survey *survey, struct question *question);
	bool (*answer)(struct survey *survey, const struct question *question, const char *text);
	const char *help;
};

extern const struct step step_count, step_half, step_type;
extern const struct step step_axis, step_led, step_group, step_sweep, step_locate;
extern const struct step step_guess_digits, step_guess_dots;
extern const struct step step_colon, step_check, step_wrong_digits;
extern const struct step step_name_key, step_press_key;
extern const struct step step_review, step_wrong_part;

void question_next(const struct survey *survey, struct question *question);
bool question_answer(struct survey *survey, const struct question *question, const char *text);
__printf(2, 3) void explain(struct question *question, const char *fmt, ...);
__printf(2, 3) bool ask(struct question *question, const char *fmt, ...);

bool set_digit_count(struct survey *survey, const char *text);
bool identify(struct survey *survey, int led, const char *text);
struct picture leds_called(const struct survey *survey, const char *name);
bool locate(struct survey *survey, const struct picture *where, const char *list);
void locate_half_digit(struct survey *survey);
void forget_digits(struct survey *survey, uint32_t digits);
bool ask_again(struct survey *survey, const char *what);

#endif
