// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changing the running tree. Mainline lets no program do so; Raspberry Pi's kernels and some of
 * Armbian's have a folder in configfs. Where there is a dtoverlay, it keeps that folder's books.
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/process.h"
#include "run-time.h"

#define CONFIGFS	"/sys/kernel/config/device-tree/overlays"
#define DTOVERLAY	"/usr/bin/dtoverlay"

static char *name_of(const struct entry *entry)
{
	char *name = format("vinka%s%s", entry->effects->path,
			    entry->effects->made ? "" : "-panel");

	for (char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c))
			*c = '-';
	return name;
}

/* Whether the running tree has any display that @entry makes or adds to */
bool run_time_has(const struct entry *entry)
{
	for (int i = 0; i < entry->num_effects; i++)
		if (root_has(LIVE_TREE "%s", entry->effects[i].path))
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

static const char *device_at(const char *path)
{
	for (const char **device = root_glob("/sys/bus/*/devices/*"); *device; device++) {
		const struct node *node = node_of_device(*device);

		if (node && !strcmp(node_path(node), path))
			return *device;
	}
	return NULL;
}

static void let_go(const char *device)
{
	const char *name = path_name(device);

	file_write(root_path(device), "driver/unbind", name, strlen(name));
}

static bool probe(const char *device)
{
	const char *name = path_name(device);
	char *bus = root_path(strndup(device, name - device - strlen("/devices/")));

	return !file_write(bus, "drivers_probe", name, strlen(name));
}

/* Returns whether the running kernel now has it. */
bool run_time_apply(const struct entry *entry)
{
	bool extends = !entry->effects->made;
	const char *device = device_at(entry->effects->path);

	/* The kernel takes no __symbols__ in a fragment, and makes devices only of new nodes. */
	if (!root_has(CONFIGFS) || entry->labels || run_time_has(entry) != extends)
		return false;
	if (root_has(DTOVERLAY) ? !load_with_dtoverlay(name_of(entry), entry->dtbo) :
				  !load_with_configfs(name_of(entry), entry->dtbo))
		return false;
	if (!extends || !device)
		return !extends;

	/* A driver reads its node only as it binds. */
	let_go(device);
	return probe(device);
}

/* Returns whether the running kernel is now without it. What the boot loader applied stays. */
bool run_time_remove(const struct entry *entry)
{
	const char *device = entry->effects->made ? NULL : device_at(entry->effects->path);
	char *output;
	bool removed;

	if (!run_time_has(entry))
		return true;
	if (!root_has(CONFIGFS))
		return false;

	/* The kernel cannot free a panel's nodes while the driver holds them. */
	if (device)
		let_go(device);
	removed = root_has(DTOVERLAY) ? root_run(WORDS(DTOVERLAY, "-r", name_of(entry)), &output) :
					!rmdir(root_path(format(CONFIGFS "/%s", name_of(entry))));
	return (!device || probe(device)) && removed;
}
