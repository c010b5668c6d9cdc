/* SPDX-License-Identifier: GPL-2.0-only */
/* How the driver fits text to a panel. */
#ifndef VINKACTL_TEXT_H
#define VINKACTL_TEXT_H

#include "panel.h"

int text_end(const struct panel *panel, int start, const char *text);

#endif
