/* SPDX-License-Identifier: GPL-2.0-only */
/* The tree that the next boot will have: the board's, and our overlays that are enabled. */
#ifndef VINKACTL_NEXT_BOOT_H
#define VINKACTL_NEXT_BOOT_H

#include "boot/boot.h"
#include "dt/tree.h"

/* A display that an overlay makes, or adds to */
struct effect {
	const char *path, *name;
	const struct node *made;	/* its node in the overlay; NULL if it only adds to it */
};

struct entry {
	const struct load *load;
	struct node *overlay;		/* with its settings applied */
	struct blob dtbo;
	struct entry *labels;		/* the entry that supplies its labels, or NULL */
	bool left_out;

	/* What next_boot_tree() found */
	const char *problem;
	bool has_applied;		/* in any call so far */
	struct effect *effects;
	int num_effects;

	struct entry *next;
};

struct entry *next_boot_entries(const struct boot *boot);
struct entry *entry_new(const struct load *load, struct node *overlay);
struct node *next_boot_tree(struct entry *entries);
char *entry_place(const struct entry *entry);
bool entry_is_broken(const struct entry *entry);

void entry_enable(const struct boot *boot, const struct entry *entry, const struct entry *next);
void entry_disable(const struct boot *boot, const struct entry *entry);
void next_boot_commit(const struct boot *boot, const struct entry *enabled, bool dry_run);

#endif
