/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling the user which stage this is, and about how much is left. */
#ifndef VINKACTL_PROGRESS_H
#define VINKACTL_PROGRESS_H

#include "question.h"

void progress_print(const struct wizard_state *state, const struct question *question);

#endif
