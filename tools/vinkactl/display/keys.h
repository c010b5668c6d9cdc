/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's keys, through evdev, and the names of key codes. */
#ifndef VINKACTL_KEYS_H
#define VINKACTL_KEYS_H

#include <stddef.h>

#include "display.h"

char *keys_device(const struct display *display);
int keys_open(const struct display *display);
bool keys_read(int fd, const struct keypad *keypad, struct key *key);

const char *key_name(int code);
int key_code(const char *name);
void key_suggest(const char *name, char *buf, size_t size);

#endif
