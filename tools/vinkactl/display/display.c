// SPDX-License-Identifier: GPL-2.0-only
/* The displays under /sys/class/leds. */
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/str.h"
#include "display.h"
#include "sysfs.h"

static struct display *display_open(const char *name)
{
	struct layout *layout = resize(NULL, sizeof(*layout));
	char *dir = format(LEDS "/%s", name);
	struct display *display;

	if (!layout_load(layout, dir)) {
		free(layout);
		free(dir);
		return NULL;
	}

	display = resize(NULL, sizeof(*display));
	*display = (struct display){
		.name = dir + strlen(LEDS "/"),
		.dir = dir,
		.chip = &layout->chip,
		.panel = &layout->panel,
		.keypad = &layout->keypad,
	};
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
		*link = display_open(found.gl_pathv[i] + strlen(LEDS "/"));
		if (*link)
			link = &(*link)->next;
	}
	globfree(&found);
	return first;
}

void display_die_none(void)
{
	glob_t found;

	/* A new vinkactl runs at once, and new modules only once they are loaded. */
	if (!glob(LEDS "/*/refresh_ms", 0, NULL, &found))
		die("the drivers that are running are older than this vinkactl.\n%s",
		    "Reboot to load the new ones.");
	die("no display found.\n%s\n%s",
	    "Load the chip's overlay (say, dtoverlay=vk1640 in config.txt) and reboot.",
	    "If it is loaded, \"sudo dmesg | grep -i vk1\" shows why the driver refused it.");
}

/* Add "display" or "display/line" to a list. */
static void add_name(char **names, const struct display *display, const char *line)
{
	char *longer = format("%s%s%s%s%s", *names ?: "", *names ? ", " : "", display->name,
			      *line ? "/" : "", line);

	free(*names);
	*names = longer;
}

static __noreturn void die_of_name(const char *name, bool with_lines)
{
	char *names = NULL;

	if (!display_all())
		display_die_none();
	for (const struct display *display = display_all(); display; display = display->next) {
		add_name(&names, display, "");
		for_each_line_in(display->panel)
			if (with_lines && *line->name)
				add_name(&names, display, line->name);
	}
	if (name)
		die("no display is called \"%s\". Name one of: %s", name, names);
	die("there are several displays. Name one of: %s", names);
}

static const struct display *display_called(const char *name)
{
	if (!name)
		return display_all() && !display_all()->next ? display_all() : NULL;
	return *name && *name != '.' && !strchr(name, '/') ? display_open(name) : NULL;
}

/* The display called @name, or the only one if that is NULL. Dies with advice otherwise. */
const struct display *display_find(const char *name)
{
	const struct display *display = display_called(name);

	if (!display)
		die_of_name(name, false);
	return display;
}

/* A systemd unit's name cannot hold a slash, so a colon will do too. */
static bool line_is_called(const struct display *display, const struct line *line, const char *name)
{
	const char *rest = after_prefix(name, display->name);

	if (rest && (*rest == '/' || *rest == ':'))
		name = rest + 1;
	return *line->name &&
	       (!strcmp(name, line->name) || !strcmp(name, strrchr(line->dir, '/') + 1));
}

/*
 * As display_find(), but @name may also be a line's, with or without that of its
 * display. @named becomes that line, or NULL if the whole display was meant.
 */
const struct display *display_find_line(const char *name, const struct line **named)
{
	const struct display *found = display_called(name);
	char *names = NULL;
	int count = 0;

	*named = NULL;
	if (found)
		return found;

	for (const struct display *display = display_all(); display; display = display->next) {
		for_each_line_in(display->panel) {
			if (!name || !line_is_called(display, line, name))
				continue;
			found = display;
			*named = line;
			add_name(&names, display, line->name);
			count++;
		}
	}
	if (!count)
		die_of_name(name, true);
	if (count > 1)
		die("several lines are called \"%s\". Name one of: %s", name, names);
	free(names);
	return found;
}

/* Where text goes: to @named, else to the main line or the only one. Dies with advice. */
const struct line *display_text_line(const struct display *display, const struct line *named)
{
	const struct panel *panel = display->panel;
	const struct line *found = named ?: panel_main_line(panel);
	char *names = NULL;

	if (!panel->num_lines)
		die("%s has no digits in the device tree.\nRun \"vinkactl map %s\" %s",
		    display->name, display->name, "to describe them.");
	if (!found && panel->num_lines > 1) {
		for_each_line_in(panel)
			add_name(&names, display, line->name);
		die("%s has several lines. Name one of: %s", display->name, names);
	}

	found = found ?: panel->line;
	if (found->width && !file_exists(found->dir, "message"))
		die("%s cannot show text: this kernel has no 8x8 font.\nUse %s/pixels.",
		    display->name, found->dir);
	return found;
}

/* What follows the display's label in the name of an icon's LED. */
const char *display_icon_name(const struct display *display, const struct icon *icon)
{
	const char *name = after_prefix(icon->dir, display->dir) ?: strrchr(icon->dir, '/') + 1;

	return name + strspn(name, ":");
}

/* What the display shows, or would show if its brightness were not 0. */
struct picture display_read(const struct display *display)
{
	struct picture picture = {};
	uint8_t ram[MAX_RAM];
	int size = sysfs_read(display->dir, "ram", ram, sizeof(ram));

	for (int bit = 0; bit < size * 8; bit++)
		if (ram[bit / 8] & BIT(bit % 8))
			picture_add(&picture, display->chip->led_of_bit[bit]);
	return picture;
}

/* Make the bytes for the "ram" file. */
void display_pack(const struct display *display, const struct picture *picture, uint8_t *ram)
{
	memset(ram, 0, display->chip->ram_size);
	for (int bit = 0; bit < display->chip->ram_size * 8; bit++)
		if (picture_has(picture, display->chip->led_of_bit[bit]))
			ram[bit / 8] |= BIT(bit % 8);
}

void display_write(const struct display *display, const struct picture *picture)
{
	uint8_t ram[MAX_RAM];

	display_pack(display, picture, ram);
	sysfs_write(display->dir, "ram", ram, display->chip->ram_size);
}

/* Light everything, and return the LEDs that have pins. */
struct picture display_light_all(const struct display *display)
{
	display_write(display, &display->chip->outputs);
	return display->chip->outputs;
}
