// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl text */
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>

#include "borrow.h"
#include "commands.h"
#include "fit.h"
#include "message.h"
#include "sysfs.h"
#include "textfile.h"
#include "wait.h"

#define STANDING_MS	3000

static int show_once(const struct display *display, const struct line *line, const char *text)
{
	bool scrolls = fit_round(line, text);
	static struct watch watch;

	/* Several take turns, or the second would put back the text of the first. */
	watch_open(&watch, line);
	flock(watch.fd, LOCK_EX);
	borrow_line(display, line);

	if (scrolls && !sysfs_number(line->dir, "scroll_step_ms")) {
		fprintf(stderr, "Only the start is shown: %s/scroll_step_ms is 0.\n", line->dir);
		scrolls = false;
	}

	/* The same text, written again, would go on from where it has scrolled to. */
	watch_read(&watch);
	if (scrolls && watch_shows(&watch, text))
		message_write(line, "");
	message_write(line, text);

	watch_read(&watch);
	if (watch_shows(&watch, text))
		watch_linger(&watch, scrolls ? 0 : STANDING_MS);

	watch_read(&watch);
	if (!watch_shows(&watch, text))
		borrow_forget();
	return caught_signal() ? 128 + caught_signal() : EXIT_SUCCESS;
}

int cmd_text(const struct args *args)
{
	const struct line *named;
	const struct display *display = display_find_line(args->name, &named);
	const struct line *line = display_text_line(display, named);
	const char *text = fit_trim(args->file ? textfile_read(args->file) : args->text);

	/* Blanks, unlike "align", move this text alone, and do not outlast it. */
	if (args->right && *text)
		text = format("%*s%s", fit_right(line, text), "", text);

	if (args->once)
		return show_once(display, line, text);
	message_write(line, text);
	return EXIT_SUCCESS;
}
