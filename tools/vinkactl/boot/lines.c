// SPDX-License-Identifier: GPL-2.0-only
/* Adding lines to a boot file under a comment, so that taking them out restores every byte. */
#include <string.h>

#include "base/root.h"
#include "lines.h"

/* The comment says what else was needed, as nothing else remembers it. */
#define WITH_NEWLINE	LINES_MARK ", as was the newline above"
#define WITH_FILE	LINES_MARK ", as was this file"

const char *line_next(const char *line)
{
	line = strchrnul(line, '\n');
	return line + !!*line;
}

/* At the top of @text, that is an empty line. */
const char *line_before(const char *text, const char *line)
{
	if (line == text || !*line)
		return "";
	for (line--; line > text && line[-1] != '\n'; line--)
		;
	return line;
}

/* A copy of the line, with no white space at its ends */
char *line_content(const char *line)
{
	return trim(strndup(line, strcspn(line, "\n")));
}

const char *lines_ending(const char *text)
{
	return strstr(text, "\r\n") ? "\r\n" : "\n";
}

char *lines_splice(const char *text, const char *from, const char *to, const char *new)
{
	return format("%.*s%s%s", (int)(from - text), text, new, to);
}

/* @text is NULL if the file does not exist. */
char *lines_append(const char *text, const char * const *lines)
{
	const char *ending = lines_ending(text ?: ""), *mark = text ? LINES_MARK : WITH_FILE;

	if (text && *text && !ends_with(text, "\n"))
		mark = format("%s" WITH_NEWLINE, ending);
	return format("%s%s%s%s%s", text ?: "", mark, ending, join(lines, ending), ending);
}

/* Take out what lies from the comment at @mark up to @end. NULL means: delete the file. */
char *lines_cut(const char *text, const char *mark, const char *end)
{
	const char *comment = line_content(mark);

	/* The next lines of ours inherit what the comment says. */
	if (!strcmp(line_content(end), LINES_MARK))
		return lines_splice(text, line_next(mark), line_next(end), "");
	if (!*end && mark == text && !strcmp(comment, WITH_FILE))
		return NULL;
	if (!*end && mark > text && !strcmp(comment, WITH_NEWLINE))
		mark -= mark - 1 > text && mark[-2] == '\r' ? 2 : 1;
	return lines_splice(text, mark, end, "");
}
