// SPDX-License-Identifier: GPL-2.0-only
/* Strings, and lists of strings that end with NULL. */
#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "str.h"

/* The bytes in the character at @s; 1 for a byte that starts no valid sequence. */
int utf8_length(const char *s)
{
	const unsigned char *u = (const unsigned char *)s;
	int len = u[0] >= 0xf0 ? 4 : u[0] >= 0xe0 ? 3 : 2;

	if (u[0] < 0xc2 || u[0] > 0xf4)
		return 1;
	for (int i = 1; i < len; i++)
		if ((u[i] & 0xc0) != 0x80)
			return 1;
	/* Overlong forms, surrogates, and what lies past U+10FFFF */
	if ((u[0] == 0xe0 && u[1] < 0xa0) || (u[0] == 0xed && u[1] > 0x9f) ||
	    (u[0] == 0xf0 && u[1] < 0x90) || (u[0] == 0xf4 && u[1] > 0x8f))
		return 1;
	return len;
}

/* The rest of @s if it starts with @prefix, else NULL. */
const char *after_prefix(const char *s, const char *prefix)
{
	return strncmp(s, prefix, strlen(prefix)) ? NULL : s + strlen(prefix);
}

bool starts_with(const char *s, const char *prefix)
{
	return after_prefix(s, prefix);
}

bool ends_with(const char *s, const char *suffix)
{
	return strlen(s) >= strlen(suffix) && !strcmp(s + strlen(s) - strlen(suffix), suffix);
}

/* A copy of @s that ends before the first of the characters in @stops. */
char *up_to(const char *s, const char *stops)
{
	return format("%.*s", (int)strcspn(s, stops), s);
}

/* Cut the white space off both ends of @s, in place. */
char *trim(char *s)
{
	size_t len = strlen(s);

	while (len && isspace((unsigned char)s[len - 1]))
		s[--len] = '\0';
	while (isspace((unsigned char)*s))
		s++;
	return s;
}

/* Whether @word is, in any case, one of the @choices, which are written "a|b|c". */
bool is_one_of(const char *word, const char *choices)
{
	while (*choices) {
		size_t len = strcspn(choices, "|");

		if (strlen(word) == len && !strncasecmp(word, choices, len))
			return true;
		choices += len + !!choices[len];
	}
	return false;
}

/* Whether @word matches one of the shell @patterns, which are written "a*|b?". */
bool matches_one_of(const char *word, const char *patterns)
{
	bool found = false;

	while (*patterns && !found) {
		char *pattern = up_to(patterns, "|");

		found = !fnmatch(pattern, word, 0);
		patterns += strlen(pattern);
		patterns += !!*patterns;
		free(pattern);
	}
	return found;
}

/* What follows @prefix on the last line of @text that starts with it, or NULL. */
char *line_after(const char *text, const char *prefix)
{
	char *rest = format("%s", text ?: ""), *found = NULL;

	while (rest) {
		char *line = trim(strsep(&rest, "\n"));

		if (starts_with(line, prefix))
			found = trim(line + strlen(prefix));
	}
	return found;
}

/* A copy of @word that a shell reads as that one word. It has quotes only if it needs them. */
char *shell_quoted(const char *word)
{
	char *result, *end;

	if (*word && !strpbrk(word, " \t\n!\"#$&'()*;<>?[\\]`{|}~"))
		return format("%s", word);
	result = resize(NULL, strlen(word) * strlen("'\\''") + sizeof("''"));
	for (end = stpcpy(result, "'"); *word; word++)
		end = *word == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, word, 1);
	stpcpy(end, "'");
	return result;
}

/* The parts of @text between any of the characters in @separators. Empty parts are left out. */
const char **split(const char *text, const char *separators)
{
	char *rest = format("%s", text), *word;
	const char **words = NULL;
	int count = 0;

	while ((word = strsep(&rest, separators)))
		if (*word)
			APPEND(words, count, word);
	APPEND(words, count, NULL);
	return words;
}

char *join(const char * const *words, const char *separator)
{
	size_t size = 1;
	char *text, *end;

	for (const char * const *word = words; *word; word++)
		size += strlen(*word) + strlen(separator);
	text = resize(NULL, size);
	end = stpcpy(text, *words ?: "");
	while (*words && *++words)
		end = stpcpy(stpcpy(end, separator), *words);
	return text;
}

int words_count(const char * const *words)
{
	int count = 0;

	while (words[count])
		count++;
	return count;
}

bool words_contain(const char * const *words, const char *word)
{
	for (; *words; words++)
		if (!strcmp(*words, word))
			return true;
	return false;
}

/* Append to a list that came from split(). An empty one is split("", ""). */
void words_add(const char ***words, const char *word)
{
	int count = words_count(*words);

	(*words)[count++] = word;
	APPEND(*words, count, NULL);
}
