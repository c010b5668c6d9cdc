// SPDX-License-Identifier: GPL-2.0-only
/* Reading files, and writing them so that a power cut leaves the old one or the new one. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

struct blob blob_of(const char *text)
{
	return (struct blob){ format("%s", text), strlen(text) };
}

bool blob_equal(struct blob a, struct blob b)
{
	if (!a.data || !b.data)
		return a.data == b.data;
	return a.size == b.size && !memcmp(a.data, b.data, a.size);
}

/* What follows the last slash. It points into @path. */
const char *path_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* The folder that holds @path, as a new string. */
char *path_folder(const char *path)
{
	int len = path_name(path) - path;

	return len ? format("%.*s", len - (len > 1), path) : format(".");
}

/* Read @fd to its end. A failure leaves errno set, to EFBIG if there are over @limit bytes. */
struct blob file_load_fd(int fd, size_t limit)
{
	struct blob blob = {};
	ssize_t len;

	do {
		blob.data = resize(blob.data, blob.size + BUFSIZ + 1);
		len = read(fd, blob.data + blob.size, BUFSIZ);
		if (len < 0 || blob.size + len > limit) {
			int err = len < 0 ? errno : EFBIG;

			free(blob.data);
			errno = err;
			return (struct blob){};
		}
		blob.size += len;
	} while (len);
	blob.data = resize(blob.data, blob.size + 1);
	blob.data[blob.size] = '\0';
	return blob;
}

/* Read a whole file. After a failure the result has no data, and errno is set. */
struct blob file_load(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct blob blob = {};

	if (fd >= 0) {
		blob = file_load_fd(fd, SIZE_MAX);
		close(fd);
	}
	return blob;
}

static int open_in(const char *dir, const char *name, int flags)
{
	char *path = format("%s/%s", dir, name);
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		fd = -errno;
	free(path);
	return fd;
}

/* Read up to @size bytes in one call. Returns their count, or a negative errno. */
ssize_t file_read(const char *dir, const char *name, void *buf, size_t size)
{
	int fd = open_in(dir, name, O_RDONLY);
	ssize_t len;

	if (fd < 0)
		return fd;
	len = read(fd, buf, size);
	if (len < 0)
		len = -errno;
	close(fd);
	return len;
}

/* Write in one call, as sysfs wants. Returns 0 or a negative errno. */
int file_write(const char *dir, const char *name, const void *buf, size_t size)
{
	int fd = open_in(dir, name, O_WRONLY);
	ssize_t len;
	int err;

	if (fd < 0)
		return fd;
	len = write(fd, buf, size);
	if (len < 0)
		err = -errno;
	else
		err = (size_t)len == size ? 0 : -EMSGSIZE;
	close(fd);
	return err;
}

bool file_exists(const char *dir, const char *name)
{
	int fd = open_in(dir, name, O_PATH);

	if (fd >= 0)
		close(fd);
	return fd >= 0;
}

/* Delete the temporary file that file_stage() wrote for @path, perhaps in a run that was killed. */
void file_unstage(const char *path)
{
	char *staged = format("%s" STAGED_SUFFIX, path);
	int err = errno;

	unlink(staged);
	free(staged);
	errno = err;
}

/*
 * Write @content beside @path and sync it, ready for file_install().
 * It gets the owner and the mode in @owner, unless that is NULL.
 */
bool file_stage(const char *path, struct blob content, const struct stat *owner)
{
	char *staged = format("%s" STAGED_SUFFIX, path);
	FILE *file;
	bool done;

	unlink(staged);
	file = fopen(staged, "wxe");
	free(staged);
	if (!file)
		return false;

	/* FAT has neither owners nor modes, and refuses to set them. */
	if (owner && !fchown(fileno(file), owner->st_uid, owner->st_gid))
		fchmod(fileno(file), owner->st_mode & 07777);
	done = fwrite(content.data, 1, content.size, file) == content.size && !fflush(file) &&
	       !fsync(fileno(file));
	if (!fclose(file) && done)
		return true;
	file_unstage(path);
	return false;
}

static void sync_path(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}
}

static void sync_folder_of(const char *path)
{
	char *folder = path_folder(path);

	sync_path(folder);
	free(folder);
}

/* Rename the file that file_stage() wrote to @path, and wait until that is on the disk. */
bool file_install(const char *path)
{
	char *staged = format("%s" STAGED_SUFFIX, path);
	int failed = rename(staged, path);

	free(staged);
	if (failed) {
		file_unstage(path);
		return false;
	}
	/*
	 * On FAT, the directory entry still points at the old file's clusters after a
	 * rename, until the file is synced again.
	 */
	sync_path(path);
	sync_folder_of(path);
	return true;
}

/* Put @content at @path, whole or not at all. A signal such as Ctrl-C waits until then. */
bool file_replace(const char *path, struct blob content)
{
	sigset_t all, before;
	bool done;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	done = file_stage(path, content, NULL) && file_install(path);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return done;
}

/* Delete @path, and wait until that is on the disk. */
bool file_delete(const char *path)
{
	if (unlink(path))
		return false;
	sync_folder_of(path);
	return true;
}
