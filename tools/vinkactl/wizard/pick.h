/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing which LEDs to light for the next question. */
#ifndef VINKACTL_PICK_H
#define VINKACTL_PICK_H

#include "state.h"

int pick_for_digit(const struct wizard_state *state, int digit);
int pick_led(const struct wizard_state *state);
struct led_set pick_group(const struct wizard_state *state);

#endif
