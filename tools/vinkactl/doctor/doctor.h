/* SPDX-License-Identifier: GPL-2.0-only */
/* The checks of vinkactl doctor. It runs once, and frees nothing. */
#ifndef VINKACTL_DOCTOR_H
#define VINKACTL_DOCTOR_H

#include "boot/load.h"
#include "display/display.h"

/* report.c */
__printf(1, 2) void fault(const char *fmt, ...);
__printf(1, 2) void advise(const char *fmt, ...);
__printf(1, 2) void cure(const char *fmt, ...);
void cure_with_vinkactl(const char *command, const char * const *words);
__printf(1, 2) void note(const char *fmt, ...);
void note_unchecked(const char *what);
char *place_of(const struct load *load);
int report_faults(void);
void report_unchecked(void);

/* kernel.c */
char *kernel_headers(const char *release);
bool check_word_size(const char *release);
void check_build(const char *release, const char *role);
void check_kernels(void);

/* signing.c */
void check_signing(void);

/* overlays.c */
void check_overlays(void);

/* entries.c */
bool check_entries(bool all_well);

/* nodes.c */
void check_nodes(void);

/* pins.c */
bool check_pins_of(const struct node *node);
void print_running_pins(void);

/* log.c */
const char *log_last(const char *device, int level);
const char *log_last_saying(const char *device, const char *words);

/* use.c */
void check_use(const struct display *display);
void check_led_state_service(void);

#endif
