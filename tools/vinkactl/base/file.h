/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading files, and writing them so that a power cut leaves the old one or the new one. */
#ifndef VINKACTL_FILE_H
#define VINKACTL_FILE_H

#include <sys/types.h>

#include "util.h"

/*
 * The suffix of the temporary file that file_stage() writes. Boot loaders and kernel hooks
 * ignore such a file.
 */
#define STAGED_SUFFIX	".vinka-new"

struct stat;

/* Bytes, with a NUL after them. @data is NULL for a file that is missing or cannot be read. */
struct blob {
	char *data;
	size_t size;
};

struct blob blob_of(const char *text);
bool blob_equal(struct blob a, struct blob b);

const char *path_name(const char *path);
char *path_folder(const char *path);

struct blob file_load(const char *path);
struct blob file_load_fd(int fd, size_t limit);

/* file_read() and file_write() are for sysfs and configfs, whose files take a single call. */
ssize_t file_read(const char *dir, const char *name, void *buf, size_t size);
int file_write(const char *dir, const char *name, const void *buf, size_t size);
bool file_exists(const char *dir, const char *name);

/* For files on a disk. These return false, with errno set, if they fail. */
bool file_stage(const char *path, struct blob content, const struct stat *owner);
bool file_install(const char *path);
void file_unstage(const char *path);
bool file_replace(const char *path, struct blob content);
bool file_delete(const char *path);

#endif
