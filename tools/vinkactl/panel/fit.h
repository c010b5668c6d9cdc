/* SPDX-License-Identifier: GPL-2.0-only */
/* How the driver fits text to a line. The answers come from its own source, in drivers/panel/. */
#ifndef VINKACTL_FIT_H
#define VINKACTL_FIT_H

#include "panel.h"

char *fit_trim(const char *text);
int fit_size(const struct line *line);
int fit_end(const struct line *line, const char *text);
int fit_right(const struct line *line, const char *text);
int fit_round(const struct line *line, const char *text);

void line_set_kind(struct line *line, int num_segments);

#endif
