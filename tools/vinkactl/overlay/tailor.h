/* SPDX-License-Identifier: GPL-2.0-only */
/* Making an overlay and its settings into an overlay for this board. */
#ifndef VINKACTL_TAILOR_H
#define VINKACTL_TAILOR_H

#include "dt/parameters.h"

struct tailored {
	const char *name;		/* as the user gave it */
	struct node *overlay;
	/* An overlay to apply first, with the labels that the board's tree lacks, or NULL */
	struct node *labels;
	const struct parameter *parameters;
	/* What has a Raspberry Pi's firmware make the same of the original, or NULL */
	const char **settings;
};

struct tailored tailor(const char *name, const char * const *settings, bool force);
bool tailor_takes_file(const char *name);
char *tailor_short_name(const char *given);
struct node *tailor_bus(const char *text);

#endif
