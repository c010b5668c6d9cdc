/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing a line's message or notice, and noticing when another program writes a message. */
#ifndef VINKACTL_MESSAGE_H
#define VINKACTL_MESSAGE_H

#include "panel/fit.h"

/* Room for all that a text file in sysfs can hold */
#define MESSAGE_SIZE	4096

/**
 * struct watch - a line whose message is watched for changes
 * @line: the line
 * @fd: its "message" file, for wait_for_change()
 * @text: the message when it was last read
 */
struct watch {
	const struct line *line;
	int fd;
	char text[MESSAGE_SIZE];
};

enum font line_font(const struct line *line);
void message_write(const struct line *line, const char *text);
void notice_write(const struct line *line, const char *text, int ms);

void watch_open(struct watch *watch, const struct line *line);
bool watch_read(struct watch *watch);
bool watch_shows(const struct watch *watch, const char *text);
bool watch_hold(struct watch *watch, int ms);

#endif
