// SPDX-License-Identifier: GPL-2.0-only
/*
 * hammer PATTERN [PAYLOAD...]
 *
 * Until SIGTERM: opens a file that matches, reads it and writes the contents of
 * payload files to it, and closes it. Then prints how many calls succeeded. An
 * error that a vanishing device does not explain ends it with status 1.
 */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define MAX_PAYLOADS	16
#define MAX_SIZE	4096
#define MAX_CALLS	32
#define MAX_PAUSE_US	4000
#define REST_FACTOR	15
#define WATCHDOG_LOCK	"/run/watchdog.lock"

static struct payload {
	char data[MAX_SIZE];
	ssize_t size;
} payloads[MAX_PAYLOADS];

static int payload_count;
static unsigned long successes;

static void finish(int signal)
{
	char line[24];

	_exit(write(STDOUT_FILENO, line, sprintf(line, "%lu\n", successes)) < 0);
}

static void die(const char *path)
{
	perror(path);
	exit(1);
}

/* An LED is busy as it goes, and an input device often has nothing to say. */
static int check(long result, const char *path)
{
	/* This is how debugfs says that a file has gone. */
	if (result < 0 && errno == EIO && strstr(path, "/debug/"))
		return 0;

	if (result < 0 && errno != ENOENT && errno != ENODEV && errno != ENXIO && errno != EBUSY &&
	    errno != EAGAIN)
		die(path);

	return result >= 0;
}

static int call(int fd, const char *path, int readable)
{
	const struct payload *payload;
	char data[MAX_SIZE];

	lseek(fd, 0, SEEK_SET);
	if (readable && (!payload_count || random() % 4 == 0))
		return check(read(fd, data, sizeof(data)), path) && !payload_count;

	payload = &payloads[random() % payload_count];

	return check(write(fd, payload->data, payload->size), path);
}

/* Thirty programs that never rest would leave an emulator no time for unbinds and flushes. */
static void rest(void)
{
	static clock_t rested;
	clock_t now = clock();

	usleep(random() % MAX_PAUSE_US + REST_FACTOR * (now - rested));
	rested = now;
}

/*
 * The watchdog core has no lock between open and unbind, and can oops whatever
 * the driver does. So both take one here, by making a folder.
 */
static int open_device(const char *path, int flags)
{
	int fd;

	if (!strstr(path, "/dev/watchdog"))
		return open(path, flags);

	while (mkdir(WATCHDOG_LOCK, 0700))
		rest();
	fd = open(path, flags);
	rmdir(WATCHDOG_LOCK);

	return fd;
}

static void visit(const char *path)
{
	int fd = open_device(path, (payload_count ? O_RDWR : O_RDONLY) | O_NONBLOCK);
	char byte;
	int readable;

	if (!check(fd, path))
		return;

	/* A watchdog cannot be read. */
	readable = read(fd, &byte, 0) >= 0 || errno != EINVAL || !payload_count;
	for (int calls = 1 + random() % MAX_CALLS; calls; calls--) {
		successes += call(fd, path, readable);
		if (random() % 4 == 0)
			rest();
	}
	close(fd);
}

int main(int argc, char **argv)
{
	if (argc < 2 || argc > 2 + MAX_PAYLOADS) {
		fputs("usage: hammer PATTERN [PAYLOAD...]\n", stderr);
		return 2;
	}

	for (int i = 2; i < argc; i++) {
		struct payload *payload = &payloads[payload_count++];

		payload->size = read(open(argv[i], O_RDONLY), payload->data, MAX_SIZE);
		if (payload->size < 0)
			die(argv[i]);
	}

	srandom(getpid());
	signal(SIGTERM, finish);

	for (;;) {
		glob_t found;

		if (!glob(argv[1], GLOB_NOSORT, NULL, &found))
			visit(found.gl_pathv[random() % found.gl_pathc]);
		globfree(&found);
		rest();
	}
}
