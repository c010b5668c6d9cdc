// SPDX-License-Identifier: GPL-2.0-only
/* Adding lines to a boot file under a comment, so that taking them out restores every byte. */
#include <string.h>

#include "base/root.h"
#include "lines.h"

/* Our comment records a newline or a file that we had to add, so that it can be taken out too. */
#define WITH_NEWLINE	LINES_MARK ", as was the newline above"
#define WITH_FILE	LINES_MARK ", as was this file"

const char *line_next(const char *line)
{
	line = strchrnul(line, '\n');
	return line + !!*line;
}

/* The line above @line, or "" if @line is the first of @text. */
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

/* A copy of @text with @new in place of the part between @from and @to. */
char *lines_splice(const char *text, const char *from, const char *to, const char *new)
{
	return format("%.*s%s%s", (int)(from - text), text, new, to);
}

/* Add @lines under our comment, each with that @ending. @text is NULL for a new file. */
char *lines_append(const char *text, const char * const *lines, const char *ending)
{
	const char *mark = text ? LINES_MARK : WITH_FILE;

	if (text && *text && !ends_with(text, "\n"))
		mark = format("%s" WITH_NEWLINE, ending);
	return format("%s%s%s%s%s", text ?: "", mark, ending, join(lines, ending), ending);
}

/* Take out what lies from the comment at @mark up to @end. NULL means: delete the file. */
char *lines_cut(const char *text, const char *mark, const char *end)
{
	const char *comment = line_content(mark);

	/* If more lines of ours follow, they take over this comment and what it records. */
	if (!strcmp(line_content(end), LINES_MARK))
		return lines_splice(text, line_next(mark), line_next(end), "");
	if (!*end && mark == text && !strcmp(comment, WITH_FILE))
		return NULL;
	if (!*end && mark > text && !strcmp(comment, WITH_NEWLINE))
		mark -= mark - 1 > text && mark[-2] == '\r' ? 2 : 1;
	return lines_splice(text, mark, end, "");
}
