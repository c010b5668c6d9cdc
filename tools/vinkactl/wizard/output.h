/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing the wizard's two files, the overlay and the saved answers, whole or not at all. */
#ifndef VINKACTL_OUTPUT_H
#define VINKACTL_OUTPUT_H

#include <stdio.h>

#include "base/file.h"

/* Text that is printed to @stream, and collects in @text */
struct output {
	FILE *stream;
	struct blob text;
};

FILE *output_open(struct output *output);
void output_save(struct output *output, const char *path);

#endif
