// SPDX-License-Identifier: GPL-2.0-only
/* On a system that we do not know, the user gets the overlay as a file, to enable it. */
#include <stdio.h>

#include "boot/change.h"
#include "hand-over.h"
#include "match.h"

static char *labels_file(const char *name)
{
	return format("%s-labels.dtbo", name);
}

/* Whether the file @name.dtbo is for another display, and so must not be overwritten. */
static bool is_taken(const char *name, const struct entry *candidate)
{
	struct entry *there = entry_new(load_new(name, NULL), file_load(format("%s.dtbo", name)));

	there->labels = entry_new(there->load, file_load(labels_file(name)));
	entry_describe(there, tree_live());
	return there->overlay && !is_same_setup(there, candidate);
}

static void write_file(const char *path, struct blob content, bool dry_run)
{
	if (!dry_run && !file_replace(path, content))
		die("cannot write %s: %m.", path);
	printf("%s %s\n", dry_run ? "Would write" : "Wrote", path);
}

void hand_over(const struct entry *candidate, bool dry_run)
{
	const char *origin = short_name(candidate->words[0]), *name = format("vinka-%s", origin);
	const char *files;

	for (int count = 2; is_taken(name, candidate); count++)
		name = format("vinka-%s-%d", origin, count);
	files = format("%s.dtbo", name);

	puts(boot_find()->obstacle ?: "It is not known how this system applies an overlay.");
	change_ignore_signals();
	if (candidate->labels)
		write_file(labels_file(name), candidate->labels->dtbo, dry_run);
	write_file(files, candidate->dtbo, dry_run);

	if (candidate->labels)
		files = format("%s %s", labels_file(name), files);
	printf("Nothing is enabled yet. Have your boot loader apply %s%s:\n", files,
	       candidate->labels ? ", in that order" : "");
	puts("U-Boot does so with \"fdt apply\", or with an fdtoverlays line in extlinux.conf.");
	puts("Or merge it into the tree that the board boots with, after each kernel update:");
	printf("    fdtoverlay -i BOARD.dtb -o BOARD-with-display.dtb %s\n", files);
}
