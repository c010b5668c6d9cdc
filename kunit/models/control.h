/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the control files. */
#ifndef VSIM_CONTROL_H
#define VSIM_CONTROL_H

#include <linux/types.h>

#define VSIM_MAX_WORDS		6

struct vsim_bus;
struct vsim_model;

/**
 * struct vsim_words - a command, split at white space
 * @count: words; at least one
 * @word: the command, then its arguments
 */
struct vsim_words {
	unsigned int count;
	const char *word[VSIM_MAX_WORDS];
};

bool vsim_words_numbers(const struct vsim_words *words, unsigned int least, unsigned int most,
			u32 *n);
int vsim_words_failures(const struct vsim_words *words, u32 *count, u32 *after);
int vsim_model_control(struct vsim_model *m, char *line);
int vsim_bus_control(struct vsim_bus *bus, char *line);

#endif
