// SPDX-License-Identifier: GPL-2.0-only
/*
 * Making the boot files agree with a list of entries. Commands only set the entries' states. Each
 * enabled one then gets every file and line that it lacks, which is how lost ones come back.
 */
#include <stdio.h>
#include <string.h>

#include "boot/change.h"
#include "boot/hook.h"
#include "commit.h"

/* Wait for other runs, and then read the boot files. Dies if they cannot be reached. */
const struct boot *commit_begin(void)
{
	change_lock();
	if (boot_find()->unmounted)
		die("%s is not mounted, so the boot files are out of reach.\n%s",
		    boot_find()->unmounted, "Mount it, and try again. Nothing was changed.");
	return boot_find();
}

static bool is_made(const struct entry *entry)
{
	return made_name_parse(entry->load->name).number;
}

/* Whether we look after the file of @entry. The user's own overlays are left alone. */
static bool owns_file(const struct boot *boot, const struct entry *entry)
{
	return entry->dtbo.data &&
	       (is_made(entry) ||
		(boot->system->pi_firmware && dtbo_shipped(entry->load->name).data));
}

/* The boot loader's file of @entry, and then its copies for kernel updates. */
static const char **files_of(const struct boot *boot, const struct entry *entry)
{
	const char **paths = split(dtbo_path(boot->folder, entry->load->name), "");

	for (const char **mirror = boot->mirrors; *mirror; mirror++)
		words_add(&paths, dtbo_path(*mirror, entry->load->name));
	return paths;
}

/* The first of the files of @entry that is missing or does not hold what it should, or NULL. */
const char *entry_bad_file(const struct entry *entry)
{
	const char **path = files_of(boot_find(), entry);

	while (*path && entry->dtbo.data && blob_equal(root_read(*path), entry->dtbo))
		path++;
	return *path;
}

static void write_files(const struct boot *boot, const struct entry *entry)
{
	if (is_made(entry) && entry->dtbo.data)
		change_spare(dtbo_path(SPARE_FOLDER, entry->load->name), entry->dtbo);
	if (entry->state != ENTRY_ENABLED || !owns_file(boot, entry))
		return;
	for (const char **path = files_of(boot, entry); *path; path++)
		change_write(*path, entry->dtbo);
}

/* A shipped overlay's files stay, since they belong to the installer. */
static void delete_files(const struct boot *boot, const struct entry *entry)
{
	if (!is_made(entry))
		return;
	for (const char **path = files_of(boot, entry); *path; path++)
		change_delete(*path);
	change_spare(dtbo_path(SPARE_FOLDER, entry->load->name), (struct blob){});
}

static void note_enabled(struct load *load)
{
	load->skipped = false;
	load->lost_on_update = false;
}

static void enable(const struct boot *boot, struct load *load, const struct load *next)
{
	boot->system->enable(boot, load, next);
	note_enabled(load);
}

/*
 * Write the boot files' missing lines for @entry and for all entries after it, and return the first
 * load that is enabled. The last is done first, so that each line can go just before the next one.
 */
static const struct load *place_lines(const struct boot *boot, struct entry *entry)
{
	const struct load *next = entry->next ? place_lines(boot, entry->next) : NULL;
	struct load *old = entry->replaces ? entry->replaces->load : NULL;

	if (entry->state != ENTRY_ENABLED || !entry->load->added)
		return next;
	if (old) {
		enable(boot, old, next);
		if (loads_equal(old, entry->load)) {
			note_enabled(entry->load);
			return old;
		}
	}
	enable(boot, entry->load, old ?: next);
	if (old)
		boot->system->disable(boot, old, true);
	return entry->load;
}

/* U-Boot gives up all overlays if one fails, so one of ours that no longer applies must go. */
static void set_aside_failing(const struct boot *boot, struct entry *entries)
{
	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (entry->state != ENTRY_ENABLED || !entry->problem || !entry->load->added ||
		    entry_is_labels(entry) || (boot->system->pi_firmware && !entry->load->skipped))
			continue;
		entry_set_state(entry, ENTRY_SET_ASIDE);
		printf("Warning: %s no longer applies: %s.\n%s\n", entry->load->name,
		       entry->problem, "It is taken out. Add it again to get it back.");
	}
}

static void plan(const struct boot *boot, struct entry *entries)
{
	set_aside_failing(boot, entries);
	/* Planned first, a display's spare copy goes last: a second "remove" finds it by that. */
	for (struct entry *entry = entries; entry; entry = entry->next)
		if (entry->state == ENTRY_REMOVED && is_made(entry) && !entry_is_labels(entry))
			change_spare(dtbo_path(SPARE_FOLDER, entry->load->name), (struct blob){});
	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (entry->state == ENTRY_ENABLED || entry->state == ENTRY_UNLISTED)
			continue;
		delete_files(boot, entry);
		if (entry->state != ENTRY_REPLACED)
			boot->system->disable(boot, entry->load, false);
	}
	for (struct entry *entry = entries; entry; entry = entry->next) {
		if (entry->state == ENTRY_ENABLED)
			hook_install(boot);
		if (entry->state == ENTRY_ENABLED || entry->state == ENTRY_SET_ASIDE)
			write_files(boot, entry);
	}
	if (entries)
		place_lines(boot, entries);
}

/* Whether the boot loader's own list lacks an entry that is enabled, or has one that is not. */
static bool list_is_stale(const struct entry *entries)
{
	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (entry->load->added &&
		    (entry->state == ENTRY_ENABLED ? entry->load->skipped : !entry->load->skipped))
			return true;
	return false;
}

static const char **enabled_names(const struct entry *entries)
{
	const char **names = split("", "");

	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (entry->state == ENTRY_ENABLED && entry->load->added)
			words_add(&names, entry->load->name);
	return names;
}

/* Change the files and say how, or die with none changed. Returns false if none needed it. */
bool commit_entries(struct entry *entries, bool dry_run)
{
	const struct boot *boot = boot_find();
	bool stale = boot->system->update && list_is_stale(entries), changed, update;
	const char *problem;

	plan(boot, entries);
	changed = stale || change_is_planned();
	update = changed && boot->system->update;
	if (dry_run) {
		change_print(false);
		if (update)
			printf("Would have %s written anew\n", boot->file);
		return changed;
	}

	if (update)
		change_back_up(boot->file);
	change_commit();
	problem = update ? boot->system->update(boot, enabled_names(entries)) : NULL;
	if (problem) {
		change_revert();
		die("%s\nThe changes were taken back.", problem);
	}
	change_print(true);
	if (update)
		printf("Had %s written anew (the old one is %s" BACKUP_SUFFIX ")\n", boot->file,
		       boot->file);
	return changed;
}
