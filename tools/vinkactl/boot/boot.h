/* SPDX-License-Identifier: GPL-2.0-only */
/* Which system this is, where it keeps overlays, and which of them it applies at boot. */
#ifndef VINKACTL_BOOT_H
#define VINKACTL_BOOT_H

#include "board/board.h"
#include "dt/dtbo.h"

#define EXTLINUX_CONF	"/boot/extlinux/extlinux.conf"

/* An overlay that the boot loader is told to apply */
struct load {
	const char *name;	/* its file is <boot.folder>/<name>.dtbo */
	const char **settings;	/* "clk=23" and so on, then NULL */
	const char *file;	/* the file that names it */
	int line;		/* from 1; 0 if no one line does */
	bool added;		/* by "vinkactl add", not by hand */
	bool fleeting;		/* the next kernel update drops it */
	bool cut_short;		/* a line of it is longer than the firmware reads */
	const char *section;	/* a filter of config.txt that hides it from this board, or NULL */
	const char *text;	/* its dtoverlay line, if it has one */
};

struct boot;

/* A kind of system. The calls only plan their changes: see change.h. */
struct system {
	const char *name;
	bool pi_firmware;	/* it reads config.txt, and so takes parameters */
	const char *prefix;	/* for the names of the overlays that we make */
	/* Enable @load last, or just before @next, which we added. */
	void (*enable)(const struct boot *boot, const struct load *load, const struct load *next);
	void (*disable)(const struct boot *boot, const struct load *load);
	/* Optional: act on the changes once they are made. Returns what went wrong, or NULL. */
	const char *(*update)(const struct boot *boot, const struct load *enabled);
};

struct boot {
	const struct system *system;	/* NULL if it is none that we know */
	const char *obstacle;		/* then perhaps why, as a sentence */
	const char *file;		/* what the boot loader reads */
	const char *folder;		/* where it looks for overlays */
	const char **mirrors;		/* other folders that need each overlay, then NULL */
	const char *settings_file;	/* where to enable one for good, if not in @file */
	struct load *loads;		/* everyone's, in the order of applying */
	int num_loads;
};

const struct boot *boot_find(void);
char *boot_made_name(const struct boot *boot, int order, const char *what);
int boot_made_order(const struct boot *boot, const char *name, const char **what);
bool boot_loads_alike(const struct boot *boot, const struct load *a, const struct load *b);
void boot_note_load(struct boot *boot, const char *name, int line);

/* Each fills in @boot if this is its system. */
bool raspi_find(struct boot *boot);
bool armbian_find(struct boot *boot);
bool u_boot_menu_find(struct boot *boot);

#endif
