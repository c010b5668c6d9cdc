/* SPDX-License-Identifier: GPL-2.0-only */
/* Making an overlay and its settings into an overlay for this board. */
#ifndef VINKACTL_CONFIGURE_H
#define VINKACTL_CONFIGURE_H

#include "dt/parameters.h"

/**
 * struct configured - an overlay with the user's settings applied
 * @name: the shipped overlay's own name, or the file's as the user gave it
 * @words: the name, or the file's full path, and then the settings as the user gave them
 * @overlay: the result. It still has its parameters and its dormant fragments.
 * @labels: an overlay to apply first, with the labels that the board's tree lacks; or NULL
 * @parameters: those of @overlay
 * @settings: the settings as the parameters of a dtoverlay= line. NULL if a Raspberry Pi's
 *	firmware would not make the same overlay from such a line.
 */
struct configured {
	const char *name;
	const char **words;
	struct node *overlay;
	struct node *labels;
	const struct parameter *parameters;
	const char **settings;
};

bool names_a_file(const char *name);
const char *canonical_name(const char *given);
char *short_name(const char *given);
struct node *find_i2c_bus(const char *text);

struct configured configure(const char * const *words, bool force);
struct blob configured_dtbo(const struct configured *configured, const char * const *kept);

#endif
