/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. Each returns the program's exit status. */
#ifndef VINKACTL_COMMANDS_H
#define VINKACTL_COMMANDS_H

#include "util.h"

/* The command line. What was not given is NULL, false or its default. */
struct args {
	const char *name;
	const char *text;
	const char *file;
	const char *format;
	const char *output;
	int hold_ms;
	const char *kernel;
	const char *headers;
	const char * const *words;	/* any number of operands, and then NULL */
	bool json;
	bool watch;
	bool right;
	bool once;
	bool steady;
	bool restart;
	bool dry_run;
	bool force;
};

__printf(1, 2) __noreturn void usage(const char *fmt, ...);

int cmd_list(const struct args *args);
int cmd_show(const struct args *args);
int cmd_text(const struct args *args);
int cmd_clock(const struct args *args);
int cmd_test(const struct args *args);
int cmd_map(const struct args *args);
int cmd_doctor(const struct args *args);
int cmd_add(const struct args *args);
int cmd_remove(const struct args *args);
int cmd_boot_overlays(const struct args *args);

#endif
