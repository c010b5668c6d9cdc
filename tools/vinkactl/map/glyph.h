/* SPDX-License-Identifier: GPL-2.0-only */
/* The few characters that the wizard draws by itself. */
#ifndef VINKACTL_GLYPH_H
#define VINKACTL_GLYPH_H

#include "panel.h"

/* One character for each digit that a panel can have. No two are easily confused. */
#define DIGIT_LABELS	"1234567890ACEFHPLU"

void glyph_draw(struct picture *picture, const int *leds, int num_segments, char c);

#endif
