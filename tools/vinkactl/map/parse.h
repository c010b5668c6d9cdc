/* SPDX-License-Identifier: GPL-2.0-only */
/* The words that answers are made of. */
#ifndef VINKACTL_PARSE_H
#define VINKACTL_PARSE_H

#include "panel.h"

bool is_yes(const char *text);
bool is_no(const char *text);
const char *after_word(const char *text, const char *word);
int parse_number(const char *text);
uint32_t parse_numbers(const char *text, int highest);
int parse_part(const struct panel *panel, const char *text);
bool parse_place(const struct panel *panel, const char *text, int *digit, int *part);

#endif
