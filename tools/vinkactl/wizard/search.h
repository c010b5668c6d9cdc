/* SPDX-License-Identifier: GPL-2.0-only */
/* Questions that light many LEDs at once. */
#ifndef VINKACTL_SEARCH_H
#define VINKACTL_SEARCH_H

#include "question.h"

extern const struct step step_axis, step_group, step_sweep;

#endif
