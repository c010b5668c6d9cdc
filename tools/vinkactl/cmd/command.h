/* SPDX-License-Identifier: GPL-2.0-only */
/* How a command describes itself, so that its options are parsed and its help is printed. */
#ifndef VINKACTL_COMMAND_H
#define VINKACTL_COMMAND_H

#include <limits.h>

#include "base/util.h"

#define ANY_NUMBER	INT_MAX

/**
 * struct command_option - an option, and the variable that receives it
 * @name: such as "--file"
 * @argument: what the help calls its value, such as "FILE"; NULL for a flag
 * @help: what it does, in a few words
 * @flag: set if the option is given; or
 * @value: receives its value; or
 * @ms: receives its value, which is in seconds, as milliseconds
 */
struct command_option {
	const char *name;
	const char *argument;
	const char *help;
	bool *flag;
	const char **value;
	int *ms;
};

/**
 * struct command - a command of vinkactl
 * @name: what the user types
 * @operands: how the help writes its operands
 * @summary: its line in the list of commands; NULL to leave it out of that list
 * @help: the paragraph that its own --help prints
 * @print_more_help: prints what its --help ends with; or NULL
 * @options: its options, and then an empty one; or NULL
 * @max_operands: how many operands it takes at most
 * @takes_text: an operand is free text, so errors say how to quote it
 * @run: does the work, given the operands and then NULL; returns the exit status
 */
struct command {
	const char *name;
	const char *operands;
	const char *summary;
	const char *help;
	void (*print_more_help)(void);
	const struct command_option *options;
	int max_operands;
	bool takes_text;
	int (*run)(const char * const *operands);
};

extern const struct command list_command, show_command, text_command, clock_command, test_command,
	map_command, doctor_command, add_command, remove_command, boot_overlays_command;

int command_main(const struct command * const *commands, char **argv);

#endif
