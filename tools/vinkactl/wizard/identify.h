/* SPDX-License-Identifier: GPL-2.0-only */
/* The question about a single LED, and the names of segments, marks and icons. */
#ifndef VINKACTL_IDENTIFY_H
#define VINKACTL_IDENTIFY_H

#include "question.h"

extern const struct step step_led;

bool identify(struct wizard_state *state, int led, const char *text);
struct led_set leds_named(const struct wizard_state *state, const char *name);

#endif
