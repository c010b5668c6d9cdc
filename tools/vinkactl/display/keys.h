/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's keys, through evdev. */
#ifndef VINKACTL_KEYS_H
#define VINKACTL_KEYS_H

#include "evdev.h"

int keys_open(const struct display *display);
bool keys_read(int fd, const struct keypad *keypad, struct key *key);

#endif
