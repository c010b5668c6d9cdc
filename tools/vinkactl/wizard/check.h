/* SPDX-License-Identifier: GPL-2.0-only */
/* Checking the digits and colons against the panel. */
#ifndef VINKACTL_CHECK_H
#define VINKACTL_CHECK_H

#include "question.h"

extern const struct step step_colon, step_check, step_wrong_digits;

void forget_digits(struct wizard_state *state, uint32_t digits);

#endif
