/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi's config.txt, as its firmware reads it. */
#ifndef VINKACTL_CONFIG_TXT_H
#define VINKACTL_CONFIG_TXT_H

#include "boot.h"

#define CONFIG_LINE_LIMIT	98

struct config_txt {
	const char *os_prefix, *overlay_prefix, *kernel;
	struct load *loads;
	int num_loads;
};

struct config_txt config_txt_read(const char *folder, const char *path);
char *config_txt_line(const char *name, const char * const *settings);
void config_txt_enable(const char *path, const struct load *load, const struct load *next);
void config_txt_disable(const char *path, const struct load *load);

#endif
