/* SPDX-License-Identifier: GPL-2.0-only */
/* The questions about the keys. */
#ifndef VINKACTL_KEYMAP_H
#define VINKACTL_KEYMAP_H

#include "question.h"

extern const struct step step_name_key, step_press_key;

#endif
