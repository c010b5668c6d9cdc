// SPDX-License-Identifier: GPL-2.0-only
/* Taking a display over, and putting back what it showed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "borrow.h"
#include "util.h"
#include "wait.h"

static struct {
	const struct display *display;
	char message[MAX_MESSAGE + 2];
	uint8_t ram[MAX_RAM];
	bool was_dark;
	/* "0" or "1" for the icons that we may switch, else empty */
	char icon[MAX_ICONS][2];
} saved;

/* This runs inside exit(), so it must not die. A display that has gone needs nothing. */
static void give_back(void)
{
	const struct display *display = saved.display;

	if (saved.was_dark)
		file_write(display->dir, "brightness", "0", 1);

	if (*saved.message)
		file_write(display->dir, "message", saved.message, strlen(saved.message));
	else
		file_write(display->dir, "ram", saved.ram, chip_ram_size(display->chip));

	for (int i = 0; i < display->num_icon_dirs; i++)
		if (*saved.icon[i])
			file_write(display->icon_dir[i], "brightness", saved.icon[i], 1);
}

/* Arrange for the display's text or picture to return, however the program ends. */
void borrow_content(const struct display *display)
{
	struct picture picture = display_read(display);

	/* Written back to "ram", an icon would stay lit when its LED is switched off. */
	for (int i = 0; i < display->panel.num_icons; i++)
		picture_remove(&picture, display->panel.icon[i].led);
	chip_pack(display->chip, &picture, saved.ram);

	file_read(display->dir, "message", saved.message, sizeof(saved.message) - 1);
	/* The second is how the kernel's own linedisp core spells an empty message. */
	if (!strcmp(saved.message, "\n") || !strcmp(saved.message, "(null)\n"))
		*saved.message = '\0';

	saved.display = display;
	catch_signals();
	atexit(give_back);
}

/* As borrow_content(), and meanwhile have the display on and its icons off. */
void borrow_all(const struct display *display)
{
	display_need_access(display, "ram");
	borrow_content(display);

	if (led_has_trigger(display->dir)) {
		printf("A trigger sets the brightness of %s, so it may blink or stay dark.\n",
		       display->name);
	} else if (!led_read(display->dir, "brightness")) {
		saved.was_dark = true;
		led_set_brightness(display->dir, led_read(display->dir, "max_brightness"));
	}

	for (int i = 0; i < display->num_icon_dirs; i++) {
		if (led_has_trigger(display->icon_dir[i]))
			continue;
		*saved.icon[i] = led_read(display->icon_dir[i], "brightness") ? '1' : '0';
		led_set_brightness(display->icon_dir[i], 0);
	}
}
