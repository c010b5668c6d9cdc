// SPDX-License-Identifier: GPL-2.0-only
/* The names of key codes. */
#include <ctype.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>

#include "base/util.h"
#include "panel/panel.h"
#include "keynames.h"

struct key_name {
	const char *name;
	int code;
};

/* vinkactl.mk generates this list from <linux/input.h>. */
static const struct key_name names[] = {
#include "keynames.inc"
};

/* Common legends on front panels, for keys that Linux calls something else */
static const struct key_name aliases[] = {
	{ "STANDBY", KEY_POWER }, { "ONOFF", KEY_POWER }, { "EJECT", KEY_EJECTCD },
	{ "VOL+", KEY_VOLUMEUP }, { "VOL-", KEY_VOLUMEDOWN }, { "CH+", KEY_CHANNELUP },
	{ "CH-", KEY_CHANNELDOWN }, { "+", KEY_KPPLUS }, { "-", KEY_KPMINUS },
	{ "SET", KEY_SETUP },
};

/* A code's name in <linux/input.h>, or "unnamed". */
const char *key_name(int code)
{
	for (int i = 0; i < ARRAY_SIZE(names); i++)
		if (names[i].code == code)
			return names[i].name;
	return "unnamed";
}

/* Write @name to @buf in a form that makes "Play/Pause" and "KEY_PLAYPAUSE" equal. */
static void normalise(const char *name, char *buf)
{
	size_t len = 0;

	if (!strncasecmp(name, "KEY_", 4))
		name += 4;
	for (; *name && len < NAME_SIZE - 1; name++)
		if (!strchr(" _/", *name) && (*name != '-' || !name[1]))
			buf[len++] = toupper((unsigned char)*name);
	buf[len] = '\0';
}

static int look_up(const struct key_name *table, int count, const char *name)
{
	char wanted[NAME_SIZE], have[NAME_SIZE];

	normalise(name, wanted);
	for (int i = 0; i < count; i++) {
		normalise(table[i].name, have);
		if (!strcmp(wanted, have))
			return table[i].code;
	}
	return 0;
}

/* The code of the key that a user calls @name, or 0. */
int key_code(const char *name)
{
	return look_up(names, ARRAY_SIZE(names), name) ?:
	       look_up(aliases, ARRAY_SIZE(aliases), name);
}

/*
 * Write to @buf a list of key names that are like @name: those that contain the longest
 * start of it that any does, as many as fit.
 */
void key_suggest(const char *name, char *buf, size_t size)
{
	char wanted[NAME_SIZE], have[NAME_SIZE];
	size_t used = 0;

	*buf = '\0';
	normalise(name, wanted);
	for (size_t len = strlen(wanted); len >= 3 && !used; wanted[--len] = '\0') {
		for (int i = 0; i < ARRAY_SIZE(names); i++) {
			normalise(names[i].name, have);
			if (strstr(have, wanted) && used + strlen(have) + 2 < size)
				used += sprintf(buf + used, "%s%s", used ? ", " : "", have);
		}
	}
	for (; *buf; buf++)
		*buf = tolower((unsigned char)*buf);
}
