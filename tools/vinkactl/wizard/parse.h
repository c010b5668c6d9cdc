/* SPDX-License-Identifier: GPL-2.0-only */
/* The words that answers are made of. */
#ifndef VINKACTL_PARSE_H
#define VINKACTL_PARSE_H

#include "survey.h"

/* Room for the name of any place or icon */
#define LABEL_SIZE	128

bool is_yes(const char *text);
bool is_no(const char *text);
bool yes_or_no(struct survey *survey, const char *text);
const char *after_word(const char *text, const char *word);
int parse_number(const char *text);
uint32_t parse_numbers(const char *text, int highest);
uint32_t parse_parts(const struct survey *survey, const char *text);
bool parse_place(const struct survey *survey, const char *text, struct place *place);
const char *place_label(const struct survey *survey, struct place place, char label[LABEL_SIZE]);

#endif
