// SPDX-License-Identifier: GPL-2.0-only
/* Taking a display or one line over, and putting back what it showed however the program ends. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/wait.h"
#include "borrow.h"
#include "message.h"
#include "sysfs.h"

/* What to write to a file at the end */
struct debt {
	const char *dir;
	const char *file;
	char bytes[MESSAGE_SIZE];
	size_t len;
};

/**
 * struct loan - what was borrowed
 * @display: the display
 * @line: its one line that was borrowed, or NULL for all of it
 * @picture: what "ram" held in place of text, without the icons' share
 * @num_debts: entries in @debt
 * @debt: the messages and the brightnesses
 */
static struct loan {
	const struct display *display;
	const struct line *line;
	struct picture picture;
	int num_debts;
	struct debt *debt;
} loan;

static void owe(const char *dir, const char *file)
{
	struct debt debt = { dir, file };

	debt.len = sysfs_read(dir, file, debt.bytes, sizeof(debt.bytes));
	loan.debt = resize(loan.debt, (loan.num_debts + 1) * sizeof(debt));
	loan.debt[loan.num_debts++] = debt;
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

/* Put everything back now. This runs inside exit(), so it must not die. */
void borrow_return(void)
{
	const struct display *display = loan.display;
	uint8_t ram[MAX_RAM];

	if (!display)
		return;
	loan.display = NULL;

	/* A picture replaces the text of every line, so it gives way to what others wrote since. */
	if (!loan.line || (picture_count(&loan.picture) && !any_text(display, loan.line))) {
		display_pack(display, &loan.picture, ram);
		file_write(display->dir, "ram", ram, display->chip->ram_size);
		if (loan.line)
			return;
	}
	for (const struct debt *debt = loan.debt; debt < loan.debt + loan.num_debts; debt++)
		file_write(debt->dir, debt->file, debt->bytes, debt->len);
}

/* Put nothing back, because someone else has taken over. */
void borrow_forget(void)
{
	loan.display = NULL;
}

static void borrow(const struct display *display, const struct line *line)
{
	if (!any_text(display, NULL))
		loan.picture = display_read(display);

	/* Written back to "ram", an icon would stay lit when its LED is switched off. */
	for_each_icon_in(display->panel)
		if (led_has_trigger(icon->dir) || sysfs_number(icon->dir, "brightness"))
			picture_remove_all(&loan.picture, &icon->leds);

	loan.display = display;
	loan.line = line;
	catch_signals();
	atexit(borrow_return);
}

/* Borrow the message of one line. The others remain their writers'. */
void borrow_line(const struct display *display, const struct line *line)
{
	sysfs_need_access(line->dir, "message");
	owe(line->dir, "message");
	borrow(display, line);
}

/* Borrow every line, and meanwhile have the display on and its icons and gauges off. */
void borrow_all(const struct display *display)
{
	sysfs_need_access(display->dir, "ram");
	for_each_line_in(display->panel) {
		if (has_text(line)) {
			sysfs_need_access(line->dir, "message");
			owe(line->dir, "message");
		}
	}
	borrow(display, NULL);

	if (led_has_trigger(display->dir)) {
		printf("A trigger sets the brightness of %s, so it may blink or stay dark.\n",
		       display->name);
	} else if (!sysfs_number(display->dir, "brightness")) {
		owe(display->dir, "brightness");
		led_set_brightness(display->dir, sysfs_number(display->dir, "max_brightness"));
	}

	for_each_icon_in(display->panel) {
		if (!led_has_trigger(icon->dir)) {
			owe(icon->dir, "brightness");
			led_set_brightness(icon->dir, 0);
		}
	}
}
