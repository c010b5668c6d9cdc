// SPDX-License-Identifier: GPL-2.0-only
/*
 * The user's answers, saved in a file so that the wizard can resume. The file has a
 * heading, and then one answer on each line.
 *
 * The questions are not saved. So a change to their order, or to the effect of an
 * accepted answer, needs a new heading, and files with the older headings must still
 * replay as they did.
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/str.h"
#include "answers.h"
#include "output.h"
#include "sequence.h"

#define HEADING_1_0	"vinkactl 1.0.0 "
#define HEADING_1_1	"vinkactl answers, format 2, with %d from 1.0.0: "
#define HEADING		"vinkactl answers, format 3, with %d before 1.1.0 and %d before 1.2.0: "

void answers_init(struct saved_answers *answers, const char *output, const struct display *display)
{
	/*
	 * The subject includes the number of LEDs, because answers that were given with
	 * another number of grids would meet other questions.
	 */
	*answers = (struct saved_answers){
		.path = format("%s.answers", output),
		.subject = format("map of %s, a %s with %d LEDs", display->name,
				  display->chip->name, led_set_count(&display->chip->outputs)),
	};
}

static bool parse_heading(struct saved_answers *answers, const char *line)
{
	int len = 0;

	/* The heading of an older version means that all the answers are that old. */
	answers->num_before_1_1 = INT_MAX;
	answers->num_before_1_2 = INT_MAX;
	if (starts_with(line, HEADING_1_0))
		len = strlen(HEADING_1_0);
	else if (sscanf(line, HEADING_1_1 "%n", &answers->num_before_1_1, &len) != 1 &&
		 sscanf(line, HEADING "%n", &answers->num_before_1_1, &answers->num_before_1_2,
			&len) != 2)
		return false;
	return len && !strcmp(line + len, answers->subject);
}

/* Read the saved answers, if there are any. Dies if they are about another display. */
void answers_load(struct saved_answers *answers)
{
	FILE *file = fopen(answers->path, "re");
	char *line = NULL;
	size_t size;

	if (!file && (errno == ENOENT || errno == ENOTDIR))
		return;
	if (!file)
		die("cannot read %s: %s.\nChoose another place with --output.", answers->path,
		    strerror(errno));
	if (getline(&line, &size, file) < 0 || !parse_heading(answers, trim(line)))
		die("%s holds answers about another display or set-up.\n%s", answers->path,
		    "Add --restart to discard them, or choose another file with --output.");

	while (getline(&line, &size, file) >= 0)
		answers_add(answers, trim(line));
	answers_truncate(answers, answers->count);
	free(line);
	fclose(file);
}

void answers_add(struct saved_answers *answers, const char *answer)
{
	APPEND(answers->answer, answers->count, format("%s", answer));
}

/* Keep the first @count answers. */
void answers_truncate(struct saved_answers *answers, int count)
{
	while (answers->count > count)
		free(answers->answer[--answers->count]);
	if (answers->num_before_1_1 > count)
		answers->num_before_1_1 = count;
	if (answers->num_before_1_2 > count)
		answers->num_before_1_2 = count;
}

void answers_save(const struct saved_answers *answers)
{
	struct output output;
	FILE *out = output_open(&output);

	fprintf(out, HEADING "%s\n", answers->num_before_1_1, answers->num_before_1_2,
		answers->subject);
	for (int i = 0; i < answers->count; i++)
		fprintf(out, "%s\n", answers->answer[i]);
	output_save(&output, answers->path);
}

/* Apply the answers to a new @state. If one is refused, it and all later ones are dropped. */
void answers_replay(struct saved_answers *answers, struct wizard_state *state)
{
	struct question question;

	for (int i = 0; i < answers->count; i++) {
		state->before_1_1 = i < answers->num_before_1_1;
		state->before_1_2 = i < answers->num_before_1_2;
		sequence_next(state, &question);
		if (!sequence_answer(state, &question, answers->answer[i]) || state->done) {
			printf("Answer %d no longer fits its question, so it is asked again.\n",
			       i + 1);
			answers_truncate(answers, i);
		}
	}
	state->before_1_1 = false;
	state->before_1_2 = false;
	state->done = false;
}
