// SPDX-License-Identifier: GPL-2.0-only
/* Changes to the system's files: first all are planned, and then all are made, or none. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "change.h"

struct change {
	const char *path;
	const char *place;	/* where the file really is */
	struct blob old, new;	/* with no data for no file */
	struct stat status;	/* the mode and the owner to give it */
	bool is_text, is_backup;
	bool staged;
};

static struct change *changes;
static int num_changes;
static char **new_folders;
static int num_new_folders;

/* The first from @change on that changes anything, or NULL */
static struct change *from(struct change *change)
{
	for (; change && change < changes + num_changes; change++)
		if (!blob_equal(change->old, change->new))
			return change;
	return NULL;
}

/* Wait for any other run to finish, so that neither plans from files that the other replaces. */
void change_lock(void)
{
	int fd = open(root_path("/boot"), O_RDONLY | O_CLOEXEC);

	if (fd >= 0)
		flock(fd, LOCK_EX);
}

static struct change *change_of(const char *path)
{
	struct change new = { path, realpath(root_path(path), NULL) ?: root_path(path) };

	for (int i = 0; i < num_changes; i++)
		if (!strcmp(changes[i].path, path))
			return &changes[i];

	new.old = file_load(new.place);
	if (!new.old.data && errno != ENOENT)
		die("cannot read %s: %m.", path);
	new.new = new.old;
	if (stat(new.place, &new.status))
		new.status = (struct stat){ .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	APPEND(changes, num_changes, new);
	return &changes[num_changes - 1];
}

void change_write(const char *path, struct blob content)
{
	change_of(path)->new = content;
}

void change_delete(const char *path)
{
	change_write(path, (struct blob){});
}

/* A copy of a text file as it is planned to be; NULL if there is none */
char *change_text(const char *path)
{
	struct blob text = change_of(path)->new;

	if (text.data && strlen(text.data) != text.size)
		die("%s is not plain text. Nothing was changed.", path);
	return text.data ? format("%s", text.data) : NULL;
}

/* Keep a copy of a file as it is now. */
void change_back_up(const char *path)
{
	struct change file = *change_of(path);
	struct change *backup = change_of(format("%s" BACKUP_SUFFIX, path));

	backup->is_backup = true;
	backup->status = file.status;
	if (file.old.data)
		backup->new = file.old;
}

/* Give a text file new contents, or delete it, and keep a backup. */
void change_edit(const char *path, const char *text)
{
	struct change *change = change_of(path);

	change->is_text = true;
	change->new = text ? blob_of(text) : (struct blob){};
	if (text)
		change_back_up(path);
	else
		change_delete(format("%s" BACKUP_SUFFIX, path));
}

bool change_is_planned(void)
{
	for (struct change *change = from(changes); change; change = from(change + 1))
		if (!change->is_backup)
			return true;
	return false;
}

/* Print the lines from the first that differs to the last. */
static void print_difference(const char *old_text, const char *new_text)
{
	const char **old = split(old_text, "\r\n"), **new = split(new_text, "\r\n");
	int olds = 0, news = 0;

	for (; *old && *new && !strcmp(*old, *new); old++)
		new++;
	while (old[olds])
		olds++;
	while (new[news])
		news++;
	for (; olds && news && !strcmp(old[olds - 1], new[news - 1]); olds--)
		news--;
	while (olds--)
		printf("  - %s\n", *old++);
	while (news--)
		printf("  + %s\n", *new++);
}

/* Say what was done or, unless it was @made, what would be. */
void change_print(bool made)
{
	for (struct change *change = from(changes); change; change = from(change + 1)) {
		if (change->is_backup)
			continue;
		if (!change->new.data) {
			printf("%s %s\n", made ? "Deleted" : "Would delete", change->path);
		} else if (!change->is_text) {
			printf("%s %s\n", made ? "Wrote" : "Would write", change->path);
		} else {
			printf("%s %s", made ? "Changed" : "Would change", change->path);
			if (made && change->old.data)
				printf(" (the old one is %s" BACKUP_SUFFIX ")", change->path);
			puts(":");
			print_difference(change->old.data ?: "", change->new.data);
		}
	}
}

static bool make_folder(char *folder)
{
	if (!access(folder, F_OK))
		return true;
	if (!make_folder(path_folder(folder)) || mkdir(folder, 0755))
		return false;
	APPEND(new_folders, num_new_folders, folder);
	return true;
}

/* Get ready to give the file @content, or to delete it if that has no data. */
static bool stage(struct change *change, struct blob content)
{
	char *folder = path_folder(change->place);

	if (!content.data)
		return !access(folder, W_OK);
	change->staged = make_folder(folder) && file_stage(change->place, content, &change->status);
	return change->staged;
}

static bool put_in_place(struct change *change)
{
	bool staged = change->staged;

	change->staged = false;
	return staged ? file_install(change->place) : file_delete(change->place);
}

/* Put back whatever change_commit() has changed, and what others have since it was backed up. */
void change_revert(void)
{
	for (struct change *change = from(changes); change; change = from(change + 1)) {
		if (change->staged)
			file_unstage(change->place);
		change->staged = false;
	}
	for (struct change *change = changes; change < changes + num_changes; change++)
		if (!blob_equal(file_load(change->place), change->old) &&
		    !(stage(change, change->old) && put_in_place(change)))
			fprintf(stderr, "vinkactl: cannot put %s back: %m.\n", change->path);
	while (num_new_folders)
		rmdir(new_folders[--num_new_folders]);
}

static __noreturn void give_up(const struct change *change)
{
	int err = errno;

	change_revert();
	die("cannot write %s: %s. Nothing was changed.%s", change->path, strerror(err),
	    err == EACCES || err == EPERM ? " Use sudo." :
	    err == EROFS ? " Mount the partition for writing, and try again." :
	    err == ENOSPC ? " Make room on the partition, and try again." : "");
}

/* A power cut between two steps must leave no boot file that names a missing overlay. */
enum step { STEP_NEW_FILES, STEP_EDITS, STEP_DELETIONS, STEPS };

static enum step step_of(const struct change *change)
{
	return change->is_text ? STEP_EDITS : change->new.data ? STEP_NEW_FILES : STEP_DELETIONS;
}

/* From here on, we finish: no signal from the terminal stops us half-way. */
void change_commit(void)
{
	signal(SIGINT, SIG_IGN);
	signal(SIGHUP, SIG_IGN);
	signal(SIGTERM, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);

	for (struct change *change = from(changes); change; change = from(change + 1))
		if (!stage(change, change->new))
			give_up(change);
	for (enum step step = 0; step < STEPS; step++)
		for (struct change *change = from(changes); change; change = from(change + 1))
			if (step_of(change) == step && !put_in_place(change))
				give_up(change);
}
