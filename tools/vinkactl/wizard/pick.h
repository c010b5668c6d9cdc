/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing the LEDs that are most worth a question. */
#ifndef VINKACTL_PICK_H
#define VINKACTL_PICK_H

#include "survey.h"

int pick_for_digit(const struct survey *survey, int digit);
int pick_led(const struct survey *survey);
struct picture pick_group(const struct survey *survey);

#endif
