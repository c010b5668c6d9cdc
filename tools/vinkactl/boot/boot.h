/* SPDX-License-Identifier: GPL-2.0-only */
/* Which system this is, where it keeps overlays, and which of them it applies at boot. */
#ifndef VINKACTL_BOOT_H
#define VINKACTL_BOOT_H

#include "board/board.h"
#include "load.h"

#define EXTLINUX_CONF	"/boot/extlinux/extlinux.conf"

/* Holds a spare copy of each overlay that we make, from which a lost one is put back. */
#define SPARE_FOLDER	"/var/lib/vinka/overlays"

struct boot;

/**
 * struct system - a kind of system. Its calls only plan their changes: see change.h.
 * @name: for messages
 * @pi_firmware: it boots by config.txt, so overlays take parameters, and one that fails is
 *	skipped. U-Boot gives up all overlays if one fails.
 * @prefix: how the names of the overlays that we make begin
 * @enable: give a load each line that it lacks: just before @next, which is ours, or else last
 * @disable: take its lines out. If it is @replaced, the line just above takes over its dtparams.
 * @update: optional; run once the files are changed, to have the overlays @names listed for the
 *	boot loader. Returns what went wrong, or NULL.
 */
struct system {
	const char *name;
	bool pi_firmware;
	const char *prefix;
	void (*enable)(const struct boot *boot, struct load *load, const struct load *next);
	void (*disable)(const struct boot *boot, const struct load *load, bool replaced);
	const char *(*update)(const struct boot *boot, const char * const *names);
};

/**
 * struct boot - how this machine boots
 * @system: NULL if it is none that we know
 * @obstacle: then perhaps why, as a sentence
 * @unmounted: the folder of a boot partition that is not mounted, or NULL
 * @file: the file that the boot loader reads
 * @our_file: where new lines go, if that is not @file
 * @folder: where the boot loader looks for overlays
 * @mirrors: the folders from which a kernel update fills @folder anew
 * @needs_hook: a kernel update does that only with our hook
 * @loads: the overlays that the boot files name, ours or not, in the order of applying
 * @num_loads: their number
 */
struct boot {
	const struct system *system;
	const char *obstacle;
	const char *unmounted;
	const char *file;
	const char *our_file;
	const char *folder;
	const char **mirrors;
	bool needs_hook;
	struct load *loads;
	int num_loads;
};

#endif
