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

static bool has_text(const struct line *line)
{
	char start[2];

	return file_read(line->dir, "message", start, sizeof(start)) > 1;
}

/* Whether any line but @except has text. */
static bool any_text(const struct display *display, const struct line *except)
{
	for_each_line_in(display->panel)
		if (line != except && has_text(line))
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
	if (!snapshot.line || (led_set_count(&snapshot.picture) && !any_text(display,
									     snapshot.line))) {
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

static void take_snapshot(const struct display *display, const struct line *line)
{
	if (!any_text(display, NULL))
		snapshot.picture = display_read(display);

	/* Leave lit icons out of the picture, or they could no longer be switched off. */
	for_each_icon_in(display->panel)
		if (sysfs_has_trigger(icon->dir) || sysfs_number(icon->dir, "brightness"))
			led_set_remove_all(&snapshot.picture, &icon->leds);

	snapshot.display = display;
	snapshot.line = line;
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
 * on, and its icons and gauges are off.
 */
void snapshot_display(const struct display *display)
{
	sysfs_require_writable(display->dir, "ram");
	for_each_line_in(display->panel) {
		if (has_text(line)) {
			sysfs_require_writable(line->dir, "message");
			save_file(line->dir, "message");
		}
	}
	take_snapshot(display, NULL);

	if (sysfs_has_trigger(display->dir)) {
		printf("A trigger sets the brightness of %s, so it may blink or stay dark.\n",
		       display->name);
	} else if (!sysfs_number(display->dir, "brightness")) {
		save_file(display->dir, "brightness");
		sysfs_set_brightness(display->dir, sysfs_number(display->dir, "max_brightness"));
	}

	for_each_icon_in(display->panel) {
		if (!sysfs_has_trigger(icon->dir)) {
			save_file(icon->dir, "brightness");
			sysfs_set_brightness(icon->dir, 0);
		}
	}
}
