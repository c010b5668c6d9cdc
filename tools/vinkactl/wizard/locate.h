/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding many marks and icons at once, by binary search. */
#ifndef VINKACTL_LOCATE_H
#define VINKACTL_LOCATE_H

#include "question.h"

extern const struct step step_locate;

bool locate(struct wizard_state *state, const struct led_set *candidates, const char *list);
void locate_half_digit(struct wizard_state *state);

#endif
