// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl map: the loop that asks the wizard's questions and reads the answers. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/str.h"
#include "base/wait.h"
#include "display/keys.h"
#include "display/snapshot.h"
#include "display/sysfs.h"
#include "wizard/answers.h"
#include "wizard/keymap.h"
#include "wizard/offer.h"
#include "wizard/overlay.h"
#include "wizard/prompt.h"
#include "wizard/sequence.h"
#include "command.h"

/* As long as the longest line that a terminal takes, since an answer can be a list of names */
#define ANSWER_SIZE	4096

static struct {
	const char *output;
	bool restart;
} opts;

static const struct command_option options[] = {
	{ "--output", "FILE", "where to write; the default is NAME-panel.dts",
	  .value = &opts.output },
	{ "--restart", NULL, "forget the answers of an unfinished run", .flag = &opts.restart },
	{}
};

/**
 * struct wizard - one run
 * @display: what is being mapped
 * @keys: the open event device of its keys, or -1
 * @blank: the state before any answer
 * @state: the state after all of @answers
 * @answers: the answers so far
 */
struct wizard {
	const struct display *display;
	int keys;
	struct wizard_state blank;
	struct wizard_state state;
	struct saved_answers answers;
};

/* Die with advice unless the wizard can map @display, and its overlay can take effect. */
static void require_mappable(const struct display *display, struct old_panel *old)
{
	if (!display->chip->node)
		die("%s is not in the device tree, so no overlay can describe it.", display->name);
	if (!old_panel_read(old, display))
		die("%s already has a panel in the device tree.\n%s\n%s digits=0%s.", display->name,
		    "To map it anew, take its overlays away with \"vinkactl remove\". Then give",
		    "\"vinkactl add\" the chip, its pins and",
		    display->keypad->rows ? " allkeys" : "");

	/* Removing the trigger here would lose its settings, so that is left to the user. */
	for_each_icon_in(display->panel)
		if (sysfs_has_trigger(icon->dir))
			die("a trigger would light the icon %s during the questions.\n%s > %s",
			    icon->name, "Stop it first: echo none",
			    shell_quoted(format("%s/trigger", icon->dir)));
}

/* Say what an existing description of the panel means for this run. */
static void explain_old_panel(const struct display *display)
{
	const struct chip *chip = display->chip;

	printf("The device tree describes a panel on %s. The result will replace that.\n",
	       display->name);
	if (chip->grids < chip->max_grids)
		printf("With that description, only %d of the %d grids can be mapped.\n",
		       chip->grids, chip->max_grids);
	if (display->keypad->rows)
		puts("Only the keys in its linux,keymap can be named.");
}

static int open_keys(const struct display *display)
{
	const struct keypad *keypad = display->keypad;

	if (panel_is_empty(display->panel) && keypad->num_keys < keypad->rows * keypad->columns)
		printf("%s keys are scanned. If the panel has %s, add the chip again with\n%s\n",
		       keypad->num_keys ? "Only some" : "No", keypad->num_keys ? "more" : "any",
		       "the parameter allkeys. Your answers are kept meanwhile.");
	return keypad->num_keys ? keys_open(display) : -1;
}

static void replay(struct wizard *wizard)
{
	wizard->state = wizard->blank;
	answers_replay(&wizard->answers, &wizard->state);
}

static void undo_last_answer(struct wizard *wizard)
{
	struct saved_answers *answers = &wizard->answers;

	if (!answers->count) {
		puts("There is nothing to undo.");
		return;
	}
	printf("Took back \"%s\".\n", answers->answer[answers->count - 1]);
	answers_truncate(answers, answers->count - 1);
	answers_save(answers);
	replay(wizard);
}

/*
 * Wait for a typed answer, or for a key press if the question asks for one. Returns
 * false at the end of the input, or on a signal.
 */
