// SPDX-License-Identifier: GPL-2.0-only
/* Finding the running displays in /sys/class/leds, and reading and writing their RAM. */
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
	char *dir = format(LED_CLASS "/%s", name);

	if (!layout_load(layout, dir)) {
		free(layout);
		free(dir);
		return NULL;
	}

	return NEW(struct display, .name = path_name(dir), .dir = dir, .chip = &layout->chip,
		   .panel = &layout->panel, .keypad = &layout->keypad);
}

/* The list of all displays, by name; NULL if there is none. It lasts as long as the program. */
const struct display *display_all(void)
{
	static struct display *first;
	struct display **link = &first;
	glob_t found;

	if (first || glob(LED_CLASS "/*", 0, NULL, &found))
		return first;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		*link = display_open(path_name(found.gl_pathv[i]));
		if (*link)
			link = &(*link)->next;
	}
	globfree(&found);
	return first;
}

/* Die with advice if the TM16xx driver has a display called @name, or any if that is NULL. */
static void die_if_tm16xx(const char *name)
{
	glob_t found;

	/* Of that driver's LEDs, only the displays have a "message". */
	if (glob(LED_CLASS "/*/message", 0, NULL, &found))
		return;
	for (char **path = found.gl_pathv; *path; path++) {
		char *dir = path_folder(*path);
		char *driver = realpath(format("%s/device/driver", dir), NULL);

		if (driver && starts_with(path_name(driver), "tm16xx") &&
		    (!name || !strcmp(name, path_name(dir))))
			die("%s is a display of the TM16xx driver, not of ours.\n%s",
			    path_name(dir), "\"vinkactl doctor\" says how to hand it over.");
	}
	globfree(&found);
}

void display_die_none(void)
{
	glob_t found;

	die_if_tm16xx(NULL);

	/*
	 * Drivers that are too old to have a "layout" file do have "refresh_ms". After
	 * an upgrade they go on running until the next boot.
	 */
	if (!glob(LED_CLASS "/*/refresh_ms", 0, NULL, &found))
		die("the drivers that are running are older than this vinkactl.\n%s",
		    "Reboot to load the new ones.");
	die("no display found.\n%s\n%s",
	    "\"sudo vinkactl add\" sets one up, as does dtoverlay=vk1640 in a Pi's config.txt.",
	    "If you have done that, \"sudo vinkactl doctor\" says why it is not running.");
}

/* Add "display", or "display/line" if @line is not empty, to a list for an error message. */
static void add_name(const char ***names, const struct display *display, const char *line)
{
	words_add(names, format("%s%s%s", display->name, *line ? "/" : "", line));
}

static __noreturn void die_listing_names(const char *name, bool with_lines)
{
	const char **names = split("", "");

	if (!display_all())
		display_die_none();
	if (name)
		die_if_tm16xx(name);
	for (const struct display *display = display_all(); display; display = display->next) {
		add_name(&names, display, "");
		for_each_line_in(display->panel)
			if (with_lines && *line->name)
				add_name(&names, display, line->name);
	}
	if (name)
		die("no display is called \"%s\". Name one of: %s", name, join(names, ", "));
	die("there are several displays. Name one of: %s", join(names, ", "));
}

static const struct display *display_named(const char *name)
{
	if (!name)
		return display_all() && !display_all()->next ? display_all() : NULL;
	return *name && *name != '.' && !strchr(name, '/') ? display_open(name) : NULL;
}

/* The display called @name, or the only one if that is NULL. Dies with advice otherwise. */
const struct display *display_find(const char *name)
{
	const struct display *display = display_named(name);

	if (!display)
		die_listing_names(name, false);
	return display;
}

/*
 * Whether @name means @line: its name or its folder, alone or after "display/".
 * "display:" works too, because the name of a systemd unit cannot have a slash.
 */
static bool line_is_named(const struct display *display, const struct line *line, const char *name)
{
	const char *rest = after_prefix(name, display->name);

	if (rest && (*rest == '/' || *rest == ':'))
		name = rest + 1;
	return *line->name &&
	       (!strcmp(name, line->name) || !strcmp(name, path_name(line->dir)));
}

/*
 * As display_find(), but @name may also be a line's, with or without that of its
 * display. @named becomes that line, or NULL if the whole display was meant.
 */
const struct display *display_find_line(const char *name, const struct line **named)
{
	const struct display *found = display_named(name);
	const char **names = split("", "");

	*named = NULL;
	if (found)
		return found;

	for (const struct display *display = display_all(); display; display = display->next) {
		for_each_line_in(display->panel) {
			if (!name || !line_is_named(display, line, name))
				continue;
			found = display;
			*named = line;
			add_name(&names, display, line->name);
		}
	}
	if (!*names)
		die_listing_names(name, true);
	if (names[1])
		die("several lines are called \"%s\". Name one of: %s", name, join(names, ", "));
	return found;
}

/* The line that text goes to: @named if given, else the main line or the only one. Or dies. */
const struct line *display_text_line(const struct display *display, const struct line *named)
{
	const struct panel *panel = display->panel;
	const struct line *found = named ?: panel_main_line(panel);
	const char **names = split("", "");

	if (!panel->num_lines)
		die("%s has no digits in the device tree.\nRun \"vinkactl map %s\" %s",
		    display->name, display->name, "to describe them.");
	if (!found && panel->num_lines > 1) {
		for_each_line_in(panel)
			add_name(&names, display, line->name);
		die("%s has several lines. Name one of: %s", display->name, join(names, ", "));
	}

	return found ?: panel->line;
}

/* An icon's name in /sys/class/leds, without the display's label before it. */
const char *display_icon_name(const struct display *display, const struct icon *icon)
{
	const char *name = after_prefix(icon->dir, display->dir) ?: path_name(icon->dir);

	return name + strspn(name, ":");
}

/* What the display shows, or would show if its brightness were not 0. */
struct led_set display_read(const struct display *display)
{
	struct led_set picture = {};
	uint8_t ram[MAX_RAM];
	int size = sysfs_read(display->dir, "ram", ram, sizeof(ram));

	for (int bit = 0; bit < size * 8; bit++)
		if (ram[bit / 8] & BIT(bit % 8))
			led_set_add(&picture, display->chip->led_of_bit[bit]);
	return picture;
}

/* Turn the LEDs in @picture into the bytes of the "ram" file. */
void display_pack(const struct display *display, const struct led_set *picture, uint8_t *ram)
{
	memset(ram, 0, display->chip->ram_size);
	for (int bit = 0; bit < display->chip->ram_size * 8; bit++)
		if (led_set_has(picture, display->chip->led_of_bit[bit]))
			ram[bit / 8] |= BIT(bit % 8);
}

void display_write(const struct display *display, const struct led_set *picture)
{
	uint8_t ram[MAX_RAM];

	display_pack(display, picture, ram);
	sysfs_write(display->dir, "ram", ram, display->chip->ram_size);
}
