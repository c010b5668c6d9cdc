/* SPDX-License-Identifier: GPL-2.0-only */
/* Showing the result, and correcting it. */
#ifndef VINKACTL_REVIEW_H
#define VINKACTL_REVIEW_H

#include "question.h"

extern const struct step step_review, step_wrong_part;

bool ask_again(struct wizard_state *state, const char *what);

#endif
