// SPDX-License-Identifier: GPL-2.0-only
/* The answers so far, kept in a file so that the wizard can resume. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "journal.h"
#include "question.h"

void journal_init(struct journal *journal, const char *output, const struct display *display,
		  const struct picture *all)
{
	/* Another version, or another number of grids, would ask other questions. */
	*journal = (struct journal){
		.path = format("%s.answers", output),
		.heading = format("vinkactl %s map of %s, a %s with %d LEDs", VERSION,
				  display->name, display->chip->name, picture_count(all)),
	};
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
	if (getline(&line, &size, file) < 0 || strcmp(trim(line), journal->heading))
		die("%s holds answers about another display or set-up.\n%s", journal->path,
		    "Add --restart to discard them, or choose another file with --output.");

	while (getline(&line, &size, file) >= 0)
		journal_add(journal, trim(line));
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
}

void journal_save(const struct journal *journal)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		die("out of memory");
	fprintf(out, "%s\n", journal->heading);
	for (int i = 0; i < journal->count; i++)
		fprintf(out, "%s\n", journal->answer[i]);
	if (fclose(out))
		die("out of memory");
	file_replace(journal->path, text);
	free(text);
}

/* Give a new @survey the answers. From the first that it refuses, they are dropped. */
void journal_replay(struct journal *journal, struct survey *survey)
{
	struct question question;

	for (int i = 0; i < journal->count; i++) {
		question_next(survey, &question);
		if (!question_answer(survey, &question, journal->answer[i]) || survey->done) {
			printf("Answer %d no longer fits its question, so it is asked again.\n",
			       i + 1);
			journal_cut(journal, i);
		}
	}
	survey->done = false;
}
