/* SPDX-License-Identifier: GPL-2.0-only */
/* An entry is an overlay for our displays, with what the boot files say of it. */
#ifndef VINKACTL_ENTRY_H
#define VINKACTL_ENTRY_H

#include "boot/find.h"
#include "identity.h"

/* A property of the root of each overlay that we make. Boot loaders ignore it. */
#define ADDED_WITH	"vinka,added-with"

enum entry_state {
	ENTRY_ENABLED,		/* it is to be applied at boot */
	ENTRY_UNLISTED,		/* we made it, but no boot file names it */
	/* The rest are to be taken out of the boot files. */
	ENTRY_REMOVED,		/* at the user's wish */
	ENTRY_REPLACED,		/* by another entry, which takes its place */
	ENTRY_LEFTOVER,		/* since it is the remains of a command that did not finish */
	ENTRY_SET_ASIDE,	/* since it would stop the others; its spare copy is kept */
};

/**
 * struct entry - an overlay for our displays
 * @load: what the boot files say of it
 * @dtbo: what its file should hold. It has no data if the file and all its copies are lost.
 * @overlay: that, with the settings of @load applied; NULL if it is lost
 * @words: what "vinkactl add" was given for it, with a file's full path; NULL if unknown
 * @bad_setting: why the firmware will skip one of the settings, or NULL
 * @labels: the entry that supplies the labels that the board's tree lacks, or NULL
 * @as_written: this entry as it would be without the user's dtparam lines; NULL if there are none
 * @replaces: the entry whose line it takes, or NULL
 * @state: what is to become of it
 * @is_new: this run has made it
 * @displays: those that it makes or extends
 * @num_displays: their number
 * @problem: why it did not apply in the last next_boot_tree(), or NULL
 * @has_applied: it applied in that call or in an earlier one
 * @next: the entry that is applied after it
 */
struct entry {
	struct load *load;
	struct blob dtbo;
	struct node *overlay;
	const char **words;
	const char *bad_setting;
	struct entry *labels;
	struct entry *as_written;
	struct entry *replaces;
	enum entry_state state;
	bool is_new;
	struct identity *displays;
	int num_displays;
	const char *problem;
	bool has_applied;
	struct entry *next;
};

struct entry *entry_new(struct load *load, struct blob dtbo);
void entry_describe(struct entry *entry, struct node *tree);
void entry_set_state(struct entry *entry, enum entry_state state);
struct entry *entries_read(void);

bool entry_is_labels(const struct entry *entry);
bool entry_makes_display(const struct entry *entry);
const struct identity *entry_makes_at(const struct entry *entry, const char *path);
bool entry_extends(const struct entry *entry, const struct entry *other);
const char *entry_title(const struct entry *entry);
const struct identity *entry_find_display(const struct entry *entry, const struct identity *like);
bool entries_share_display(const struct entry *a, const struct entry *b);
bool entries_clash(const struct entry *a, const struct entry *b);
const char **entry_dtparam_notes(const struct entry *entry);

#endif
