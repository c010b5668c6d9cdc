// SPDX-License-Identifier: GPL-2.0-only
/* Parsing the words of an answer, and putting places into words. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/str.h"
#include "glyph.h"
#include "parse.h"

#define NUMERALS	"0123456789"

bool is_yes(const char *text)
{
	return is_one_of(text, "y|yes");
}

bool is_no(const char *text)
{
	return is_one_of(text, "n|no|none|nothing");
}

/* Accept a yes or a no, and refuse any other answer. */
bool yes_or_no(struct wizard_state *state, const char *text)
{
	return is_yes(text) || is_no(text) || refuse(state, "Type y or n.");
}

/* What follows @word at the start of @text, or NULL if it starts otherwise. */
const char *after_word(const char *text, const char *word)
{
	size_t len = strlen(word);

	if (strncasecmp(text, word, len) || (text[len] && text[len] != ' '))
		return NULL;
	return text + len + strspn(text + len, " ");
}

/* The value of @text if it is a number of up to three figures, or else -1. */
int parse_number(const char *text)
{
	size_t len = strspn(text, NUMERALS);

	return len && len <= 3 && !text[len] ? atoi(text) : -1;
}

/*
 * Parse a list such as "2, 4" or "all" into a mask with bit n - 1 set for each number
 * n. Returns 0 if @text is no such list, or has a number above @highest.
 */
uint32_t parse_numbers(const char *text, int highest)
{
	uint32_t numbers = 0;

	if (is_one_of(text, "all"))
		return FIRST_BITS(highest);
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

static bool is_letter_of(const char *text, const char *name)
{
	return tolower((unsigned char)*text) == *name && !text[1];
}

/* A bit for each part of a digit that one word names. "g" is both halves of a split bar. */
uint32_t parse_parts(const struct wizard_state *state, const char *text)
{
	uint32_t parts = 0;

	if (is_one_of(text, ".|,|dp|dot|point"))
		return BIT(PART_DOT);
	if (is_one_of(text, ":|colon"))
		return BIT(PART_COLON);
	if (is_one_of(text, "°|degree") && !state->before_1_2)
		return BIT(PART_DEGREE);
	for (int seg = 0; seg < state->line.num_segments; seg++) {
		const char *name = state->line.stroke[seg].name;

		if (!strcasecmp(text, name) || (is_letter_of(text, name) && !state->before_1_1))
			parts |= BIT(seg);
	}
	return parts;
}

/*
 * Whether the name of a part may stand before the digit's number, as in "a2". The names
 * of a split bar may not, because "g12" could be g1 of digit 2 or g of digit 12.
 */
static bool may_precede_number(const struct wizard_state *state, const char *part)
{
	for (int seg = 0; seg < state->line.num_segments; seg++) {
		const char *name = state->line.stroke[seg].name;

		if (name[1] && (!strcmp(part, name) || is_letter_of(part, name)))
			return false;
	}
	return true;
}

/* Read "2a", "2 a", "a2" or "colon 2" from the first @size bytes of @text. */
static bool parse_one_place(const struct wizard_state *state, const char *text, size_t size,
			    struct place *place)
{
	char word[16];
	int len = 0;

	for (; size-- && len < (int)sizeof(word) - 1; text++)
		if (*text != ' ')
			word[len++] = *text;
	word[len] = '\0';

	for (int cut = 1; cut < len; cut++) {
		char head[sizeof(word)];
		const char *tail = word + cut;

		snprintf(head, sizeof(head), "%.*s", cut, word);
		*place = (struct place){ parse_number(head) - 1, parse_parts(state, tail) };
		if (!isdigit((unsigned char)*head) && may_precede_number(state, head)) {
			place->digit = parse_number(tail) - 1;
			place->parts = parse_parts(state, head);
		}
		if (place->digit >= -1 && place->parts)
			return true;
	}
	return false;
}

/*
 * Parse one part of a digit, or several segments of one digit as in "1b 1c". The
 * digit's number is not checked.
 */
bool parse_place(const struct wizard_state *state, const char *text, struct place *place)
{
	if (parse_one_place(state, text, strlen(text), place))
		return true;
	if (state->before_1_1)
		return false;

	*place = (struct place){};
	for (size_t len; *text; text += len + strspn(text + len, " ,+")) {
		struct place next;

		len = strcspn(text, " ,+");
		if (!parse_one_place(state, text, len, &next) || next.parts & ~SEGMENT_PARTS ||
		    (place->parts && next.digit != place->digit))
			return false;
		*place = (struct place){ next.digit, place->parts | next.parts };
	}
	return place->parts;
}

/* Describe @place in words such as "segment b of digit 2". Returns @label, which receives them. */
const char *place_label(const struct wizard_state *state, struct place place,
			char label[LABEL_SIZE])
{
	uint32_t one = glyph_segments(&state->line, '1');
	const char *before = __builtin_popcount(place.parts) > 1 ? "segments " : "segment ";
	int len = 0;

	if (!(place.parts & SEGMENT_PARTS)) {
		int mark = __builtin_ctz(place.parts) - PART_DOT;

		sprintf(label, "the %s%s after digit %d", mark_names[mark],
			mark == MARK_DEGREE ? " sign" : "", place.digit + 1);
	} else if (!place.digit && state_is_half(state, 0) && !(place.parts & ~one)) {
		sprintf(label, "%sthe leading 1", place.parts == one ? "" :
			place.parts == (one & -one) ? "the top of " : "the bottom of ");
	} else {
		for (int seg = 0; seg < state->line.num_segments; seg++) {
			if (!(place.parts & BIT(seg)))
				continue;
			len += sprintf(label + len, "%s%s", before, state->line.stroke[seg].name);
			before = " and ";
		}
		sprintf(label + len, " of digit %d", place.digit + 1);
	}
	return label;
}

/* What a question about the whole digits tells the user to ignore. */
const char *things_to_ignore(const struct wizard_state *state)
{
	if (!state_is_half(state, 0))
		return "dots and icons";
	if (state->minus_only)
		return "dots, icons and the minus sign";
	return "dots, icons and the leading 1";
}
