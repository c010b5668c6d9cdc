// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changing the running tree. Mainline lets no program do so; Raspberry Pi's kernels and some of
 * Armbian's have a folder in configfs. Where there is the program dtoverlay, we go through it,
 * so that its list of overlays stays true.
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/process.h"
#include "board/device.h"
#include "run-time.h"

#define CONFIGFS	"/sys/kernel/config/device-tree/overlays"
#define DTOVERLAY	"/usr/bin/dtoverlay"

/* The name under which the kernel keeps the overlay of @entry. */
static char *name_of(const struct entry *entry)
{
	char *name = format("vinka%s%s", entry->displays->path,
			    entry_makes_display(entry) ? "" : "-panel");

	for (char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '-';
	return name;
}

/* Whether the running tree has, at this moment, a display that @entry makes or extends. */
static bool is_running(const struct entry *entry)
{
	for (int i = 0; i < entry->num_displays; i++)
		if (root_has(LIVE_TREE "%s", entry->displays[i].path))
			return true;
	return false;
}

static bool load_with_dtoverlay(const char *name, struct blob dtbo)
{
	char *path = format("/run/%s.dtbo", name), *output = "";
	bool done = file_replace(root_path(path), dtbo) &&
		    root_run(WORDS(DTOVERLAY, path), &output);

	unlink(root_path(path));
	if (!done)
		printf("dtoverlay could not apply it now. %s\n", output);
	return done;
}

static bool load_with_configfs(const char *name, struct blob dtbo)
{
	char *folder = format(CONFIGFS "/%s", name);

	mkdir(root_path(folder), 0755);
	if (!file_write(root_path(folder), "dtbo", dtbo.data, dtbo.size) &&
	    starts_with(root_read(format("%s/status", folder)).data ?: "", "applied"))
		return true;
	rmdir(root_path(folder));
	return false;
}

/* The device of the display that @entry extends, or NULL. */
static const char *extended_device(const struct entry *entry)
{
	return entry_makes_display(entry) ? NULL : device_at_path(entry->displays->path);
}

static void release_driver(const char *device)
{
	file_write(root_path(device), "driver/unbind", path_name(device),
		   strlen(path_name(device)));
}

static bool probe(const char *device)
{
	return !file_write(root_path(device_bus(device)), "drivers_probe", path_name(device),
			   strlen(path_name(device)));
}

/* Returns whether the running kernel now has the overlay of @entry. */
static bool apply(const struct entry *entry)
{
	bool extends = !entry_makes_display(entry);
	const char *device = extended_device(entry);
	struct blob dtbo = tree_flatten(entry->overlay);

	/* The kernel takes no __symbols__ in a fragment, and makes devices only of new nodes. */
	if (!root_has(CONFIGFS) || entry->labels || is_running(entry) != extends)
		return false;
	if (root_has(DTOVERLAY) ? !load_with_dtoverlay(name_of(entry), dtbo) :
				  !load_with_configfs(name_of(entry), dtbo))
		return false;
	if (!device)
		return !extends;

	/* A driver reads its node only as it binds. */
	release_driver(device);
	return probe(device);
}

/*
 * Take the overlay of @entry out of the running kernel, and return whether it is gone. One
 * that the boot loader applied cannot be taken out.
 */
static bool withdraw(const struct entry *entry)
{
	const char *device;
	char *output;
	bool removed;

	/* Of a lost overlay we cannot tell what it has put into the running tree. */
	if (!entry->overlay)
		return entry_is_labels(entry);
	if (!is_running(entry))
		return true;
	if (!root_has(CONFIGFS))
		return false;

	/* The kernel cannot free a panel's nodes while the driver holds them. */
	device = extended_device(entry);
	if (device)
		release_driver(device);
	removed = root_has(DTOVERLAY) ? root_run(WORDS(DTOVERLAY, "-r", name_of(entry)), &output) :
					!rmdir(root_path(format(CONFIGFS "/%s", name_of(entry))));
	return (!device || probe(device)) && removed;
}

/* Whether @entry stays as it is, but must be applied anew since the display under it changes. */
static bool must_restart(const struct entry *entry, const struct entry *entries)
{
	for (; entry->state == ENTRY_ENABLED && !entry->is_new && entries; entries = entries->next)
		if (entries->state == ENTRY_REPLACED && entry_makes_display(entries) &&
		    entry_extends(entry, entries))
			return true;
	return false;
}

/* Withdraw what goes, from @entry on. The overlay that was applied last must go first. */
static bool withdraw_from(const struct entry *entry, const struct entry *entries)
{
	if (!entry)
		return true;
	if (!withdraw_from(entry->next, entries))
		return false;
	if (entry->state == ENTRY_REMOVED || entry->state == ENTRY_REPLACED ||
	    must_restart(entry, entries))
		return withdraw(entry);
	return true;
}

/* Do to the running tree what was done to the boot files. Returns false if that needs a reboot. */
bool run_time_update(const struct entry *entries)
{
	if (!withdraw_from(entries, entries))
		return false;
	for (const struct entry *entry = entries; entry; entry = entry->next)
		if (entry->num_displays && (entry->is_new || must_restart(entry, entries)) &&
		    !apply(entry))
			return false;
	return true;
}

/* Whether the kernel has any overlay that was applied after it booted. */
bool run_time_is_in_use(void)
{
	return *root_glob(CONFIGFS "/*");
}
