/* SPDX-License-Identifier: GPL-2.0-only */
/* Parsing one record of the "layout" file: a keyword, and words of the form key=value. */
#ifndef VINKACTL_RECORD_H
#define VINKACTL_RECORD_H

#include "base/util.h"

/**
 * struct record - a record, split into words in place
 * @path: the file, for errors
 * @keyword: its first word; the others follow, each with a NUL after it
 * @end: the end of the last word
 */
struct record {
	const char *path;
	const char *keyword;
	const char *end;
};

void record_split(struct record *record, char *line);
__noreturn void record_die(const struct record *record, const char *key);
const char *record_text(const struct record *record, const char *key);
const char *record_require(const struct record *record, const char *key);
bool record_is(const struct record *record, const char *key, const char *value);
int record_list(const struct record *record, const char *key, int limit, int *numbers, int max);
int record_number(const struct record *record, const char *key, int limit);

#endif
