// SPDX-License-Identifier: GPL-2.0-only
/*
 * Armbian, whose boot script applies the overlays that user_overlays names. Its
 * armbian-add-overlay is not used: it edits the file in place, and cannot undo that.
 */
#include <string.h>

#include "boot.h"
#include "change.h"
#include "lines.h"

#define ENVIRONMENT	"/boot/armbianEnv.txt"
#define VARIABLE	"user_overlays="
#define BLANKS		" \t\r\n"

/* The last assignment counts. Returns its line, or NULL. */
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

/* Where @name is in the list on @line, or else the end of the list */
static const char *find_name(const char *line, const char *name)
{
	const char *at = value_of(line), *end = at + strcspn(at, "\r\n");

	for (; name && at < end; at += strcspn(at, BLANKS) ?: 1)
		if (strcspn(at, BLANKS) == strlen(name) && starts_with(at, name))
			return at;
	return end;
}

static void enable(const struct boot *boot, const struct load *load, const struct load *next)
{
	const char *text = change_text(ENVIRONMENT), *at;
	int number;
	const char *line = find_list(text, &number);

	if (line) {
		at = find_name(line, next ? next->name : NULL);
		text = lines_splice(text, at, at,
				    format(next ? "%s " : at == value_of(line) ? "%s" : " %s",
					   load->name));
	} else {
		text = lines_append(text, WORDS(format(VARIABLE "%s", load->name)));
	}
	change_edit(ENVIRONMENT, text);
}

static void disable(const struct boot *boot, const struct load *load)
{
	const char *text = change_text(ENVIRONMENT);
	int number;
	const char *line = find_list(text, &number), *above = line_before(text, line);
	const char *from = find_name(line, load->name), *to = from + strcspn(from, BLANKS);

	if (from > value_of(line))
		from--;
	else if (*to == ' ')
		to++;

	if (starts_with(above, LINES_MARK) && from == value_of(line) && !*line_content(to))
		text = lines_cut(text, above, line_next(line));
	else
		text = lines_splice(text, from, to, "");
	change_edit(ENVIRONMENT, text);
}

static const struct system armbian = { "Armbian", false, "vinka-", enable, disable };

bool armbian_find(struct boot *boot)
{
	const char *text = root_read(ENVIRONMENT).data, *script = root_read("/boot/boot.cmd").data;
	const char *line;
	int number;

	/* U-Boot prefers a menu to a script. On a Pi, Armbian boots through the firmware. */
	if (!text || root_has(EXTLINUX_CONF) ||
	    (board_is_pi() && root_has("/boot/firmware/config.txt")))
		return false;
	if (script && !strstr(script, "user_overlays")) {
		boot->obstacle = "This board's /boot/boot.cmd does not read user_overlays.";
		return true;
	}

	boot->system = &armbian;
	boot->file = ENVIRONMENT;
	boot->folder = "/boot/overlay-user";
	line = find_list(text, &number);
	if (line)
		for (const char **name = split(line_content(value_of(line)), BLANKS); *name; name++)
			boot_note_load(boot, *name, number);
	return true;
}
