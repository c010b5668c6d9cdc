// SPDX-License-Identifier: GPL-2.0-only
/* The questions about the keys. A key press arrives as the answer "key ROW COLUMN". */
#include <linux/input.h>
#include <stdio.h>

#include "base/str.h"
#include "display/keynames.h"
#include "keymap.h"
#include "parse.h"

static bool prepare_press(const struct wizard_state *state, struct question *question)
{
	if (!state->keypad || state->keys_done)
		return false;
	if (!state->num_keys)
		return ask(question, "Press a key on the panel. (if it has no keys, type none)");
	return ask(question, "Press another key on the panel. (if none is left, type done)");
}

/* The index of the last key pressed in state->key, or num_keys if it has no name yet. */
static int find_pressed(const struct wizard_state *state)
{
	int i = 0;

	while (i < state->num_keys && (state->key[i].row != state->pressed.row ||
				       state->key[i].column != state->pressed.column))
		i++;
	return i;
}

static bool answer_press(struct wizard_state *state, const struct question *question,
			 const char *text)
{
	struct key *key = &state->pressed;

	if (!*text || is_no(text) || is_one_of(text, "done")) {
		state->keys_done = true;
		return true;
	}
	if (sscanf(text, "key %2d %2d", &key->row, &key->column) != 2 || key->row < 0 ||
	    key->row >= state->keypad->rows || key->column < 0 ||
	    key->column >= state->keypad->columns)
		return refuse(state, "Press the key first. Its name comes next.");

	if (find_pressed(state) < state->num_keys)
		remark(state, "That key is %s already. \"skip\" leaves it so.",
		       key_name(state->key[find_pressed(state)].code));
	state->naming = true;
	return true;
}

const struct step step_press_key = {
	.stage = STAGE_KEYS,
	.prepare = prepare_press,
	.answer = answer_press,
	.help = "If no press is noticed, check the pull-up resistor on the data line, DIO.\n"
		"To rename a key, press it again.",
};

static bool prepare_name(const struct wizard_state *state, struct question *question)
{
	return state->naming &&
	       ask(question, "What is that key for? (such as menu, up or play; or skip)");
}

/* What systemd-logind does by default when the key with @code is pressed, or NULL. */
static const char *system_action(int code)
{
	switch (code) {
	case KEY_POWER:
	case KEY_POWER2:
		return "shut down";
	case KEY_RESTART:
		return "reboot";
	case KEY_SLEEP:
	case KEY_SUSPEND:
		return "go to sleep";
	default:
		return NULL;
	}
}

static bool answer_name(struct wizard_state *state, const struct question *question,
			const char *text)
{
	int i = find_pressed(state);
	char similar[64];

	state->naming = false;
	if (is_one_of(text, "skip"))
		return true;

	state->pressed.code = key_code(text);
	if (!state->pressed.code) {
		key_suggest(text, similar, sizeof(similar));
		return refuse(state, "Linux has no key of that name. Try: %s.",
			      *similar ? similar : "power, menu, ok, up, down, f1, prog1");
	}

	if (i == MAX_KEYS)
		return refuse(state, "There is room for %d keys only. Type \"skip\".", MAX_KEYS);

	state->key[i] = state->pressed;
	if (i == state->num_keys)
		state->num_keys++;
	if (system_action(state->pressed.code))
		remark(state, "Noted: %s. Warning: most systems %s when this key is pressed.\n%s",
		       key_name(state->pressed.code), system_action(state->pressed.code),
		       "If you do not want that, type undo, and give it a name such as prog1.");
	else
		remark(state, "Noted: %s.", key_name(state->pressed.code));
	return true;
}

const struct step step_name_key = {
	.stage = STAGE_KEYS,
	.prepare = prepare_name,
	.answer = answer_name,
	.help = "Any name in <linux/input-event-codes.h> will do, with or without KEY_.\n"
		"Mind that most systems shut down on \"power\".",
};
