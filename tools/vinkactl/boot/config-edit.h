/* SPDX-License-Identifier: GPL-2.0-only */
/* Putting our lines into a config.txt, and taking them out. Both only plan the change. */
#ifndef VINKACTL_CONFIG_EDIT_H
#define VINKACTL_CONFIG_EDIT_H

#include "load.h"

void config_edit_insert(const char *path, const struct load *load, const struct load *next);
void config_edit_remove(const struct load *load, bool end_scope);

#endif
