// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel's log says about a device. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

/* The longest record that /dev/kmsg gives */
#define MAX_RECORD	8192

/*
 * The last message about @device that has @words in it and, unless that is negative, this @level.
 * A record is "level,...;message", and then lines such as " DEVICE=+platform:front".
 */
static const char *find_last(const char *device, int level, const char *words)
{
	const char *bus = device + strlen("/sys/bus/");
	char *tag = format("\n DEVICE=+%.*s:%s\n", (int)strcspn(bus, "/"), bus, path_name(device));
	int fd = open(root_path("/dev/kmsg"), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[MAX_RECORD + 1], *last = NULL;
	bool explained = false;
	ssize_t len;

	if (fd < 0) {
		note_unchecked("the kernel's log, where a driver says why it refused a display");
		return NULL;
	}
	/* EPIPE says that older records were overwritten. */
	while ((len = read(fd, record, MAX_RECORD)) > 0 || (len < 0 && errno == EPIPE)) {
		char *message;
		bool verdict;

		record[len < 0 ? 0 : len] = '\0';
		message = strchr(record, ';');
		if (!message++ || (level >= 0 && atoi(record) != level) || !strstr(record, tag) ||
		    !strstr(up_to(message, "\n"), words))
			continue;

		/* The driver core adds a bare errno, which must not hide the driver's reason. */
		verdict = strstr(message, ": probe with driver ");
		if (!verdict || !explained)
			last = strndup(message, strcspn(message, "\n"));
		explained = !verdict;
	}
	close(fd);
	return last;
}

/* The last message of this @level about @device, or NULL. */
const char *log_last(const char *device, int level)
{
	return find_last(device, level, "");
}

/* The last message about @device, of any level, that has @words in it; or NULL. */
const char *log_last_saying(const char *device, const char *words)
{
	return find_last(device, -1, words);
}
