/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing the wizard's result as an overlay. */
#ifndef VINKACTL_OVERLAY_H
#define VINKACTL_OVERLAY_H

#include "old-panel.h"
#include "state.h"

void overlay_write(const struct wizard_state *state, const struct old_panel *old, const char *path);

#endif
