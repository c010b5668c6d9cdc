// SPDX-License-Identifier: GPL-2.0-only
/* The displays under /sys/class/leds. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display.h"
#include "util.h"

#define LEDS	"/sys/class/leds"

static char *resolve(const char *dir, const char *link)
{
	char *path = format("%s/%s", dir, link);
	char *resolved = realpath(path, NULL);

	free(path);
	return resolved;
}

/* The icons are the other LEDs of the same device. */
static void find_icons(struct display *display)
{
	glob_t found;

	if (glob(LEDS "/*", 0, NULL, &found))
		return;
	for (size_t i = 0; i < found.gl_pathc && display->num_icon_dirs < MAX_ICONS; i++) {
		const char *dir = found.gl_pathv[i];
		char *node;

		if (strncmp(dir, display->dir, strlen(display->dir)) || !strcmp(dir, display->dir))
			continue;
		node = resolve(dir, "device/of_node");
		if (node && !strcmp(node, display->node))
			display->icon_dir[display->num_icon_dirs++] = format("%s", dir);
		free(node);
	}
	globfree(&found);
}

static struct display *display_open(const char *dir)
{
	char *node = file_exists(dir, "ram") ? resolve(dir, "device/of_node") : NULL;
	const struct chip *chip = node ? chip_of_node(node) : NULL;
	struct display *display;

	if (!chip) {
		free(node);
		return NULL;
	}

	display = resize(NULL, sizeof(*display));
	*display = (struct display){ .dir = format("%s", dir), .node = node, .chip = chip };
	display->name = strrchr(display->dir, '/') + 1;
	panel_load(&display->panel, node, chip);
	if (display->panel.num_icons)
		find_icons(display);
	return display;
}

/* The first of all displays, or NULL. They last as long as the program. */
const struct display *display_all(void)
{
	static struct display *first;
	struct display **link = &first;
	glob_t found;

	if (first || glob(LEDS "/*", 0, NULL, &found))
		return first;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		*link = display_open(found.gl_pathv[i]);
		if (*link)
			link = &(*link)->next;
	}
	globfree(&found);
	return first;
}

void display_die_none(void)
{
	die("no display found.\n%s\n%s",
	    "Load the chip's overlay (say, dtoverlay=vk1640 in config.txt) and reboot.",
	    "If it is loaded, \"sudo dmesg | grep -i vk1\" shows why the driver refused it.");
}

static char *all_names(void)
{
	char *names = NULL;

	for (const struct display *display = display_all(); display; display = display->next) {
		char *longer = format("%s%s%s", names ?: "", names ? ", " : "", display->name);

		free(names);
		names = longer;
	}
	return names;
}

/* The display called @name, or the only one if that is NULL. Dies with advice otherwise. */
const struct display *display_find(const char *name)
{
	const struct display *display;

	if (name && *name && *name != '.' && !strchr(name, '/')) {
		char *dir = format(LEDS "/%s", name);

		display = display_open(dir);
		free(dir);
		if (display)
			return display;
	}

	display = display_all();
	if (!display)
		display_die_none();
	if (name)
		die("no display is called \"%s\". Name one of: %s", name, all_names());
	if (display->next)
		die("there are several displays. Name one of: %s", all_names());
	return display;
}

/* What follows the display's label in the name of an icon's LED. */
const char *display_icon_name(const struct display *display, int icon)
{
	const char *name = display->icon_dir[icon] + strlen(display->dir);

	return name + strspn(name, ":");
}

/* The characters that fit without scrolling. */
int display_num_chars(const struct display *display)
{
	if (display->panel.matrix.width)
		return display->panel.matrix.width / 8 ?: 1;
	return display->panel.num_digits;
}

/* Die with advice unless the display can show text. */
void display_need_text(const struct display *display)
{
	if (file_exists(display->dir, "message"))
		return;
	if (display->panel.matrix.width)
		die("%s cannot show text: this kernel has no 8x8 font.\nUse %s/pixels.",
		    display->name, display->dir);
	die("%s has no digits in the device tree.\nRun \"vinkactl map %s\" to describe them.",
	    display->name, display->name);
}

static __noreturn void die_of(int err, const char *verb, const char *dir, const char *file)
{
	const char *advice = "";

	if (err == EACCES || err == EPERM)
		advice = "\nUse sudo, or run \"sudo usermod -aG video $USER\" and log in again.";
	else if (err == ENOENT || err == ENODEV)
		advice = "\nThe display has gone: \"vinkactl list\" shows those that remain.";
	else if (err == EILSEQ)
		advice = "\nThe text must be UTF-8.";
	die("cannot %s %s/%s: %s.%s", verb, dir, file, strerror(err), advice);
}

/* Die with advice unless we may write one of the display's files. */
void display_need_access(const struct display *display, const char *file)
{
	char *path = format("%s/%s", display->dir, file);

	if (access(path, W_OK))
		die_of(errno, "write", display->dir, file);
	free(path);
}

static void write_or_die(const char *dir, const char *file, const void *buf, size_t size)
{
	int err = file_write(dir, file, buf, size);

	if (err)
		die_of(-err, "write", dir, file);
}

/* What the display shows, or would show if its brightness were not 0. */
struct picture display_read(const struct display *display)
{
	uint8_t ram[MAX_RAM] = {};
	ssize_t len = file_read(display->dir, "ram", ram, sizeof(ram));

	if (len < 0)
		die_of(-len, "read", display->dir, "ram");
	return chip_unpack(display->chip, ram);
}

void display_write(const struct display *display, const struct picture *picture)
{
	uint8_t ram[MAX_RAM];

	chip_pack(display->chip, picture, ram);
	write_or_die(display->dir, "ram", ram, chip_ram_size(display->chip));
}

/* Light everything, and return the LEDs that have pins: the driver drops the others. */
struct picture display_light_all(const struct display *display)
{
	struct picture all;

	memset(&all, 0xff, sizeof(all));
	display_write(display, &all);
	return display_read(display);
}

void display_write_message(const struct display *display, const char *text)
{
	/* The newline is not text, and lets an empty message reach the driver. */
	char *line = format("%s\n", text);

	if (strlen(text) > MAX_MESSAGE)
		die("the text has %zu bytes. Shorten it to %d.", strlen(text), MAX_MESSAGE);
	write_or_die(display->dir, "message", line, strlen(line));
	free(line);
}

/* The number in one of an LED's files. */
int led_read(const char *dir, const char *file)
{
	char text[16] = "";
	ssize_t len = file_read(dir, file, text, sizeof(text) - 1);

	if (len < 0)
		die_of(-len, "read", dir, file);
	return atoi(text);
}

void led_set_brightness(const char *dir, int brightness)
{
	char text[16];

	write_or_die(dir, "brightness", text, snprintf(text, sizeof(text), "%d\n", brightness));
}

/* Whether a trigger drives the LED. Writing 0 to its brightness would remove that. */
bool led_has_trigger(const char *dir)
{
	char list[64] = "";

	/* "none" always comes first. */
	return file_read(dir, "trigger", list, sizeof(list) - 1) > 0 && !strstr(list, "[none]");
}
