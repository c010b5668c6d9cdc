/* SPDX-License-Identifier: GPL-2.0-only */
/* Transfer planning: from two RAM images to the cheapest frames. Pure functions. */
#ifndef VINKA_PLAN_H
#define VINKA_PLAN_H

#include "chip.h"

bool vinka_plan_next(const struct vinka_chip *chip, const u8 *old, const u8 *ram,
		     struct vinka_span *span);

#endif
