/* SPDX-License-Identifier: GPL-2.0-only */
/* Waiting for input, time or a signal. */
#ifndef VINKACTL_WAIT_H
#define VINKACTL_WAIT_H

#include <stdbool.h>
#include <stddef.h>

#define FOREVER	(-1)

enum wake {
	WAKE_SIGNAL,
	WAKE_TIMEOUT,
	WAKE_FIRST,
	WAKE_SECOND,
};

void catch_signals(void);
int caught_signal(void);
enum wake wait_for(int first_fd, int second_fd, int ms);
enum wake wait_for_change(int sysfs_fd, int second_fd, int ms);
long long now_ms(void);
bool pause_ms(int ms);
bool read_line(char *line, size_t size);

#endif
