// SPDX-License-Identifier: GPL-2.0-only
/*
 * Armbian, whose boot script applies the overlays that user_overlays names. Its
 * armbian-add-overlay is not used: it edits the file in place, and cannot undo that.
 *
 * U-Boot takes the CR of a CRLF for a part of the last name in the list, and then finds no such
 * overlay. So our own line ends with LF alone, and no name of ours is left next to a CR.
 */
#include <string.h>

#include "change.h"
#include "lines.h"
#include "systems.h"

#define ENVIRONMENT	"/boot/armbianEnv.txt"
#define SCRIPTS		"/boot/boot.ini|/boot/boot.cmd"
#define VARIABLE	"user_overlays="
#define BLANKS		" \t\r\n"

/* The line that sets the list, and its @number; or NULL. Of several, the last counts. */
static const char *find_list(const char *text, int *number)
{
	const char *found = NULL;
	int count = 1;

	for (const char *at = text; *at; at = line_next(at), count++) {
		if (starts_with(line_content(at), VARIABLE)) {
			found = at;
			*number = count;
		}
	}
	return found;
}

static const char *value_of(const char *line)
{
	return strchr(line, '=') + 1;
}

static const char *end_of(const char *line)
{
	return line + strcspn(line, "\r\n");
}

/* Where @name is in the list on @line, or NULL. */
static const char *find_name(const char *line, const char *name)
{
	for (const char *at = value_of(line); at < end_of(line); at += strcspn(at, BLANKS) ?: 1)
		if (strcspn(at, BLANKS) == strlen(name) && starts_with(at, name))
			return at;
	return NULL;
}

/* Add @name to the list on @line, before the name at @at, or else last. */
static const char *insert_name(const char *text, const char *line, const char *at, const char *name)
{
	const char *end = end_of(line);

	/*
	 * If the line ends with a CR, insert before the last name, so that ours is not the
	 * one that U-Boot misreads.
	 */
	if (!at && *end == '\r')
		for (at = end; at > value_of(line) && !strchr(BLANKS, at[-1]); at--)
			;
	if (at)
		return lines_splice(text, at, at, format("%s ", name));
	return lines_splice(text, end, end, format("%s%s", end == value_of(line) ? "" : " ", name));
}

static void enable(const struct boot *boot, struct load *load, const struct load *next)
{
	const char *text, *line;
	int number;

	if (!load->skipped)
		return;
	text = change_text(ENVIRONMENT);
	line = find_list(text, &number);
	if (!line)
		text = lines_append(text, WORDS(format(VARIABLE "%s", load->name)), "\n");
	else if (find_name(line, load->name))
		text = lines_splice(text, end_of(line), end_of(line), " ");
	else
		text = insert_name(text, line, next ? find_name(line, next->name) : NULL,
				   load->name);
	change_edit(ENVIRONMENT, text);
}

/* The user may have put names on the line that we added. Once ours are gone, it is the user's. */
static const char *without_needless_mark(const char *text)
{
	int number;
	const char *line = find_list(text, &number), *above = line_before(text, line);

	for (const char **name = split(up_to(value_of(line), "\n"), BLANKS); *name; name++)
		if (made_name_parse(*name).number)
			return text;
	return starts_with(above, LINES_MARK) ? lines_splice(text, above, line, "") : text;
}

static void disable(const struct boot *boot, const struct load *load, bool replaced)
{
	int number;
	const char *text = change_text(ENVIRONMENT), *line = find_list(text, &number);
	const char *from = line ? find_name(line, load->name) : NULL, *to, *above;

	if (!from)
		return;
	/*
	 * Delete one blank with the name, but not a blank whose loss would put another name
	 * next to a CR.
	 */
	to = from + strlen(load->name);
	if (from > value_of(line) && *to != '\r')
		from--;
	else if (*to == ' ')
		to++;

	above = line_before(text, line);
	if (starts_with(above, LINES_MARK) && from == value_of(line) && !*line_content(to))
		text = lines_cut(text, above, line_next(line));
	else
		text = without_needless_mark(lines_splice(text, from, to, ""));
	change_edit(ENVIRONMENT, text);
}

static const struct system armbian = { "Armbian", false, "vinka-", enable, disable };

static void read_list(struct boot *boot, const char *line, int number)
{
	for (const char **name = split(up_to(value_of(line), "\n"), " \t"); *name; name++) {
		struct load load = {
			.name = up_to(*name, "\r"),
			.settings = split("", ""),
			.file = ENVIRONMENT,
			.line = number,
			.added = made_name_parse(*name).number,
			.skipped = strchr(*name, '\r'),
		};

		if (*load.name)
			APPEND(boot->loads, boot->num_loads, load);
	}
}

bool armbian_find(struct boot *boot)
{
	const char *text = root_text(ENVIRONMENT), *script = *root_glob(SCRIPTS), *line;
	int number;

	/* U-Boot prefers a menu to a script. On a Pi, Armbian boots through the firmware. */
	if (!text || root_has(EXTLINUX_CONF) ||
	    (board_is_pi() && root_has("/boot/firmware/config.txt")))
		return false;
	if (script && !strstr(root_text("%s", script) ?: "user_overlays", "user_overlays")) {
		boot->obstacle = format("This board's %s does not read user_overlays.", script);
		return true;
	}

	boot->system = &armbian;
	boot->file = ENVIRONMENT;
	boot->folder = "/boot/overlay-user";
	line = find_list(text, &number);
	if (line)
		read_list(boot, line, number);
	return true;
}
