/* SPDX-License-Identifier: GPL-2.0-only */
/* The Raspberry Pi's config.txt, as its firmware reads it. */
#ifndef VINKACTL_CONFIG_TXT_H
#define VINKACTL_CONFIG_TXT_H

#include "load.h"

#define CONFIG_LINE_LIMIT	98
#define CONFIG_ALL		"[all]"

/* The settings that concern overlays. @included lists the files that this board includes. */
struct config_txt {
	const char *os_prefix, *overlay_prefix, *kernel;
	const char **included;
	struct load *loads;
	int num_loads;
};

struct config_txt config_txt_read(const char *folder, const char *path);
const char *config_txt_mark(const char *text, const char *line);
char *config_txt_line(const char *name, const char * const *settings);

#endif
