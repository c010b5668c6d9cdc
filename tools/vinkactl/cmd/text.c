// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl text */
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>

#include "base/textfile.h"
#include "base/wait.h"
#include "display/message.h"
#include "display/snapshot.h"
#include "display/sysfs.h"
#include "panel/fit.h"
#include "command.h"

#define STANDING_MS	3000
#define NO_NOTICE	(-1)

static struct {
	const char *file;
	bool right;
	bool once;
	int for_ms;
} opts = { .for_ms = NO_NOTICE };

static const struct command_option options[] = {
	{ "--file", "FILE", "read it from FILE; - is standard input", .value = &opts.file },
	{ "--right", NULL, "move it to the right", .flag = &opts.right },
	{ "--for", "SECONDS", "show it this long, over the message", .ms = &opts.for_ms },
	{ "--once", NULL, "show it once, then put back what was there", .flag = &opts.once },
	{}
};

static int show_once(const struct display *display, const struct line *line, const char *text)
{
	bool scrolls = fit_round(line, line_font(line), text);
	static struct watch watch;

	/* Several --once commands take turns, or the second would restore the first one's text. */
	watch_open(&watch, line);
	flock(watch.fd, LOCK_EX);
	snapshot_line(display, line);

	if (scrolls && !sysfs_number(line->dir, "scroll_step_ms")) {
		fprintf(stderr, "Only the start is shown: %s/scroll_step_ms is 0.\n", line->dir);
		scrolls = false;
	}

	/*
	 * Empty the line first if the text would not start at its beginning: the same
	 * text scrolls on, and with "scroll_keep" so does any other.
	 */
	watch_read(&watch);
	if (scrolls &&
	    (watch_shows(&watch, text) || sysfs_starts_with(line->dir, "scroll_keep", "1")))
		message_write(line, "");
	message_write(line, text);

	watch_read(&watch);
	if (watch_shows(&watch, text))
		watch_hold(&watch, scrolls ? 0 : STANDING_MS);

	watch_read(&watch);
	if (!watch_shows(&watch, text))
		snapshot_discard();
	return caught_signal() ? 128 + caught_signal() : EXIT_SUCCESS;
}

static int write_text(const char *name, const char *given)
{
	const struct line *named;
	const struct display *display = display_find_line(name, &named);
	const struct line *line = display_text_line(display, named);
	const char *text = fit_trim(opts.file ? textfile_read(opts.file) : given);

	/* Use blanks and not the "align" file, which would move later messages too. */
	if (opts.right && *text)
		text = format("%*s%s", fit_right(line, line_font(line), text), "", text);

	if (opts.once)
		return show_once(display, line, text);
	if (opts.for_ms == NO_NOTICE)
		message_write(line, text);
	else
		notice_write(line, text, opts.for_ms);
	return EXIT_SUCCESS;
}

static int run(const char * const *operands)
{
	if (opts.once && opts.for_ms != NO_NOTICE)
		usage("give --for or --once, not both.");
	if (opts.file && operands[0] && operands[1])
		usage("give the text or --file, not both.");
	if (opts.file)
		return write_text(operands[0], NULL);
	if (!operands[0])
		usage("text needs the text to show.");
	return operands[1] ? write_text(operands[0], operands[1]) : write_text(NULL, operands[0]);
}

const struct command text_command = {
	.name = "text",
	.operands = "[NAME[/LINE]] TEXT",
	.summary = "write a message",
	.help = "Show a message on a display, or on one line of it, as in front/temp. Text\n"
		"that does not fit scrolls. --for returns at once, and --once when it is done.",
	.options = options,
	.max_operands = 2,
	.takes_text = true,
	.run = run,
};
