// SPDX-License-Identifier: GPL-2.0-only
/* Writing a line's message or notice, and noticing when another program writes a message. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/file.h"
#include "base/wait.h"
#include "message.h"
#include "sysfs.h"

/* The font that a matrix has now. Drivers older than 1.2.0 have only 8x8, and no such file. */
enum font line_font(const struct line *line)
{
	return sysfs_starts_with(line->dir, "font", "narrow") ? FONT_NARROW : FONT_8X8;
}

/*
 * What to write to sysfs for @text. It ends with a newline, since a write of 0 bytes would
 * not reach the driver.
 */
static char *text_bytes(const char *text)
{
	char *trimmed = fit_trim(text);
	char *bytes = format("%s\n", trimmed);

	free(trimmed);
	return bytes;
}

static int open_file(const struct line *line, const char *file)
{
	char *path = format("%s/%s", line->dir, file);
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		sysfs_die(errno, "read", line->dir, file);
	free(path);
	return fd;
}

void message_write(const struct line *line, const char *text)
{
	char *bytes = text_bytes(text);

	sysfs_write(line->dir, "message", bytes, strlen(bytes));
	free(bytes);
}

/*
 * Show @text as a notice for @ms. The driver reads "notice_ms" when the notice is
 * written, so that file is changed only for the moment of the write.
 */
void notice_write(const struct line *line, const char *text, int ms)
{
	char *bytes = text_bytes(text), old_ms[16];
	sigset_t all, old_mask;
	size_t old_len;
	int lock, err;

	if (!file_exists(line->dir, "notice") && file_exists(line->dir, "message"))
		die("the drivers that are running have no notices. Reboot to load the new ones.");

	/* Neither a second vinkactl nor a signal may come between the change and its undoing. */
	lock = open_file(line, "notice_ms");
	flock(lock, LOCK_EX);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old_mask);

	old_len = sysfs_read(line->dir, "notice_ms", old_ms, sizeof(old_ms));
	sysfs_write_number(line->dir, "notice_ms", ms);
	err = file_write(line->dir, "notice", bytes, strlen(bytes));
	sysfs_write(line->dir, "notice_ms", old_ms, old_len);
	if (err)
		sysfs_die(-err, "write", line->dir, "notice");

	sigprocmask(SIG_SETMASK, &old_mask, NULL);
	close(lock);
	free(bytes);
}

void watch_open(struct watch *watch, const struct line *line)
{
	*watch = (struct watch){ line, open_file(line, "message") };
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
	long long steps = fit_round(line, line_font(line), watch->text);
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
