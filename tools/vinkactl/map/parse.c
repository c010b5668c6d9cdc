// SPDX-License-Identifier: GPL-2.0-only
/* The words that answers are made of. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "parse.h"
#include "util.h"

#define NUMERALS	"0123456789"

bool is_yes(const char *text)
{
	return is_one_of(text, "y|yes");
}

bool is_no(const char *text)
{
	return is_one_of(text, "n|no|none|nothing");
}

/* What follows @word at the start of @text, or NULL if it starts otherwise. */
const char *after_word(const char *text, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(text, word, len) || (text[len] && text[len] != ' '))
		return NULL;
	return text + len + strspn(text + len, " ");
}

/* The small number that is the whole of @text, or -1. */
int parse_number(const char *text)
{
	size_t len = strspn(text, NUMERALS);

	return len && len <= 3 && !text[len] ? atoi(text) : -1;
}

/* Bit n - 1 for each n in a list such as "2, 4" or "all"; 0 if it is no such list. */
uint32_t parse_numbers(const char *text, int highest)
{
	uint32_t numbers = 0;

	if (is_one_of(text, "all"))
		return BIT(highest) - 1;
	while (*text) {
		char *end;
		long number = strtol(text, &end, 10);

		if (number < 1 || number > highest)
			return 0;
		numbers |= BIT(number - 1);
		text = end + strspn(end, " ,");
	}
	return numbers;
}

/* The part of a digit that @text names, or -1. */
int parse_part(const struct panel *panel, const char *text)
{
	if (is_one_of(text, ".|,|dp|dot|point"))
		return PART_DOT;
	if (is_one_of(text, ":|colon"))
		return PART_COLON;
	for (int seg = 0; seg < panel->num_segments; seg++)
		if (!strcasecmp(text, panel_part_name(panel, seg)))
			return seg;
	return -1;
}

/* Read "2a", "2 a", "a2" or "colon 2". @digit counts from 0, and may be out of range. */
bool parse_place(const struct panel *panel, const char *text, int *digit, int *part)
{
	char word[16];
	int len = 0;

	for (; *text && len < (int)sizeof(word) - 1; text++)
		if (*text != ' ')
			word[len++] = *text;
	word[len] = '\0';

	for (int cut = 1; cut < len; cut++) {
		char head[sizeof(word)];
		const char *tail = word + cut;

		snprintf(head, sizeof(head), "%.*s", cut, word);
		*digit = parse_number(head) - 1;
		*part = parse_part(panel, tail);
		/* "g12" could be read two ways, so 14 segments want the digit first. */
		if (!isdigit((unsigned char)*head) && (panel->num_segments == 7 || *head != 'g')) {
			*digit = parse_number(tail) - 1;
			*part = parse_part(panel, head);
		}
		if (*digit >= -1 && *part >= 0)
			return true;
	}
	return false;
}
