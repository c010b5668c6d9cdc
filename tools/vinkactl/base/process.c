// SPDX-License-Identifier: GPL-2.0-only
/* Running other programs, with no shell and no temporary files. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "process.h"
#include "root.h"

#define EXIT_CANNOT_RUN	127

/* An open file with @content that exists only in memory, so that no signal can leave it behind. */
static int memory_file(struct blob content)
{
	int fd = memfd_create("vinkactl", MFD_CLOEXEC);

	if (fd < 0 || pwrite(fd, content.data ?: "", content.size, 0) != (ssize_t)content.size)
		die("cannot make a file in memory: %m.");
	return fd;
}

static struct blob read_back(int fd)
{
	struct blob content;

	lseek(fd, 0, SEEK_SET);
	content = file_load_fd(fd, SIZE_MAX);
	if (!content.data)
		die("cannot read a file in memory: %m.");
	close(fd);
	return content;
}

/*
 * Run @argv, after a chroot to @root unless that is empty, and return whether it succeeded.
 * Its standard error goes to @messages, and so does its standard output if @output is NULL.
 */
static bool spawn(const char * const *argv, const char *root, struct blob input,
		  struct blob *output, char **messages)
{
	int in = memory_file(input), err = memory_file((struct blob){});
	int out = output ? memory_file((struct blob){}) : err, status;
	pid_t child = fork();

	if (child < 0)
		die(CANNOT_RUN "%s: %m.", argv[0]);
	if (!child) {
		dup2(in, STDIN_FILENO);
		dup2(out, STDOUT_FILENO);
		dup2(err, STDERR_FILENO);
		if (!*root || (!chroot(root) && !chdir("/")))
			execvp(argv[0], (char **)argv);
		dprintf(STDERR_FILENO, CANNOT_RUN "%s: %m", argv[0]);
		_exit(EXIT_CANNOT_RUN);
	}

	close(in);
	if (waitpid(child, &status, 0) != child)
		status = -1;
	if (output)
		*output = read_back(out);
	*messages = trim(read_back(err).data);
	return !status;
}

/* Run a program of this machine. Returns whether it succeeded; @messages is all that it printed. */
bool tool_run(const char * const *argv, char **messages)
{
	return spawn(argv, "", (struct blob){}, NULL, messages);
}

/*
 * Run a program of this machine with @input on its standard input, and return its standard
 * output. The result has no data if the program failed.
 */
struct blob tool_filter(const char * const *argv, struct blob input, char **messages)
{
	struct blob output;

	return spawn(argv, "", input, &output, messages) ? output : (struct blob){};
}

/* As tool_run(), for a program of the system that is being set up. */
bool root_run(const char * const *argv, char **messages)
{
	return spawn(argv, root_path(""), (struct blob){}, NULL, messages);
}
