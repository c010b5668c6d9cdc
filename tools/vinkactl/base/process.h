/* SPDX-License-Identifier: GPL-2.0-only */
/* Running other programs, with no shell and no temporary files. */
#ifndef VINKACTL_PROCESS_H
#define VINKACTL_PROCESS_H

#include "file.h"

/* @messages starts with these words if the program could not be started. */
#define CANNOT_RUN	"cannot run "

bool tool_run(const char * const *argv, char **messages);
struct blob tool_filter(const char * const *argv, struct blob input, char **messages);
bool root_run(const char * const *argv, char **messages);

#endif
