/* SPDX-License-Identifier: GPL-2.0-only */
/* The first questions: how many digits there are, and of what kind. */
#ifndef VINKACTL_SIZE_H
#define VINKACTL_SIZE_H

#include "question.h"

extern const struct step step_count, step_half, step_kind;

bool set_digit_count(struct wizard_state *state, const char *text);

#endif
