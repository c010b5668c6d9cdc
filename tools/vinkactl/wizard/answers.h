/* SPDX-License-Identifier: GPL-2.0-only */
/* The user's answers, saved in a file so that the wizard can resume. */
#ifndef VINKACTL_ANSWERS_H
#define VINKACTL_ANSWERS_H

#include "state.h"

/**
 * struct saved_answers - the answers so far
 * @path: the file that keeps them
 * @subject: the display and chip that they are about, for the file's first line
 * @count: entries in @answer
 * @num_before_1_1: how many of the first answers were saved by version 1.0.0
 * @num_before_1_2: how many were saved by that version or by 1.1.0
 * @answer: the answers, oldest first
 */
struct saved_answers {
	char *path;
	char *subject;
	int count;
	int num_before_1_1;
	int num_before_1_2;
	char **answer;
};

void answers_init(struct saved_answers *answers, const char *output, const struct display *display);
void answers_load(struct saved_answers *answers);
void answers_add(struct saved_answers *answers, const char *answer);
void answers_truncate(struct saved_answers *answers, int count);
void answers_save(const struct saved_answers *answers);
void answers_replay(struct saved_answers *answers, struct wizard_state *state);

#endif
