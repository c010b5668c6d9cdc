/* SPDX-License-Identifier: GPL-2.0-only */
/* Strings, and lists of strings that end with NULL. */
#ifndef VINKACTL_STR_H
#define VINKACTL_STR_H

#include "util.h"

#define WORDS(...)	((const char *[]){ __VA_ARGS__, NULL })

int utf8_length(const char *s);
const char *after_prefix(const char *s, const char *prefix);
bool starts_with(const char *s, const char *prefix);
bool ends_with(const char *s, const char *suffix);
char *up_to(const char *s, const char *stops);
char *trim(char *s);
bool is_one_of(const char *word, const char *choices);
bool matches_one_of(const char *word, const char *patterns);
char *line_after(const char *text, const char *prefix);
char *shell_quoted(const char *word);

const char **split(const char *text, const char *separators);
char *join(const char * const *words, const char *separator);
int words_count(const char * const *words);
bool words_contain(const char * const *words, const char *word);
void words_add(const char ***words, const char *word);

#endif
