// SPDX-License-Identifier: GPL-2.0-only
/*
 * The answers so far, kept in a file so that the wizard can resume: a heading,
 * and then one answer a line. An answer means something only beside its
 * question, so a change to the order of the questions, or to what an accepted
 * answer does, needs a new heading and must still replay the old ones.
 */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/str.h"
#include "journal.h"
#include "overlay.h"
#include "question.h"

#define OLD_HEADING	"vinkactl 1.0.0 "
#define HEADING		"vinkactl answers, format 2, with %d from 1.0.0: "

void journal_init(struct journal *journal, const char *output, const struct display *display)
{
	/* Another number of grids would bring other questions. */
	*journal = (struct journal){
		.path = format("%s.answers", output),
		.subject = format("map of %s, a %s with %d LEDs", display->name,
				  display->chip->name, picture_count(&display->chip->outputs)),
	};
}

static bool take_heading(struct journal *journal, const char *line)
{
	int len = 0;

	if (!strncmp(line, OLD_HEADING, strlen(OLD_HEADING))) {
		len = strlen(OLD_HEADING);
		journal->num_old = INT_MAX;
	} else if (sscanf(line, HEADING "%n", &journal->num_old, &len) != 1) {
		return false;
	}
	return len && !strcmp(line + len, journal->subject);
}

/* Read the file, if there is one. Dies with advice if it is about something else. */
void journal_load(struct journal *journal)
{
	FILE *file = fopen(journal->path, "re");
	char *line = NULL;
	size_t size;

	if (!file && (errno == ENOENT || errno == ENOTDIR))
		return;
	if (!file)
		die("cannot read %s: %s.\nChoose another place with --output.", journal->path,
		    strerror(errno));
	if (getline(&line, &size, file) < 0 || !take_heading(journal, trim(line)))
		die("%s holds answers about another display or set-up.\n%s", journal->path,
		    "Add --restart to discard them, or choose another file with --output.");

	while (getline(&line, &size, file) >= 0)
		journal_add(journal, trim(line));
	journal_cut(journal, journal->count);
	free(line);
	fclose(file);
}

void journal_add(struct journal *journal, const char *answer)
{
	journal->answer = resize(journal->answer, (journal->count + 1) * sizeof(char *));
	journal->answer[journal->count++] = format("%s", answer);
}

/* Keep the first @count answers. */
void journal_cut(struct journal *journal, int count)
{
	while (journal->count > count)
		free(journal->answer[--journal->count]);
	if (journal->num_old > count)
		journal->num_old = count;
}

void journal_save(const struct journal *journal)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		die("out of memory");
	fprintf(out, HEADING "%s\n", journal->num_old, journal->subject);
	for (int i = 0; i < journal->count; i++)
		fprintf(out, "%s\n", journal->answer[i]);
	if (fclose(out))
		die("out of memory");
	output_write(journal->path, text);
	free(text);
}

/* Give a new @survey the answers. From the first that it refuses, they are dropped. */
void journal_replay(struct journal *journal, struct survey *survey)
{
	struct question question;

	for (int i = 0; i < journal->count; i++) {
		survey->old_answer = i < journal->num_old;
		question_next(survey, &question);
		if (!question_answer(survey, &question, journal->answer[i]) || survey->done) {
			printf("Answer %d no longer fits its question, so it is asked again.\n",
			       i + 1);
			journal_cut(journal, i);
		}
	}
	survey->old_answer = false;
	survey->done = false;
}
