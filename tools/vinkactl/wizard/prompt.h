/* SPDX-License-Identifier: GPL-2.0-only */
/* Putting a question to the user. */
#ifndef VINKACTL_PROMPT_H
#define VINKACTL_PROMPT_H

#include "question.h"

void prompt_ask(const struct wizard_state *state, const struct question *question, int number,
		bool in_full);
void prompt_help(const struct question *question);

#endif
