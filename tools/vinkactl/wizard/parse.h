/* SPDX-License-Identifier: GPL-2.0-only */
/* Parsing the words of an answer, and putting places into words. */
#ifndef VINKACTL_PARSE_H
#define VINKACTL_PARSE_H

#include "state.h"

/* Room for the name of any place or icon */
#define LABEL_SIZE	128

bool is_yes(const char *text);
bool is_no(const char *text);
bool yes_or_no(struct wizard_state *state, const char *text);
const char *after_word(const char *text, const char *word);
int parse_number(const char *text);
uint32_t parse_numbers(const char *text, int highest);
uint32_t parse_parts(const struct wizard_state *state, const char *text);
bool parse_place(const struct wizard_state *state, const char *text, struct place *place);
const char *place_label(const struct wizard_state *state, struct place place,
			char label[LABEL_SIZE]);
const char *things_to_ignore(const struct wizard_state *state);

#endif
