/* SPDX-License-Identifier: GPL-2.0-only */
/* The answers so far, kept in a file so that the wizard can resume. */
#ifndef VINKACTL_JOURNAL_H
#define VINKACTL_JOURNAL_H

#include "survey.h"

/**
 * struct journal - the answers
 * @path: their file
 * @subject: what they are answers about, for its first line
 * @count: entries in @answer
 * @num_old: how many of the first were saved by version 1.0.0
 * @answer: the answers, oldest first
 */
struct journal {
	char *path;
	char *subject;
	int count;
	int num_old;
	char **answer;
};

void journal_init(struct journal *journal, const char *output, const struct display *display);
void journal_load(struct journal *journal);
void journal_add(struct journal *journal, const char *answer);
void journal_cut(struct journal *journal, int count);
void journal_save(const struct journal *journal);
void journal_replay(struct journal *journal, struct survey *survey);

#endif
