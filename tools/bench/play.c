// SPDX-License-Identifier: GPL-2.0-only
/*
 * play SCRIPT PERIOD_NS FILE...
 *
 * Runs in a guest. Once a period it writes the script's next line to every
 * file. At the end it prints the most nanoseconds by which a round ended after
 * it was due.
 */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_S	1000000000LL
#define MAX_FILES	16

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * NS_PER_S + time.tv_nsec;
}

static void sleep_until(long long ns)
{
	struct timespec time = { ns / NS_PER_S, ns % NS_PER_S };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
}

int main(int argc, char **argv)
{
	long long period, due, late, latest = 0;
	int files[MAX_FILES], count = argc - 3;
	char *line = NULL;
	size_t room = 0;
	FILE *script;
	ssize_t len;

	if (count < 1 || count > MAX_FILES)
		errx(2, "usage: play SCRIPT PERIOD_NS FILE... (%d files at most)", MAX_FILES);

	script = fopen(argv[1], "r");
	if (!script)
		err(1, "%s", argv[1]);
	period = atoll(argv[2]);
	for (int i = 0; i < count; i++) {
		files[i] = open(argv[3 + i], O_WRONLY);
		if (files[i] < 0)
			err(1, "%s", argv[3 + i]);
	}

	due = now();
	while ((len = getline(&line, &room, script)) > 0) {
		for (int i = 0; i < count; i++)
			if (write(files[i], line, len) != len)
				err(1, "%s", argv[3 + i]);
		late = now() - due;
		if (late > latest)
			latest = late;

		due += period;
		if (period)
			sleep_until(due);
	}
	printf("%lld\n", latest);

	return 0;
}
