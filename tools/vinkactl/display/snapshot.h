/* SPDX-License-Identifier: GPL-2.0-only */
/* Saving what a display or one of its lines shows, and restoring it when the program ends. */
#ifndef VINKACTL_SNAPSHOT_H
#define VINKACTL_SNAPSHOT_H

#include "display.h"

void snapshot_line(const struct display *display, const struct line *line);
void snapshot_display(const struct display *display);
void snapshot_restore(void);
void snapshot_discard(void);

#endif