static bool read_answer(struct wizard *wizard, const struct question *question, char *answer)
{
	int keys = question->step == &step_press_key ? wizard->keys : -1;
	struct key key;

	while (wait_for(STDIN_FILENO, keys, FOREVER) == WAKE_SECOND) {
		if (keys_read(keys, wizard->display->keypad, &key)) {
			snprintf(answer, ANSWER_SIZE, "key %d %d", key.row, key.column);
			printf("the key at row %d, column %d\n", key.row, key.column);
			return true;
		}
	}
	return read_line(answer, ANSWER_SIZE);
}

static void drop_presses(const struct wizard *wizard)
{
	struct key key;

	while (wizard->keys >= 0 && keys_read(wizard->keys, wizard->display->keypad, &key))
		continue;
}

/* Ask one question until it has an answer, or the last is undone. Returns false to quit. */
static bool ask_until_answered(struct wizard *wizard)
{
	struct wizard_state *state = &wizard->state;
	struct question question;
	char line[ANSWER_SIZE];
	const char *answer;

	sequence_next(state, &question);
	for (bool first = true; ; first = false) {
		display_write(wizard->display, &question.lit);
		drop_presses(wizard);
		prompt_ask(state, &question, wizard->answers.count + 1, first);
		if (!read_answer(wizard, &question, line))
			return false;
		answer = trim(line);

		if (is_one_of(answer, "q|quit|exit"))
			return false;
		if (is_one_of(answer, "u|undo")) {
			undo_last_answer(wizard);
			return true;
		}
		if (is_one_of(answer, "?|help"))
			prompt_help(&question);
		else if (!sequence_answer(state, &question, answer))
			puts(state->remark);
		else
			break;
	}

	if (*state->remark)
		puts(state->remark);
	if (!state->done) {
		answers_add(&wizard->answers, answer);
		answers_save(&wizard->answers);
	}
	return true;
}

static int run(const char * const *operands)
{
	const struct display *display = display_find(operands[0]);
	static struct wizard wizard;
	static const char *output;
	struct old_panel old;

	output = opts.output ?: format("%s-panel.dts", display->name);
	require_mappable(display, &old);
	if (!access(output, F_OK))
		die("%s exists. Remove it, or choose another file with --output.", output);

	wizard.display = display;
	snapshot_display(display);
	if (!panel_is_empty(display->panel))
		explain_old_panel(display);
	wizard.keys = open_keys(display);
	state_init(&wizard.blank, display, wizard.keys >= 0);

	answers_init(&wizard.answers, output, display);
	if (!opts.restart)
		answers_load(&wizard.answers);
	/* Save now, so that an unwritable folder is reported before the first question. */
	answers_save(&wizard.answers);

	printf("Mapping %s, a %s. Watch the panel, and say what lights up.\n", display->name,
	       display->chip->name);
	puts("At any question you can type help, undo or quit. Your answers are saved.");
	replay(&wizard);
	if (wizard.answers.count)
		printf("Resuming after answer %d. --restart would start afresh.\n",
		       wizard.answers.count);

	while (!wizard.state.done) {
		if (ask_until_answered(&wizard))
			continue;
		if (wizard.answers.count)
			printf("\nYour answers are in %s. The same command resumes.\n",
			       wizard.answers.path);
		else
			unlink(wizard.answers.path);
		return caught_signal() ? 128 + caught_signal() : EXIT_FAILURE;
	}

	overlay_write(&wizard.state, &old, output);
	unlink(wizard.answers.path);
	printf("\nThe panel's description is in %s.\n", output);

	/* Restore the display first, since adding the overlay may unbind and bind it. */
	snapshot_restore();
	offer_to_add(output);
	return EXIT_SUCCESS;
}

const struct command map_command = {
	.name = "map",
	.operands = "[NAME]",
	.summary = "find a panel's wiring, and write its overlay",
	.help = "Find out how an unknown panel is wired by asking what lights up, and write\n"
		"an overlay that describes it. You can stop, and go on later.",
	.options = options,
	.max_operands = 1,
	.run = run,
};
