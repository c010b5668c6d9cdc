/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of vinkactl doctor. It runs once and frees nothing. */
#ifndef VINKACTL_DOCTOR_H
#define VINKACTL_DOCTOR_H

#include "base/root.h"
#include "display/display.h"
#include "dt/tree.h"

/* report.c */
__printf(1, 2) void fault(const char *fmt, ...);
__printf(1, 2) void advise(const char *fmt, ...);
__printf(1, 2) void command(const char *fmt, ...);
__printf(1, 2) void note(const char *fmt, ...);
void unseen(const char *what);
int report_faults(void);
void report_unseen(void);

/* kernel.c */
const char *kernel_running(void);
char *kernel_headers(const char *release);
bool check_word_size(const char *release);
void check_build(const char *release, const char *role);
void check_kernels(void);

/* signing.c */
void check_signing(void);

/* overlays.c */
void check_overlays(void);

/* nodes.c */
bool node_is_wanted(const struct node *node);
void check_nodes(void);

/* log.c */
const char *log_last(const char *device, int level);

/* use.c */
void check_use(const struct display *display);

#endif
