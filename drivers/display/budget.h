/* SPDX-License-Identifier: GPL-2.0-only */
/* The limit on the CPU time and bus time that scrolling and blinking may take. */
#ifndef VINKA_BUDGET_H
#define VINKA_BUDGET_H

#include <linux/ktime.h>

/**
 * struct vinka_stopwatch - two clocks, as they stood when an update began
 * @time: the time, by ktime_get()
 * @runtime: the nanoseconds for which the task had run
 */
struct vinka_stopwatch {
	ktime_t time;
	u64 runtime;
};

struct vinka_stopwatch vinka_budget_start(void);
ktime_t vinka_budget_charge(struct vinka_stopwatch start);

#endif
