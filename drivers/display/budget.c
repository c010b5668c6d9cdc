// SPDX-License-Identifier: GPL-2.0-only
/*
 * The limit on the CPU time and bus time that scrolling and blinking may take.
 *
 * Any user who may write a display's files can ask for a step each millisecond.
 * So each update is timed, and the next one must wait until that time is under
 * a tenth of a CPU's and under half of the bus's. Timing it, in place of
 * counting clocks, holds for any bus and any GPIO controller.
 */
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/spinlock.h>

#include "budget.h"

/*
 * Two updates start at least 11 times the first one's CPU time apart, and 2.25 times its bus
 * time. These are the two factors, in quarters. They leave a margin above 10 and 2.
 */
#define VINKA_CPU_QUARTERS	44
#define VINKA_BUS_QUARTERS	9

/* An allowance for what the stopwatch misses: the timer's interrupt, and waking the worker */
#define VINKA_WAKE_UP_NS	(50 * NSEC_PER_USEC)

/* A display waits for the others only if vinka_all_paid_at is further ahead than this. */
#define VINKA_BURST_NS		(250 * NSEC_PER_MSEC)

/*
 * Displays share CPUs and may share a bus, so they have a common budget as well. This is
 * the time at which the waits that all of their updates have earned, put end to end, are over.
 */
static ktime_t vinka_all_paid_at;
static DEFINE_SPINLOCK(vinka_budget_lock);

/**
 * vinka_budget_start() - start to time an update
 *
 * Return: what vinka_budget_charge() needs.
 */
struct vinka_stopwatch vinka_budget_start(void)
{
	return (struct vinka_stopwatch){ ktime_get(), current->se.sum_exec_runtime };
}

/**
 * vinka_budget_charge() - account for an update that the current task has just finished
 * @start: from vinka_budget_start()
 *
 * Return: the time, by ktime_get(), before which the display must not start another.
 */
ktime_t vinka_budget_charge(struct vinka_stopwatch start)
{
	u64 bus = ktime_to_ns(ktime_sub(ktime_get(), start.time));
	u64 cpu, period;
	ktime_t common;

	/*
	 * A slow bus sleeps, so its CPU time is far below the time that has passed. The
	 * scheduler's count of CPU time can be a tick behind, so a tick is added to it.
	 */
	cpu = min_t(u64, bus, current->se.sum_exec_runtime - start.runtime + TICK_NSEC);
	period = max(VINKA_CPU_QUARTERS * (cpu + VINKA_WAKE_UP_NS), VINKA_BUS_QUARTERS * bus) / 4;

	spin_lock(&vinka_budget_lock);
	vinka_all_paid_at = ktime_add_ns(max(vinka_all_paid_at, start.time), period);
	common = ktime_sub_ns(vinka_all_paid_at, VINKA_BURST_NS);
	spin_unlock(&vinka_budget_lock);

	return max_t(ktime_t, ktime_add_ns(start.time, period), common);
}
