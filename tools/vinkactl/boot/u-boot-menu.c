// SPDX-License-Identifier: GPL-2.0-only
/* U-Boot with Debian's u-boot-menu, whose u-boot-update writes extlinux.conf for each kernel. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/process.h"
#include "boot.h"
#include "change.h"
#include "lines.h"

#define PREFIX		"zz-vinka-"
#define UPDATE		"/usr/sbin/u-boot-update"
#define FRAGMENTS	"/etc/u-boot-menu/conf.d"

/* The settings are shell scripts. $0 is the root. */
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

/* The names' order is the overlays' order, in the folder and among the fragments alike. */
static void enable(const struct boot *boot, const struct load *load, const struct load *next)
{
	static const char fragment[] =
		LINES_MARK ". An empty list stands for every overlay in the folder.\n"
		"U_BOOT_FDT_OVERLAYS=\"${U_BOOT_FDT_OVERLAYS:+$U_BOOT_FDT_OVERLAYS %s.dtbo}\"\n";

	change_write(fragment_of(load), blob_of(format(fragment, load->name)));
	change_back_up(EXTLINUX_CONF);
}

static void disable(const struct boot *boot, const struct load *load)
{
	change_delete(fragment_of(load));
	change_back_up(EXTLINUX_CONF);
}

/* The menu's words, but for those that enable our overlays */
static const char *rest_of_menu(void)
{
	const char **words = split(root_read(EXTLINUX_CONF).data ?: "", " \t\r\n"), **kept = words;

	for (const char **word = words; *word; word++)
		if (strcmp(*word, "fdtoverlays") && !strstr(*word, "/" PREFIX))
			*kept++ = *word;
	*kept = NULL;
	return join(words, " ");
}

static const char *write_menu(const struct boot *boot, const struct load *enabled)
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
	if (enabled && !strstr(listed, enabled->name))
		return format("u-boot-update left it out of " EXTLINUX_CONF ":\n%s", output);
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
	for (const char **path = split(menu_value("fdtoverlays") ?: "", " "); *path; path++) {
		const char *name = path_name(*path);

		if (ends_with(name, ".dtbo"))
			boot_note_load(boot, strndup(name, strlen(name) - strlen(".dtbo")), 0);
	}
	return true;
}
