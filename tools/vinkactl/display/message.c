// SPDX-License-Identifier: GPL-2.0-only
/* Writing a line's message, and noticing when another program writes one. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/wait.h"
#include "panel/fit.h"
#include "message.h"
#include "sysfs.h"

void message_write(const struct line *line, const char *text)
{
	char *trimmed = fit_trim(text);
	/* The driver drops the newline. Without it, an empty message would be no write. */
	char *bytes = format("%s\n", trimmed);

	sysfs_write(line->dir, "message", bytes, strlen(bytes));
	free(bytes);
	free(trimmed);
}

void watch_open(struct watch *watch, const struct line *line)
{
	char *path = format("%s/message", line->dir);

	*watch = (struct watch){ line, open(path, O_RDONLY | O_CLOEXEC) };
	if (watch->fd < 0)
		sysfs_die(errno, "read", line->dir, "message");
	free(path);
}

/* Read the message, which also arms wait_for_change(). Returns whether it has changed. */
bool watch_read(struct watch *watch)
{
	char text[MESSAGE_SIZE] = "";
	ssize_t len = pread(watch->fd, text, sizeof(text) - 1, 0);
	bool changed;

	if (len < 0)
		sysfs_die(errno, "read", watch->line->dir, "message");
	if (len)
		text[len - 1] = '\0';
	changed = strcmp(text, watch->text);
	memcpy(watch->text, text, sizeof(text));
	return changed;
}

/* Whether the message that was last read is @text, as the driver would store it. */
bool watch_shows(const struct watch *watch, const char *text)
{
	char *trimmed = fit_trim(text);
	bool same = !strcmp(trimmed, watch->text);

	free(trimmed);
	return same;
}

/* How long the message takes to scroll round once; 0 if it does not move. */
static long long round_ms(const struct watch *watch)
{
	const struct line *line = watch->line;
	long long steps = fit_round(line, watch->text);
	long long ms = steps * sysfs_number(line->dir, "scroll_step_ms");

	return ms ? ms + sysfs_number(line->dir, "scroll_pause_ms") : 0;
}

/*
 * Wait for @ms, and for at least one round if the message that was just read scrolls.
 * Returns false if a signal or a new message ends the wait early.
 */
bool watch_hold(struct watch *watch, int ms)
{
	long long start = now_ms(), round = round_ms(watch), left;
	long long deadline = start + (round > ms ? round : ms);

	while ((left = deadline - now_ms()) > 0) {
		enum wake wake = wait_for_change(watch->fd, -1, left < INT_MAX ? left : INT_MAX);

		if (wake == WAKE_SIGNAL || (wake == WAKE_FIRST && watch_read(watch)))
			return false;
	}
	return true;
}
