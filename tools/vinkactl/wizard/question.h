/* SPDX-License-Identifier: GPL-2.0-only */
/* A question of the wizard, and the steps that make questions and take their answers. */
#ifndef VINKACTL_QUESTION_H
#define VINKACTL_QUESTION_H

#include "state.h"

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
	/* Shown as STAGE_DIGITS while a digit is unfinished, and then as STAGE_EXTRAS */
	STAGE_SEARCH,
};

/**
 * struct question - one question
 * @step: the step that made it, and that takes its answer
 * @lit: the LEDs to light while it is asked
 * @figure: what to draw: a labelled digit beside @text, or the known panel showing @lit
 * @text: the explanation that is printed above it
 * @ask: the question itself, with an example of an answer in brackets
 */
struct question {
	const struct step *step;
	struct led_set lit;
	enum figure figure;
	char text[4096];
	char ask[256];
};

/**
 * struct step - a kind of question
 * @stage: the stage that the user is shown
 * @prepare: fill in the question and return true, if one of this kind is due
 * @answer: update the state from the answer, or refuse it with a remark
 * @help: what "help" prints at this question
 */
struct step {
	enum stage stage;
	bool (*prepare)(const struct wizard_state *state, struct question *question);
	bool (*answer)(struct wizard_state *state, const struct question *question,
		       const char *text);
	const char *help;
};

__printf(2, 3) void explain(struct question *question, const char *fmt, ...);
__printf(2, 3) bool ask(struct question *question, const char *fmt, ...);

#endif
