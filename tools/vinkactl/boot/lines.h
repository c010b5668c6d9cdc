/* SPDX-License-Identifier: GPL-2.0-only */
/* Adding lines to a boot file under a comment, so that taking them out restores every byte. */
#ifndef VINKACTL_LINES_H
#define VINKACTL_LINES_H

#include <stdbool.h>

#define LINES_MARK	"# Added by vinkactl"

const char *line_next(const char *line);
const char *line_before(const char *text, const char *line);
char *line_content(const char *line);
const char *lines_ending(const char *text);
char *lines_splice(const char *text, const char *from, const char *to, const char *new);
char *lines_append(const char *text, const char * const *lines, const char *ending);
char *lines_cut(const char *text, const char *mark, const char *end);

#endif
