/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding the event devices of a display: its keys and its buzzer. */
#ifndef VINKACTL_EVDEV_H
#define VINKACTL_EVDEV_H

#include "display.h"

char *keys_device(const struct display *display);
char *buzzer_device(const struct display *display);
char *evdev_error(const char *path, int err);

#endif
