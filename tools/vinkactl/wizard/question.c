// SPDX-License-Identifier: GPL-2.0-only
/* The order of the wizard's questions. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "parse.h"
#include "question.h"

/* The first that is due gets asked. The last always is. */
static const struct step * const steps[] = {
	&step_count,
	&step_half,
	&step_type,
	&step_locate,
	&step_axis,
	&step_guess_digits,
	&step_guess_dots,
	&step_led,
	&step_group,
	&step_sweep,
	&step_colon,
	&step_wrong_digits,
	&step_check,
	&step_name_key,
	&step_press_key,
	&step_wrong_part,
	&step_review,
};

void question_next(const struct survey *survey, struct question *question)
{
	for (int i = 0; i < ARRAY_SIZE(steps); i++) {
		*question = (struct question){ .step = steps[i] };
		if (steps[i]->pose(survey, question))
			return;
	}
}

/* Few would know what to call a half digit's segments, so the wizard lists them itself. */
static void seek_half_digit(struct survey *survey)
{
	struct question next;

	if (!survey_is_half(survey, 0) || survey->half_sought)
		return;
	question_next(survey, &next);
	if (next.step == &step_sweep)
		locate_half_digit(survey);
}

/* Learn from an answer. One that is refused changes nothing but the remark. */
bool question_answer(struct survey *survey, const struct question *question, const char *text)
{
	struct survey trial = *survey;
	bool taken;

	*trial.remark = '\0';
	trial.objection = false;
	if (after_word(text, "digits"))
		taken = set_digit_count(&trial, after_word(text, "digits"));
	else if (after_word(text, "redo"))
		taken = ask_again(&trial, after_word(text, "redo"));
	else
		taken = question->step->answer(&trial, question, text);

	if (!taken)
		return refuse(survey, "%s", trial.remark);
	*survey = trial;
	seek_half_digit(survey);
	return true;
}

/* Add to the text above the question. */
void explain(struct question *question, const char *fmt, ...)
{
	size_t len = strlen(question->text);
	va_list args;

	va_start(args, fmt);
	vsnprintf(question->text + len, sizeof(question->text) - len, fmt, args);
	va_end(args);
}

/* Set the question itself. Returns true, for "return ask(...)" to end a pose. */
bool ask(struct question *question, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(question->ask, sizeof(question->ask), fmt, args);
	va_end(args);
	return true;
}
