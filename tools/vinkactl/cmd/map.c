// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl map: the conversation. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/str.h"
#include "base/wait.h"
#include "display/borrow.h"
#include "wizard/journal.h"
#include "wizard/offer.h"
#include "wizard/overlay.h"
#include "wizard/prompt.h"
#include "command.h"

#define ANSWER_SIZE	256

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
 * @keys: its event device, or -1
 * @blank: the survey before any answer
 * @survey: the survey after those in @journal
 * @journal: the answers
 */
struct wizard {
	const struct display *display;
	int keys;
	struct survey blank;
	struct survey survey;
	struct journal journal;
};

static void need_no_panel(const struct display *display)
{
	if (!display->chip->node)
		die("%s is not in the device tree, so no overlay can describe it.", display->name);
	if (!panel_is_empty(display->panel))
		die("%s already has a panel in the device tree.\n%s\n%s digits=0%s.", display->name,
		    "To map it anew, take its overlays away with \"vinkactl remove\". Then give",
		    "\"vinkactl add\" the chip, its pins and",
		    display->keypad->rows ? " allkeys" : "");
}

static int open_keys(const struct display *display)
{
	const struct keypad *keypad = display->keypad;

	if (keypad->num_keys < keypad->rows * keypad->columns)
		printf("%s keys are scanned. If the panel has %s, add the chip again with\n%s\n",
		       keypad->num_keys ? "Only some" : "No", keypad->num_keys ? "more" : "any",
		       "the parameter allkeys. Your answers are kept meanwhile.");
	return keypad->num_keys ? keys_open(display) : -1;
}

static void replay(struct wizard *wizard)
{
	wizard->survey = wizard->blank;
	journal_replay(&wizard->journal, &wizard->survey);
}

static void take_back(struct wizard *wizard)
{
	struct journal *journal = &wizard->journal;

	if (!journal->count) {
		puts("There is nothing to undo.");
		return;
	}
	printf("Took back \"%s\".\n", journal->answer[journal->count - 1]);
	journal_cut(journal, journal->count - 1);
	journal_save(journal);
	replay(wizard);
}

/* Wait for a line, or for a press if the question wants one. Returns false if none will come. */
static bool hear(struct wizard *wizard, const struct question *question, char *answer)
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
static bool converse(struct wizard *wizard)
{
	struct survey *survey = &wizard->survey;
	struct question question;
	char line[ANSWER_SIZE];
	const char *answer;

	question_next(survey, &question);
	for (bool first = true; ; first = false) {
		display_write(wizard->display, &question.lit);
		drop_presses(wizard);
		prompt_ask(survey, &question, wizard->journal.count + 1, first);
		if (!hear(wizard, &question, line))
			return false;
		answer = trim(line);

		if (is_one_of(answer, "q|quit|exit"))
			return false;
		if (is_one_of(answer, "u|undo")) {
			take_back(wizard);
			return true;
		}
		if (is_one_of(answer, "?|help"))
			prompt_help(&question);
		else if (!question_answer(survey, &question, answer))
			puts(survey->remark);
		else
			break;
	}

	if (*survey->remark)
		puts(survey->remark);
	if (!survey->done) {
		journal_add(&wizard->journal, answer);
		journal_save(&wizard->journal);
	}
	return true;
}

static int run(const char * const *operands)
{
	const struct display *display = display_find(operands[0]);
	static struct wizard wizard;
	static const char *output;

	output = opts.output ?: format("%s-panel.dts", display->name);
	need_no_panel(display);
	if (!access(output, F_OK))
		die("%s exists. Remove it, or choose another file with --output.", output);

	wizard.display = display;
	borrow_all(display);
	wizard.keys = open_keys(display);
	survey_init(&wizard.blank, display, wizard.keys >= 0);

	journal_init(&wizard.journal, output, display);
	if (!opts.restart)
		journal_load(&wizard.journal);
	/* A folder that cannot be written should show before the first question. */
	journal_save(&wizard.journal);

	printf("Mapping %s, a %s. Watch the panel, and say what lights up.\n", display->name,
	       display->chip->name);
	puts("At any question you can type help, undo or quit. Your answers are saved.");
	replay(&wizard);
	if (wizard.journal.count)
		printf("Resuming after answer %d. --restart would start afresh.\n",
		       wizard.journal.count);

	while (!wizard.survey.done) {
		if (converse(&wizard))
			continue;
		if (wizard.journal.count)
			printf("\nYour answers are in %s. The same command resumes.\n",
			       wizard.journal.path);
		else
			unlink(wizard.journal.path);
		return caught_signal() ? 128 + caught_signal() : EXIT_FAILURE;
	}

	overlay_write(&wizard.survey, output);
	unlink(wizard.journal.path);
	printf("\nThe panel's description is in %s.\n", output);

	/* Adding the overlay may make the display anew. */
	borrow_return();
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
