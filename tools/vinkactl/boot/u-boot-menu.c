// SPDX-License-Identifier: GPL-2.0-only
/* U-Boot with Debian's u-boot-menu, whose u-boot-update writes extlinux.conf for each kernel. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/process.h"
#include "change.h"
#include "lines.h"
#include "systems.h"

#define PREFIX		"zz-vinka-"
#define UPDATE		"/usr/sbin/u-boot-update"
#define FRAGMENTS	"/etc/u-boot-menu/conf.d"

/* u-boot-menu's settings are shell scripts, so a shell must read them. $0 is the system's root. */
static const char print_folder[] =
	"for file in \"$0\"/etc/default/u-boot \"$0\"/usr/share/u-boot-menu/conf.d/*.conf \\\n"
	"\"$0\"" FRAGMENTS "/*.conf\n"
	"do [ ! -e \"$file\" ] || . \"$file\" >/dev/null 2>&1; done\n"
	"echo \"${U_BOOT_FDT_OVERLAYS_DIR:-/boot/dtbo}\"";

/* What follows @keyword in the menu's default entry, or NULL */
static char *menu_value(const char *keyword)
{
	const char *wanted = NULL;
	bool inside = false;

	for (const char *at = root_read(EXTLINUX_CONF).data ?: ""; *at; at = line_next(at)) {
		const char **words = split(line_content(at), " \t");

		if (!words[0] || !words[1])
			continue;
		if (is_one_of(words[0], "default")) {
			wanted = words[1];
		} else if (is_one_of(words[0], "label")) {
			wanted = wanted ?: words[1];
			inside = !strcmp(wanted, words[1]);
		} else if (inside && is_one_of(words[0], keyword)) {
			return join(words + 1, " ");
		}
	}
	return NULL;
}

static char *fragment_of(const struct load *load)
{
	return format(FRAGMENTS "/%s.conf", load->name);
}

/* @next is not needed: u-boot-update lists overlays in the order of their names. */
static void enable(const struct boot *boot, struct load *load, const struct load *next)
{
	static const char fragment[] =
		LINES_MARK ". An empty list stands for every overlay in the folder.\n"
		"U_BOOT_FDT_OVERLAYS=\"${U_BOOT_FDT_OVERLAYS:+$U_BOOT_FDT_OVERLAYS %s.dtbo}\"\n";

	change_write(fragment_of(load), blob_of(format(fragment, load->name)));
}

static void disable(const struct boot *boot, const struct load *load, bool replaced)
{
	change_delete(fragment_of(load));
}

/* The menu without our overlays, with all its white space made alike, for comparing. */
static const char *rest_of_menu(void)
{
	const char **words = split(root_read(EXTLINUX_CONF).data ?: "", " \t\r\n"), **kept = words;

	for (const char **word = words; *word; word++)
		if (strcmp(*word, "fdtoverlays") && !strstr(*word, "/" PREFIX))
			*kept++ = *word;
	*kept = NULL;
	return join(words, " ");
}

static const char *write_menu(const struct boot *boot, const char * const *names)
{
	const char *before = rest_of_menu(), *listed;
	char *output;

	if (!root_run(WORDS(UPDATE), &output)) {
		unlink(root_path(EXTLINUX_CONF ".tmp"));
		return format("u-boot-update failed:\n%s", output);
	}
	sync();
	/* The board may need what would be lost, such as its root= or its tree, to boot. */
	if (strcmp(before, rest_of_menu()))
		return "u-boot-update would make other changes to " EXTLINUX_CONF ".\n"
		       "If that file was edited by hand, move the edits to /etc/default/u-boot.\n"
		       "Keep a copy of it, run \"sudo u-boot-update\", compare, and try again.";

	listed = menu_value("fdtoverlays") ?: "";
	for (; *names; names++)
		if (!strstr(listed, dtbo_path("", *names)))
			return format("u-boot-update left it out of %s:\n%s", boot->file, output);
	for (const char **path = split(listed, " "); *path; path++)
		if (starts_with(path_name(*path), PREFIX) &&
		    !root_has("%s/%s", boot->folder, path_name(*path)))
			return format("u-boot-update left it in " EXTLINUX_CONF ":\n%s", output);
	return NULL;
}

/* Ours sort last, as one of them may extend a node that the user's own overlay makes. */
static const struct system u_boot_menu = {
	"U-Boot with u-boot-menu", false, PREFIX, enable, disable, write_menu,
};

static bool boot_is_a_partition(void)
{
	struct stat root, boot;

	return !stat(root_path("/"), &root) && !stat(root_path("/boot"), &boot) &&
	       root.st_dev != boot.st_dev;
}

/* Add the names of the files at @paths to @names, without their @suffix, and each only once. */
static void collect(const char ***names, const char * const *paths, const char *suffix)
{
	for (; *paths; paths++) {
		const char *file = path_name(*paths);
		char *name = format("%.*s", (int)(strlen(file) - strlen(suffix)), file);

		if (ends_with(file, suffix) && !words_contain(*names, name))
			words_add(names, name);
	}
}

static int by_name(const void *a, const void *b)
{
	return strcmp(*(const char * const *)a, *(const char * const *)b);
}

static void note_load(struct boot *boot, const char *name, bool in_menu)
{
	struct load load = { name, split("", ""), .file = EXTLINUX_CONF, .skipped = !in_menu };

	load.added = starts_with(name, PREFIX) && made_name_parse(name).number;
	load.lost_on_update = load.added && !root_has("%s", fragment_of(&load));
	APPEND(boot->loads, boot->num_loads, load);
}

/*
 * Read the overlays that the menu lists. It may be out of date, so add those of ours that
 * the next u-boot-update would list.
 */
static void read_loads(struct boot *boot)
{
	const char **listed = split("", ""), **ours = split("", "");

	collect(&listed, split(menu_value("fdtoverlays") ?: "", " "), ".dtbo");
	for (const char **name = listed; *name; name++) {
		if (!starts_with(*name, PREFIX))
			note_load(boot, *name, true);
		else
			words_add(&ours, *name);
	}
	collect(&ours, root_glob(FRAGMENTS "/" PREFIX "*.conf"), ".conf");
	collect(&ours, root_glob(dtbo_path(boot->folder, PREFIX "*")), ".dtbo");
	qsort(ours, words_count(ours), sizeof(*ours), by_name);
	for (; *ours; ours++)
		note_load(boot, *ours, words_contain(listed, *ours));
}

bool u_boot_menu_find(struct boot *boot)
{
	char *folder;

	if (!root_has(EXTLINUX_CONF) || !root_has(UPDATE) ||
	    !tool_run(WORDS("/bin/sh", "-c", print_folder, root_path("/")), &folder))
		return false;
	if (!menu_value("fdt|fdtdir|devicetree|devicetreedir")) {
		boot->obstacle = "U-Boot applies overlays only to a tree that extlinux.conf names.";
		return false;
	}

	boot->system = &u_boot_menu;
	boot->file = EXTLINUX_CONF;
	/* The setting is a path on the partition that holds /boot. */
	boot->folder = format("%s/%s", boot_is_a_partition() ? "/boot" : "",
			      join(split(folder, "/"), "/"));
	read_loads(boot);
	return true;
}
