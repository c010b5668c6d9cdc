// SPDX-License-Identifier: GPL-2.0-only
/* Saving what a display or one of its lines shows, and restoring it when the program ends. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/wait.h"
#include "message.h"
#include "snapshot.h"
#include "sysfs.h"

/* A sysfs file, and the bytes to write back to it */
struct saved_file {
	const char *dir;
	const char *name;
	char bytes[MESSAGE_SIZE];
	size_t len;
};

/**
 * struct snapshot - what a display showed before this program wrote to it
 * @display: the display; NULL if there is nothing to restore
 * @line: the one line that was saved, or NULL for the whole display
 * @picture: the LEDs that were lit through "ram" or "pixels"; none if there was text
 * @num_files: entries in @file
 * @file: the messages and the settings
 */
static struct snapshot {
	const struct display *display;
	const struct line *line;
	struct led_set picture;
	int num_files;
	struct saved_file *file;
} snapshot;

static void save_file(const char *dir, const char *name)
{
	struct saved_file file = { dir, name };

	file.len = sysfs_read(dir, name, file.bytes, sizeof(file.bytes));
	APPEND(snapshot.file, snapshot.num_files, file);
}

/* Whether @line has the file @name, and that holds more than an empty line. */
static bool has_content(const struct line *line, const char *name)
{
	char start[2];

	return file_read(line->dir, name, start, sizeof(start)) > 1;
}

/* Whether any line but @except has text. */
static bool any_text(const struct display *display, const struct line *except)
{
	for_each_line_in(display->panel)
		if (line != except && has_content(line, "message"))
			return true;
	return false;
}

/* Restore the snapshot now. This also runs inside exit(), so it must not call die(). */
void snapshot_restore(void)
{
	const struct display *display = snapshot.display;
	uint8_t ram[MAX_RAM];

	if (!display)
		return;
	snapshot.display = NULL;

	/*
	 * Writing "ram" wipes the text of every line. So after the snapshot of one
	 * line, the picture comes back only if no other line has got text meanwhile.
	 */
	if (!snapshot.line ||
	    (led_set_count(&snapshot.picture) && !any_text(display, snapshot.line))) {
		display_pack(display, &snapshot.picture, ram);
		file_write(display->dir, "ram", ram, display->chip->ram_size);
		if (snapshot.line)
			return;
	}
	for (int i = 0; i < snapshot.num_files; i++) {
		const struct saved_file *file = &snapshot.file[i];

		file_write(file->dir, file->name, file->bytes, file->len);
	}
}

/* Restore nothing at exit, because another program has written to the line since. */
void snapshot_discard(void)
{
	snapshot.display = NULL;
}

/* The LEDs of the lines that have a notice. */
static struct led_set under_notices(const struct display *display)
{
	struct led_set covered = {};

	for_each_line_in(display->panel) {
		struct led_set leds = line_leds(line);

		if (has_content(line, "notice"))
			led_set_add_all(&covered, &leds);
	}
	return covered;
}

/*
 * Save the picture, and have it restored at exit. @only is the one line to save, or NULL
 * for all.
 */
static void take_snapshot(const struct display *display, const struct line *only)
{
	struct led_set covered = under_notices(display);

	if (!any_text(display, NULL))
		snapshot.picture = display_read(display);

	/*
	 * "ram" shows a notice too, which must not come back as a picture that stays.
	 * One may end or begin around the read, so look both before and after it.
	 */
	led_set_remove_all(&snapshot.picture, &covered);
	covered = under_notices(display);
	led_set_remove_all(&snapshot.picture, &covered);

	/* Leave lit icons out of the picture, or they could no longer be switched off. */
	for_each_icon_in(display->panel)
		if (sysfs_has_trigger(icon->dir) || sysfs_number(icon->dir, "brightness"))
			led_set_remove_all(&snapshot.picture, &icon->leds);

	snapshot.display = display;
	snapshot.line = only;
	catch_signals();
	atexit(snapshot_restore);
}

/* Save one line, and restore it at exit. Other programs can go on using the other lines. */
void snapshot_line(const struct display *display, const struct line *line)
{
	sysfs_require_writable(line->dir, "message");
	save_file(line->dir, "message");
	take_snapshot(display, line);
}

/*
 * Save the whole display, and restore it at exit. Until then the display is switched
 * on, no digit blinks, and its icons and gauges are off. Notices end for good.
 */
void snapshot_display(const struct display *display)
{
	sysfs_require_writable(display->dir, "ram");
	for_each_line_in(display->panel) {
		if (has_content(line, "message")) {
			sysfs_require_writable(line->dir, "message");
			save_file(line->dir, "message");
		}
		if (has_content(line, "notice"))
			sysfs_write(line->dir, "notice", "\n", 1);
	}
	take_snapshot(display, NULL);

	for_each_line_in(display->panel) {
		if (has_content(line, "blink")) {
			save_file(line->dir, "blink");
			sysfs_write(line->dir, "blink", "\n", 1);
		}
	}

	if (sysfs_has_trigger(display->dir)) {
		printf("A trigger sets the brightness of %s, so it may blink or stay dark.\n",
		       display->name);
	} else if (!sysfs_number(display->dir, "brightness")) {
		save_file(display->dir, "brightness");
		sysfs_write_number(display->dir, "brightness",
				   sysfs_number(display->dir, "max_brightness"));
	}

	for_each_icon_in(display->panel) {
		if (!sysfs_has_trigger(icon->dir)) {
			save_file(icon->dir, "brightness");
			sysfs_write_number(icon->dir, "brightness", 0);
		}
	}
}
