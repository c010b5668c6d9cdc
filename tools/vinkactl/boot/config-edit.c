// SPDX-License-Identifier: GPL-2.0-only
/* Putting our lines into a config.txt, and taking them out. */
#include <string.h>

#include "change.h"
#include "config-edit.h"
#include "config-txt.h"
#include "lines.h"

#define END_OF_SCOPE	"# This keeps the dtparam lines below from the overlay above.", "dtoverlay="

static const char *line_of(const struct load *load)
{
	return load->text ?: config_txt_line(load->name, load->settings);
}

/* The line of @text that we added for @load, or NULL. */
static const char *find_line(const char *text, const struct load *load)
{
	for (const char *at = text; at && *at; at = line_next(at))
		if (!strcmp(line_content(at), line_of(load)) && config_txt_mark(text, at))
			return at;
	return NULL;
}

/* Add the line of @load to the file at @path: before that of @next if it is there, or else last. */
void config_edit_insert(const char *path, const struct load *load, const struct load *next)
{
	const char *text = change_text(path), *ending = lines_ending(text ?: "");
	const char *at = next ? find_line(text, next) : NULL;

	/* Insert the line between @next and its comment, and give @next a new comment. */
	if (at)
		text = lines_splice(text, at, at,
				    join(WORDS(line_of(load), LINES_MARK, CONFIG_ALL, ""), ending));
	else
		text = lines_append(text, WORDS(CONFIG_ALL, line_of(load)), ending);
	change_edit(path, text);
}

/*
 * Whether our [all], between @mark and @end, has to stay: without it, the settings after
 * @end would fall under an earlier filter such as [pi4].
 */
static bool needs_our_section(const char *text, const char *mark, const char *end)
{
	bool filtered = false;

	for (const char *at = text; at < mark; at = line_next(at)) {
		const char *line = line_content(at);

		if (*line == '[' || starts_with(line, "include "))
			filtered = strcasecmp(line, CONFIG_ALL);
	}
	while (*end && strchr("#", *line_content(end)))
		end = line_next(end);
	return filtered && *end && strcasecmp(line_content(end), CONFIG_ALL);
}

/*
 * Take out the line of @load, which was read from the file as it is planned now, and the comment
 * and [all] above it. With @end_scope, an empty "dtoverlay=" stays in its place.
 */
void config_edit_remove(const struct load *load, bool end_scope)
{
	const char *text = change_text(load->file), *ending = lines_ending(text);
	const char *line = text, *mark, *end;
	size_t offset;

	for (int number = 1; number < load->line; number++)
		line = line_next(line);
	offset = config_txt_mark(text, line) - text;
	text = lines_splice(text, line, line_next(line),
			    end_scope ? join(WORDS(END_OF_SCOPE, ""), ending) : "");

	mark = text + offset;
	end = line_next(mark);
	if (!strcmp(line_content(end), CONFIG_ALL))
		end = line_next(end);
	if (end != line_next(mark) && needs_our_section(text, mark, end))
		text = lines_splice(text, mark, end, format(CONFIG_ALL "%s", ending));
	else
		text = lines_cut(text, mark, end);
	change_edit(load->file, text);
}
