/* SPDX-License-Identifier: GPL-2.0-only */
/* A load is the request, in a boot file, to apply one overlay. */
#ifndef VINKACTL_LOAD_H
#define VINKACTL_LOAD_H

#include "dt/dtbo.h"

/**
 * struct dtparam - one setting of a dtparam line in config.txt, below an overlay's line
 * @setting: such as "clk=12"
 * @file: the file that has the line
 * @line: the line's number
 * @captured: the overlay has a parameter of that name. If not, it goes to the board's tree.
 */
struct dtparam {
	const char *setting;
	const char *file;
	int line;
	bool captured;
};

/**
 * struct load - an overlay that a boot file names
 * @name: its file is <name>.dtbo in the boot loader's folder
 * @settings: the parameters on its own line, such as "clk=23"
 * @dtparams: the settings on the dtparam lines below that
 * @num_dtparams: their number
 * @file: the file that names it
 * @line: the number of its line, from 1; 0 if it has no line of its own
 * @text: that line, in a config.txt
 * @above: the name of the overlay that would get @dtparams without that line, or NULL
 * @section: the filter of config.txt that hides it from this board, or NULL
 * @hand_copy: where a line that was written by hand enables it as well, or NULL
 * @added: "vinkactl add" wrote it, and not the user
 * @skipped: the boot loader will not apply it, since only some of its lines are in place
 * @lost_on_update: the next kernel update will drop it
 * @cut_short: a line of it is longer than the firmware reads
 */
struct load {
	const char *name;
	const char **settings;
	struct dtparam *dtparams;
	int num_dtparams;
	const char *file;
	int line;
	const char *text;
	const char *above;
	const char *section;
	const char *hand_copy;
	bool added;
	bool skipped;
	bool lost_on_update;
	bool cut_short;
};

struct load *load_new(const char *name, const char **settings);
const char **load_all_settings(const struct load *load);
bool loads_equal(const struct load *a, const struct load *b);
char *load_place(const struct load *load);

/*
 * The overlays that we make are called <prefix><number>-<origin>, so that they sort in the order
 * of applying. Each has an even number, and the odd one before it is for its labels.
 */
struct made_name {
	int number;		/* 0 if the overlay is not one that we made */
	const char *origin;	/* the short name of what it was made from */
	bool alternate;		/* the name ends with "+", to differ from its predecessor */
};

char *made_name_format(const char *prefix, struct made_name name);
struct made_name made_name_parse(const char *name);
struct made_name made_name_of_labels(struct made_name name);

#endif
