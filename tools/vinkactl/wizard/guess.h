/* SPDX-License-Identifier: GPL-2.0-only */
/* Guessing digits and dots from those that are known. */
#ifndef VINKACTL_GUESS_H
#define VINKACTL_GUESS_H

#include "question.h"

extern const struct step step_guess_digits, step_guess_dots;

#endif
