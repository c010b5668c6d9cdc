/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing a survey's result as an overlay. */
#ifndef VINKACTL_OVERLAY_H
#define VINKACTL_OVERLAY_H

#include "survey.h"

void overlay_write(const struct survey *survey, const char *path);
void output_write(const char *path, char *text);

#endif
