// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's end of the rig: carries out the host's requests, one at a time.
 * agent.py is the other end. Both are little-endian.
 */

#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define DATA_SIZE	(1024 * 1024)
#define NS_PER_S	1000000000LL

static struct {
	int64_t op;
	int64_t arg[3];
	int64_t size;
} request;

static char in[DATA_SIZE + 1];

static struct {
	int64_t result;
	int64_t size;
	char data[DATA_SIZE];
} reply;

static struct timespec to_timespec(int64_t ns)
{
	return (struct timespec){ ns / NS_PER_S, ns % NS_PER_S };
}

static int64_t now(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);
	return time.tv_sec * NS_PER_S + time.tv_nsec;
}

static int64_t returning(int64_t size)
{
	if (size > 0)
		reply.size = size;
	return size;
}

static int64_t op_open(int64_t flags, int64_t mode, int64_t unused)
{
	return open(in, flags | O_CLOEXEC, mode);
}

static int64_t op_close(int64_t fd, int64_t unused1, int64_t unused2)
{
	return close(fd);
}

static int64_t op_read(int64_t fd, int64_t size, int64_t offset)
{
	if (size > DATA_SIZE)
		size = DATA_SIZE;
	if (offset < 0)
		return returning(read(fd, reply.data, size));
	return returning(pread(fd, reply.data, size, offset));
}

/* Read until the end, until the file would block, or until the reply is half full. */
static int64_t op_drain(int64_t fd, int64_t unused1, int64_t unused2)
{
	int64_t size;

	do {
		size = read(fd, reply.data + reply.size, DATA_SIZE / 16);
		if (size > 0)
			reply.size += size;
	} while (size > 0 && reply.size < DATA_SIZE / 2);

	if (size < 0 && errno != EAGAIN)
		return -1;
	return size > 0;
}

static int64_t op_write(int64_t fd, int64_t offset, int64_t unused)
{
	if (offset < 0)
		return write(fd, in, request.size);
	return pwrite(fd, in, request.size, offset);
}

/* The reply's data is what is left of the count: 0 if the fault struck. */
static int64_t op_write_failing(int64_t fd, int64_t nth, int64_t unused)
{
	int knob = open("/proc/thread-self/fail-nth", O_RDWR);
	char count[24];
	int64_t result;
	int error;

	if (knob < 0 || write(knob, count, sprintf(count, "%d", (int)nth)) < 0)
		return -1;
	result = write(fd, in, request.size);
	error = errno;
	returning(pread(knob, reply.data, sizeof(count), 0));
	if (write(knob, "0", 1) < 0)
		return -1;
	close(knob);
	errno = error;
	return result;
}

static int64_t op_ioctl(int64_t fd, int64_t number, int64_t value)
{
	memcpy(reply.data, in, request.size);
	reply.size = request.size;
	return ioctl(fd, number, request.size ? (long)reply.data : (long)value);
}

static int64_t op_list(int64_t unused1, int64_t unused2, int64_t unused3)
{
	DIR *folder = opendir(in);
	struct dirent *entry;

	if (!folder)
		return -1;
	while ((entry = readdir(folder)))
		reply.size += sprintf(reply.data + reply.size, "%s/", entry->d_name);
	return closedir(folder);
}

static int64_t op_mode(int64_t unused1, int64_t unused2, int64_t unused3)
{
	struct stat status;

	return stat(in, &status) ? -1 : (int64_t)status.st_mode;
}

static int64_t op_resolve(int64_t unused1, int64_t unused2, int64_t unused3)
{
	return realpath(in, reply.data) ? returning(strlen(reply.data)) : -1;
}

static int64_t op_clock(int64_t clock, int64_t unused1, int64_t unused2)
{
	return now(clock);
}

static int64_t op_sleep(int64_t ns, int64_t unused1, int64_t unused2)
{
	struct timespec time = to_timespec(ns);

	return nanosleep(&time, NULL);
}

/* The data is the arguments, each ended by a NUL. */
static int64_t op_spawn(int64_t input, int64_t output, int64_t errors)
{
	char *argv[256], *word = in;
	sigset_t none;
	int argc = 0;
	pid_t pid;

	for (; word < in + request.size && argc < 255; word += strlen(word) + 1)
		argv[argc++] = word;
	argv[argc] = NULL;

	pid = fork();
	if (pid)
		return pid;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setsid();
	dup2(input, STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	execvp(argv[0], argv);
	perror(argv[0]);
	_exit(127);
}

static sigset_t child_signal;

static int64_t op_wait(int64_t pid, int64_t ns, int64_t unused)
{
	int64_t deadline = now(CLOCK_MONOTONIC) + ns;
	int status;
	pid_t ended;

	while (!(ended = waitpid(pid, &status, WNOHANG))) {
		int64_t left = deadline - now(CLOCK_MONOTONIC);
		struct timespec time = to_timespec(left);

		if (left <= 0) {
			errno = ETIMEDOUT;
			return -1;
		}
		sigtimedwait(&child_signal, NULL, &time);
	}
	return ended < 0 ? -1 : status;
}

static int64_t op_kill(int64_t pid, int64_t number, int64_t unused)
{
	return kill(pid, number);
}

static int64_t op_pipe(int64_t unused1, int64_t unused2, int64_t unused3)
{
	return pipe2((int *)reply.data, O_CLOEXEC) ?: returning(2 * sizeof(int));
}

static int64_t op_poll(int64_t fd, int64_t events, int64_t ns)
{
	struct pollfd file = { .fd = fd, .events = events };
	struct timespec time = to_timespec(ns);

	return ppoll(&file, 1, &time, NULL) < 0 ? -1 : file.revents;
}

/* In the order of Op in agent.py */
static int64_t (*const ops[])(int64_t, int64_t, int64_t) = {
	op_open, op_close, op_read, op_drain, op_write, op_write_failing, op_ioctl, op_list,
	op_mode, op_resolve, op_clock, op_sleep, op_spawn, op_wait, op_kill, op_pipe, op_poll,
};

static void transfer(int channel, void *buffer, int64_t size, int sending)
{
	while (size) {
		int64_t done = sending ? write(channel, buffer, size) : read(channel, buffer, size);

		/* The host has gone: do not outlive it. */
		if (done <= 0)
			exit(reboot(RB_POWER_OFF));
		buffer += done;
		size -= done;
	}
}

/* A virtio port's file appears a moment before the port can be opened. */
static int open_channel(const char *path)
{
	int channel;

	while ((channel = open(path, O_RDWR | O_CLOEXEC)) < 0 && errno == ENXIO)
		usleep(10000);

	return channel;
}

int main(int argc, char **argv)
{
	int channel = argc == 2 ? open_channel(argv[1]) : -1;

	if (channel < 0) {
		perror("agent: the channel to the host");
		return 1;
	}

	sigaddset(&child_signal, SIGCHLD);
	sigaddset(&child_signal, SIGPIPE);
	sigprocmask(SIG_BLOCK, &child_signal, NULL);

	/* The first reply answers no request: it says that the guest is up. */
	for (;;) {
		transfer(channel, &reply, reply.data + reply.size - (char *)&reply, 1);
		transfer(channel, &request, sizeof(request), 0);
		transfer(channel, in, request.size, 0);
		in[request.size] = '\0';

		reply.size = 0;
		reply.result = ops[request.op](request.arg[0], request.arg[1], request.arg[2]);
		if (reply.result < 0)
			reply.result = -errno;
	}
}
