/* SPDX-License-Identifier: GPL-2.0-only */
/* The names of key codes. */
#ifndef VINKACTL_KEYNAMES_H
#define VINKACTL_KEYNAMES_H

#include <stddef.h>

const char *key_name(int code);
int key_code(const char *name);
void key_suggest(const char *name, char *buf, size_t size);

#endif
