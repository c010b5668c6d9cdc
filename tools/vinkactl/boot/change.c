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

enum kind {
	PLAIN,
	TEXT,		/* a boot file that is edited, and whose changed lines are shown */
	BACKUP,		/* the copy of such a file, which is not reported */
	SPARE,		/* not reported either, and left out if it cannot be written */
};

struct change {
	const char *path;
	const char *place;	/* where the file really is */
	struct blob old, new;	/* with no data for no file */
	struct stat status;	/* the mode and the owner to give it */
	enum kind kind;
	bool staged;
};

static struct change *changes;
static int num_changes;
static char **new_folders;
static int num_new_folders;

/* The first entry of the plan, from @change on, that changes anything; or NULL. */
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

static struct change *find(const char *path)
{
	for (int i = 0; i < num_changes; i++)
		if (!strcmp(changes[i].path, path))
			return &changes[i];
	return NULL;
}

static struct change *change_of(const char *path)
{
	struct change new = { path, realpath(root_path(path), NULL) ?: root_path(path) };

	if (find(path))
		return find(path);
	new.old = file_load(new.place);
	if (!new.old.data && errno != ENOENT && errno != ENOTDIR)
		die("cannot read %s: %m.", path);
	new.new = new.old;
	if (stat(new.place, &new.status))
		new.status = (struct stat){ .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	APPEND(changes, num_changes, new);
	return &changes[num_changes - 1];
}

void change_write(const char *path, struct blob content)
{
	struct change *change = change_of(path);

	change->new = content;
	change->kind = PLAIN;
}

void change_write_program(const char *path, struct blob content)
{
	change_write(path, content);
	change_of(path)->status.st_mode = 0755;
}

/* Write or delete a file that only we read. Nothing is said of it, even if that fails. */
void change_spare(const char *path, struct blob content)
{
	change_write(path, content);
	change_of(path)->kind = SPARE;
}

void change_delete(const char *path)
{
	change_write(path, (struct blob){});
}

/* A file as it is planned to be. It has no data if it is missing or cannot be read. */
struct blob change_planned(const char *path)
{
	return find(path) ? find(path)->new : root_read(path);
}

/* A copy of a text file as it is planned to be, for editing. NULL if there is no such file. */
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

	backup->kind = BACKUP;
	backup->status = file.status;
	if (file.old.data)
		backup->new = file.old;
}

/* Give a text file new contents, or delete it, and keep a backup. */
void change_edit(const char *path, const char *text)
{
	struct change *change = change_of(path);

	change->kind = TEXT;
	change->new = text ? blob_of(text) : (struct blob){};
	if (text)
		change_back_up(path);
	else
		change_delete(format("%s" BACKUP_SUFFIX, path));
}

static bool is_reported(const struct change *change)
{
	return change->kind == PLAIN || change->kind == TEXT;
}

bool change_is_planned(void)
{
	for (struct change *change = from(changes); change; change = from(change + 1))
		if (is_reported(change))
			return true;
	return false;
}

/* Print the lines from the first that differs to the last. */
static void print_difference(const char *old_text, const char *new_text)
{
	const char **old = split(old_text, "\r\n"), **new = split(new_text, "\r\n");
	int olds, news;

	for (; *old && *new && !strcmp(*old, *new); old++)
		new++;
	olds = words_count(old);
	news = words_count(new);
	for (; olds && news && !strcmp(old[olds - 1], new[news - 1]); olds--)
		news--;
	while (olds--)
		printf("  - %s\n", *old++);
	while (news--)
		printf("  + %s\n", *new++);
}

/* Files are changed in this order, so that no boot file ever names an overlay that is not there. */
enum step { STEP_NEW_FILES, STEP_EDITS, STEP_DELETIONS, STEP_SPARE_DELETIONS, STEPS };

static enum step step_of(const struct change *change)
{
	if (change->kind == TEXT)
		return STEP_EDITS;
	if (change->new.data)
		return STEP_NEW_FILES;
	return change->kind == SPARE ? STEP_SPARE_DELETIONS : STEP_DELETIONS;
}

static void print_change(const struct change *change, bool made)
{
	if (!change->new.data) {
		printf("%s %s\n", made ? "Deleted" : "Would delete", change->path);
	} else if (change->kind != TEXT) {
		printf("%s %s\n", made ? "Wrote" : "Would write", change->path);
	} else {
		printf("%s %s", made ? "Changed" : "Would change", change->path);
		if (made && change->old.data)
			printf(" (the old one is %s" BACKUP_SUFFIX ")", change->path);
		puts(":");
		print_difference(change->old.data ?: "", change->new.data);
	}
}

/* Say what was changed if the changes were @made, and otherwise what would be. */
void change_print(bool made)
{
	for (enum step step = 0; step < STEPS; step++)
		for (struct change *change = from(changes); change; change = from(change + 1))
			if (is_reported(change) && step_of(change) == step)
				print_change(change, made);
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

/* Undo change_commit(). A file that was only backed up gets its old content back too. */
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

/* Delete the half-written files that a killed run has left in the folders that we work in. */
static void sweep(void)
{
	for (int i = 0; i < num_changes; i++) {
		char *pattern = format("%s/*" STAGED_SUFFIX, path_folder(changes[i].path));

		for (const char **path = root_glob(pattern); *path; path++)
			unlink(root_path(*path));
	}
}

static void give_up_unless_spare(struct change *change)
{
	if (change->kind != SPARE)
		give_up(change);
	change->new = change->old;
}

/* From here on, neither Ctrl-C nor a lost terminal stops the program half-way. */
void change_ignore_signals(void)
{
	static const int signals[] = { SIGINT, SIGQUIT, SIGHUP, SIGTERM, SIGPIPE, SIGXFSZ };

	for (int i = 0; i < ARRAY_SIZE(signals); i++)
		signal(signals[i], SIG_IGN);
}

/*
 * Make all the planned changes, or die with none made. Files are written in the order of planning
 * and deleted in the opposite order, so an overlay that builds on another is never without it.
 */
void change_commit(void)
{
	change_ignore_signals();
	sweep();

	for (struct change *change = from(changes); change; change = from(change + 1))
		if (!stage(change, change->new))
			give_up_unless_spare(change);
	for (enum step step = 0; step < STEPS; step++) {
		for (int i = 0; i < num_changes; i++) {
			int place = step > STEP_EDITS ? num_changes - 1 - i : i;
			struct change *change = &changes[place];

			if (from(change) == change && step_of(change) == step &&
			    !put_in_place(change))
				give_up_unless_spare(change);
		}
	}
}
