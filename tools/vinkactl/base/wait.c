// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for input, time or a signal. */
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "util.h"
#include "wait.h"

static atomic_int caught;

static void on_signal(int number)
{
	caught = number;
}

/* Make the signals that would kill us end the waits instead, so that we can tidy up. */
void catch_signals(void)
{
	static const int signals[] = {
		SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2,
	};
	struct sigaction action = { .sa_handler = on_signal }, old;

	for (int i = 0; i < ARRAY_SIZE(signals); i++) {
		sigaction(signals[i], NULL, &old);
		/* nohup must keep working. */
		if (signals[i] != SIGHUP || old.sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
	}
}

/* The signal that asked us to stop, or 0. */
int caught_signal(void)
{
	return caught;
}

static enum wake wait_for_events(int first_fd, short events, int second_fd, int ms)
{
	struct pollfd fds[] = {
		{ .fd = first_fd, .events = events },
		{ .fd = second_fd, .events = POLLIN },
	};
	struct timespec timeout = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };
	sigset_t all, old;

	fflush(stdout);

	/*
	 * Block signals until ppoll() sleeps, so that none can arrive unseen after the test
	 * of "caught".
	 */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	if (!caught)
		ppoll(fds, ARRAY_SIZE(fds), ms == FOREVER ? NULL : &timeout, &old);
	sigprocmask(SIG_SETMASK, &old, NULL);

	if (caught)
		return WAKE_SIGNAL;
	if (fds[0].revents)
		return WAKE_FIRST;
	return fds[1].revents ? WAKE_SECOND : WAKE_TIMEOUT;
}

/* Wait up to @ms for one of two descriptors to be readable. A negative one never is. */
enum wake wait_for(int first_fd, int second_fd, int ms)
{
	return wait_for_events(first_fd, POLLIN, second_fd, ms);
}

/* As wait_for(), but wake when the sysfs file @sysfs_fd has changed since it was last read. */
enum wake wait_for_change(int sysfs_fd, int second_fd, int ms)
{
	return wait_for_events(sysfs_fd, POLLPRI, second_fd, ms);
}

/* The time on the clock that the waits use. */
long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Sleep. Returns false if a signal cut it short. */
bool pause_ms(int ms)
{
	return wait_for(-1, -1, ms) == WAKE_TIMEOUT;
}

/*
 * Read a line of standard input, cut to fit @size. Returns false at the end of the input or
 * on a signal. It reads byte by byte, because wait_for() would not notice input that waits
 * in a buffer of ours.
 */
bool read_line(char *line, size_t size)
{
	size_t len = 0;
	char c;

	while (wait_for(STDIN_FILENO, -1, FOREVER) == WAKE_FIRST) {
		bool end = read(STDIN_FILENO, &c, 1) != 1;

		if (end || c == '\n') {
			line[len] = '\0';
			return !end || len;
		}
		if (c && len < size - 1)
			line[len++] = c;
	}
	return false;
}
