// SPDX-License-Identifier: GPL-2.0-only
/* The files and programs of the system that is being set up. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

#define CANNOT_RUN	127

static char *scratch_folder;

struct blob blob_of(const char *text)
{
	return (struct blob){ format("%s", text), strlen(text) };
}

static struct blob read_to_end(int fd)
{
	struct blob blob = {};
	ssize_t len;

	do {
		blob.data = resize(blob.data, blob.size + BUFSIZ + 1);
		len = read(fd, blob.data + blob.size, BUFSIZ);
		if (len < 0)
			return (struct blob){};
		blob.size += len;
	} while (len);
	blob.data[blob.size] = '\0';
	return blob;
}

/* The file at @path, which is not taken to lie under the root. A failure leaves errno set. */
struct blob blob_load(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct blob blob = {};

	if (fd >= 0) {
		blob = read_to_end(fd);
		close(fd);
	}
	return blob;
}

bool blob_equal(struct blob a, struct blob b)
{
	if (!a.data || !b.data)
		return a.data == b.data;
	return a.size == b.size && !memcmp(a.data, b.data, a.size);
}

bool starts_with(const char *s, const char *prefix)
{
	return !strncmp(s, prefix, strlen(prefix));
}

bool ends_with(const char *s, const char *suffix)
{
	return strlen(s) >= strlen(suffix) && !strcmp(s + strlen(s) - strlen(suffix), suffix);
}

/* The parts of @text between @separators, but for empty ones, and then NULL */
const char **split(const char *text, const char *separators)
{
	char *rest = format("%s", text), *word;
	const char **words = NULL;
	int count = 0;

	while ((word = strsep(&rest, separators)))
		if (*word)
			APPEND(words, count, word);
	APPEND(words, count, NULL);
	return words;
}

char *join(const char * const *words, const char *separator)
{
	char *text = format("%s", *words ?: "");

	while (*words && *++words)
		text = format("%s%s%s", text, separator, *words);
	return text;
}

static const char *root(void)
{
	return getenv("VINKACTL_ROOT") ?: "";
}

char *host_path(const char *path)
{
	return format("%s%s", root(), path);
}

struct blob host_read(const char *path)
{
	return blob_load(host_path(path));
}

bool host_has(const char *path)
{
	return !access(host_path(path), F_OK);
}

/* The paths that match, sorted, and then NULL */
char **host_glob(const char *pattern)
{
	char *escaped = "", **paths = NULL;
	glob_t found = {};
	int count = 0;

	for (const char *c = root(); *c; c++)
		escaped = format("%s%s%c", escaped, strchr("*?[{\\", *c) ? "\\" : "", *c);
	glob(format("%s%s", escaped, pattern), GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		APPEND(paths, count, found.gl_pathv[i] + strlen(root()));
	APPEND(paths, count, NULL);
	return paths;
}

static void remove_scratch_folder(void)
{
	glob_t found = {};

	glob(format("%s/*", scratch_folder), 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		unlink(found.gl_pathv[i]);
	rmdir(scratch_folder);
}

/* Write a private file that lasts until we exit. Its path is for tool_run(). */
char *scratch_file(const char *name, struct blob content)
{
	char *path;
	FILE *file;

	if (!scratch_folder) {
		path = format("%s/vinkactl.XXXXXX", getenv("TMPDIR") ?: "/tmp");
		scratch_folder = mkdtemp(path);
		if (!scratch_folder)
			die("cannot make %s: %m.", path);
		atexit(remove_scratch_folder);
	}
	path = format("%s/%s", scratch_folder, name);
	file = fopen(path, "we");
	if (!file || fwrite(content.data, 1, content.size, file) != content.size || fclose(file))
		die("cannot write %s: %m.", path);
	return path;
}

static __noreturn void become(const char * const *argv, const char *new_root, int output)
{
	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
	if (!*new_root || (!chroot(new_root) && !chdir("/")))
		execvp(argv[0], (char **)argv);
	dprintf(STDERR_FILENO, "cannot run %s: %m", argv[0]);
	_exit(CANNOT_RUN);
}

static bool spawn(const char * const *argv, const char *new_root, char **output)
{
	int ends[2], status;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		die("cannot run %s: %m.", argv[0]);
	child = fork();
	if (child < 0)
		die("cannot run %s: %m.", argv[0]);
	if (!child)
		become(argv, new_root, ends[1]);

	close(ends[1]);
	*output = trim(read_to_end(ends[0]).data ?: format("%m"));
	close(ends[0]);
	return waitpid(child, &status, 0) == child && !status;
}

/* Run a program that changes nothing of the system, with no shell. @output is all it printed. */
bool tool_run(const char * const *argv, char **output)
{
	return spawn(argv, "", output);
}

/* The same for one of the system's own programs, which sees the root as "/" */
bool host_run(const char * const *argv, char **output)
{
	return spawn(argv, root(), output);
}
