// SPDX-License-Identifier: GPL-2.0-only
/* Parsing one record of the "layout" file: a keyword, and words of the form key=value. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "record.h"

/* Cut @text into its words, and turn each \ooo into its byte. */
void record_split(struct record *record, char *text)
{
	char *out = text;

	record->keyword = text;
	for (const char *in = text; *in; in++) {
		if (*in == '\\' && strspn(in + 1, "01234567") >= 3) {
			*out++ = (in[1] - '0') << 6 | (in[2] - '0') << 3 | (in[3] - '0');
			in += 3;
		} else {
			*out++ = *in == ' ' ? '\0' : *in;
		}
	}
	*out = '\0';
	record->end = out;
}

/* Die because the value of @key is missing or unusable. */
void record_die(const struct record *record, const char *key)
{
	die("cannot understand \"%s\" in the record \"%s\" of %s.\n%s", key, record->keyword,
	    record->path, "Install the vinkactl that came with these drivers.");
}

/* The value of @key, or NULL. */
const char *record_text(const struct record *record, const char *key)
{
	size_t len = strlen(key);

	for (const char *word = record->keyword; word < record->end; word += strlen(word) + 1)
		if (!strncmp(word, key, len) && word[len] == '=')
			return word + len + 1;
	return NULL;
}

/* The value of a key that must be there. */
const char *record_require(const struct record *record, const char *key)
{
	const char *value = record_text(record, key);

	if (!value)
		record_die(record, key);
	return value;
}

bool record_is(const struct record *record, const char *key, const char *value)
{
	return !strcmp(record_text(record, key) ?: "", value);
}

/* Read the value of @key as a list of 1 to @max numbers below @limit. Returns their count. */
int record_list(const struct record *record, const char *key, int limit, int *numbers, int max)
{
	const char *next = record_require(record, key);

	for (int count = 0; count < max && isdigit((unsigned char)*next);) {
		char *end;
		long number = strtol(next, &end, 10);

		if (number >= limit || (*end && *end != ','))
			break;
		numbers[count++] = number;
		if (!*end)
			return count;
		next = end + 1;
	}
	record_die(record, key);
}

/* The value of @key, which must be a number below @limit. */
int record_number(const struct record *record, const char *key, int limit)
{
	int number;

	record_list(record, key, limit, &number, 1);
	return number;
}
