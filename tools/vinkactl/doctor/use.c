// SPDX-License-Identifier: GPL-2.0-only
/* Whether a display that the driver runs may be used, and is set to show anything. */
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/keys.h"
#include "doctor.h"

#define RULE		"/udev/rules.d/*vinka*"
#define DROP_IN		"/systemd/system/armbian-led-state.service.d/vinka.conf"
#define UDEV_RULE	"/etc" RULE "|/lib" RULE "|/usr/lib" RULE "|/usr/local/lib" RULE

/* Under sudo, the user who matters is the one who ran it. */
static const char *user_name(void)
{
	char *accounts = root_read("/etc/passwd").data;

	if (!geteuid())
		return getenv("SUDO_USER") ?: "root";
	while (accounts) {
		char *line = strsep(&accounts, "\n"), *name = strsep(&line, ":");

		if (strsep(&line, ":") && line && strtoul(line, NULL, 10) == geteuid())
			return name;
	}
	return getenv("USER") ?: "$USER";
}

/* Read /etc/group directly, since getgrgid() does not work in a static program with glibc. */
static struct group *find_group(gid_t gid)
{
	FILE *file = fopen("/etc/group", "re");
	struct group *group = NULL;

	if (!file)
		return NULL;
	while ((group = fgetgrent(file)) && group->gr_gid != gid)
		;
	fclose(file);
	return group;
}

static bool is_member(const struct group *group, const char *user)
{
	const char *primary = geteuid() ? NULL : getenv("SUDO_GID");

	for (char **member = group->gr_mem; *member; member++)
		if (!strcmp(*member, user))
			return true;
	return primary && strtoul(primary, NULL, 10) == group->gr_gid;
}

/* Check that the user may open @path for @mode, R_OK or W_OK. @deed says what that is for. */
static void check_access(const char *path, int mode, const char *deed, const char *subsystem)
{
	const char *user = user_name();
	struct group *group;
	struct stat file;

	if (!strcmp(user, "root") || stat(path, &file))
		return;
	if (geteuid() ? !access(path, mode) : file.st_mode & mode)
		return;

	group = file.st_gid && file.st_mode >> 3 & mode ? find_group(file.st_gid) : NULL;
	if (!group) {
		fault("only root may %s: udev has not given it to a group.", deed);
		if (mode == W_OK && !*root_glob(UDEV_RULE)) {
			advise("The udev rule is missing. Run this in the project's folder:");
			cure("sudo make install");
		}
		advise("Have udev apply its rules:");
		cure("sudo udevadm trigger --subsystem-match=%s", subsystem);
	} else if (!is_member(group, user)) {
		fault("%s may not %s, which needs the group %s.", user, deed, group->gr_name);
		advise("Join the group, and then log in again:");
		cure("sudo usermod -aG %s %s", group->gr_name, user);
	} else if (geteuid()) {
		fault("%s may not %s yet.", user, deed);
		advise("This login is older than the membership of the group %s.", group->gr_name);
		advise("Log in again, or run:");
		cure("newgrp %s", group->gr_name);
	}
}

static void check_brightness(const struct display *display)
{
	char *trigger = strchr(root_text("%s/trigger", display->dir) ?: "", '[');

	if (atoi(root_text("%s/brightness", display->dir) ?: "1"))
		return;
	if (trigger && strncmp(trigger, "[none]", strlen("[none]"))) {
		note("%s is dark at the moment, and the trigger %.*s decides that.", display->name,
		     (int)strcspn(trigger + 1, "]"), trigger + 1);
		return;
	}
	fault("the brightness of %s is 0, which turns it off.", display->name);
	advise("Turn it on:");
	cure("echo %d | sudo tee %s", atoi(root_text("%s/max_brightness", display->dir) ?: "1"),
	     shell_quoted(format("%s/brightness", display->dir)));
}

static void check_content(const struct display *display)
{
	struct blob ram = root_read(format("%s/ram", display->dir));

	while (ram.size && !ram.data[ram.size - 1])
		ram.size--;
	if (ram.data && !ram.size)
		note("%s has been given nothing to show. Try \"vinkactl test %s\".", display->name,
		     shell_quoted(display->name));
}

void check_use(const struct display *display)
{
	char *keys = keys_device(display);

	check_access(format("%s/brightness", display->dir), W_OK,
		     format("write to %s", display->name), "leds");
	if (keys)
		check_access(keys, R_OK, format("read the keys of %s", display->name), "input");
	check_brightness(display);
	check_content(display);
}

/* Armbian's service saves the files of every LED, and its restoring of ours leaves them dark. */
void check_led_state_service(void)
{
	if (!line_after(root_text("/etc/armbian-leds.conf"), "refresh_ms=") ||
	    *root_glob("/etc" DROP_IN "|/usr/lib" DROP_IN "|/usr/local/lib" DROP_IN))
		return;
	fault("armbian-led-state.service may turn the display off at each boot.");
	advise("Our drop-in for that service is missing. Run this in the project's folder:");
	cure("sudo make install");
}
