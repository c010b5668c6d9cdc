/* SPDX-License-Identifier: GPL-2.0-only */
/* The order of the wizard's questions. */
#ifndef VINKACTL_SEQUENCE_H
#define VINKACTL_SEQUENCE_H

#include "question.h"

void sequence_next(const struct wizard_state *state, struct question *question);
bool sequence_answer(struct wizard_state *state, const struct question *question, const char *text);

#endif
