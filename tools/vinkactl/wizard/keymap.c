// SPDX-License-Identifier: GPL-2.0-only
/* Asking for the keys. A press comes here as the answer "key ROW COLUMN". */
#include <stdio.h>

#include "base/str.h"
#include "parse.h"
#include "question.h"

static bool pose_press(const struct survey *survey, struct question *question)
{
	if (!survey->keypad || survey->keys_done)
		return false;
	if (!survey->num_keys)
		return ask(question, "Press a key on the panel. (if it has no keys, type none)");
	return ask(question, "Press another key on the panel. (if none is left, type done)");
}

static int find_pressed(const struct survey *survey)
{
	int i = 0;

	while (i < survey->num_keys && (survey->key[i].row != survey->pressed.row ||
					survey->key[i].column != survey->pressed.column))
		i++;
	return i;
}

static bool answer_press(struct survey *survey, const struct question *question, const char *text)
{
	struct key *key = &survey->pressed;

	if (!*text || is_no(text) || is_one_of(text, "done")) {
		survey->keys_done = true;
		return true;
	}
	if (sscanf(text, "key %2d %2d", &key->row, &key->column) != 2 || key->row < 0 ||
	    key->row >= survey->keypad->rows || key->column < 0 ||
	    key->column >= survey->keypad->columns)
		return refuse(survey, "Press the key first. Its name comes next.");

	if (find_pressed(survey) < survey->num_keys)
		remark(survey, "That key is %s already. \"skip\" leaves it so.",
		       key_name(survey->key[find_pressed(survey)].code));
	survey->naming = true;
	return true;
}

const struct step step_press_key = {
	.stage = STAGE_KEYS,
	.pose = pose_press,
	.answer = answer_press,
	.help = "If no press is noticed, check the pull-up resistor on the data line, DIO.\n"
		"To rename a key, press it again.",
};

static bool pose_name(const struct survey *survey, struct question *question)
{
	return survey->naming &&
	       ask(question, "What is that key for? (such as menu, up or play; or skip)");
}

static bool answer_name(struct survey *survey, const struct question *question, const char *text)
{
	int i = find_pressed(survey);
	char similar[64];

	survey->naming = false;
	if (is_one_of(text, "skip"))
		return true;

	survey->pressed.code = key_code(text);
	if (!survey->pressed.code) {
		key_suggest(text, similar, sizeof(similar));
		return refuse(survey, "Linux has no key of that name. Try: %s.",
			      *similar ? similar : "power, menu, ok, up, down, f1, prog1");
	}

	if (i == MAX_KEYS)
		return refuse(survey, "There is room for %d keys only. Type \"skip\".", MAX_KEYS);

	survey->key[i] = survey->pressed;
	if (i == survey->num_keys)
		survey->num_keys++;
	remark(survey, "Noted: %s.", key_name(survey->pressed.code));
	return true;
}

const struct step step_name_key = {
	.stage = STAGE_KEYS,
	.pose = pose_name,
	.answer = answer_name,
	.help = "Any name in <linux/input-event-codes.h> will do, with or without KEY_.\n"
		"Mind that most systems shut down on \"power\".",
};
