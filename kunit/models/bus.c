// SPDX-License-Identifier: GPL-2.0-only
/* What the GPIO controller and the I2C adapter share: models, a lock, a clock and sleep. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/preempt.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>

#include "bus.h"

/**
 * vsim_bus_init() - set up a zeroed controller
 * @bus: the controller
 * @ops: its kind
 */
void vsim_bus_init(struct vsim_bus *bus, const struct vsim_bus_ops *ops)
{
	bus->ops = ops;
	spin_lock_init(&bus->lock);
	INIT_LIST_HEAD(&bus->models);
}

static void lock_and_settle(struct vsim_bus *bus) __acquires(&bus->lock)
{
	unsigned long flags;

	spin_lock_irqsave(&bus->lock, flags);
	bus->irq_flags = flags;

	/* In the user-mode test kernel, reading the clock with interrupts on would advance it. */
	bus->now = bus->test_clock ? *bus->test_clock : ktime_get_boottime_ns();
	if (bus->ops->settle)
		bus->ops->settle(bus);
}

/**
 * vsim_bus_lock() - lock a controller, and bring it and all its models up to date
 * @bus: the controller
 */
void vsim_bus_lock(struct vsim_bus *bus) __acquires(&bus->lock)
{
	struct vsim_model *m;

	lock_and_settle(bus);
	vsim_for_each_model(m, bus)
		vsim_model_advance(m, bus->now);
}
EXPORT_SYMBOL_GPL(vsim_bus_lock);

static __printf(3, 4) void violate(struct vsim_bus *bus, enum vsim_rule rule, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsim_tally_add(&bus->violations, rule, bus->now, fmt, args);
	va_end(args);
}

/**
 * vsim_bus_lock_call() - lock a controller for a call by the host, and judge that call's context
 * @bus: the controller
 *
 * The caller advances the models that the call concerns.
 *
 * Return: whether the caller could sleep.
 */
bool vsim_bus_lock_call(struct vsim_bus *bus) __acquires(&bus->lock)
{
	bool irqs_off = irqs_disabled();
	bool atomic = irqs_off || preempt_count();

	lock_and_settle(bus);
	if (bus->suspended)
		violate(bus, VSIM_SUSPENDED, "called by %s", current->comm);
	if (irqs_off)
		violate(bus, VSIM_IRQS_OFF, "called by %s", current->comm);
	if (atomic && bus->sleeps)
		violate(bus, VSIM_ATOMIC_CALL, "called by %s", current->comm);

	return !atomic;
}

static void settle_and_unlock(struct vsim_bus *bus) __releases(&bus->lock)
{
	if (bus->ops->settle)
		bus->ops->settle(bus);
	spin_unlock_irqrestore(&bus->lock, bus->irq_flags);
}

/**
 * vsim_bus_unlock() - let the lines follow whatever the models did, and unlock
 * @bus: the controller
 */
void vsim_bus_unlock(struct vsim_bus *bus) __releases(&bus->lock)
{
	settle_and_unlock(bus);
}
EXPORT_SYMBOL_GPL(vsim_bus_unlock);

/**
 * vsim_bus_unlock_and_sleep() - unlock a controller, and sleep while its hardware works
 * @bus: the controller
 * @ns: for how long, from the moment that it was locked; 0 not to sleep
 */
void vsim_bus_unlock_and_sleep(struct vsim_bus *bus, u64 ns) __releases(&bus->lock)
{
	ktime_t end = ktime_add_ns(ktime_get(), ns);

	settle_and_unlock(bus);
	if (bus->test_clock)
		*bus->test_clock += ns;
	if (bus->test_clock || !ns)
		return;

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/**
 * vsim_bus_spin() - keep the calling task busy, as slow code would
 * @bus: the controller, unlocked
 * @ns: for how long
 */
void vsim_bus_spin(struct vsim_bus *bus, u64 ns)
{
	if (bus->test_clock) {
		*bus->test_clock += ns;
		return;
	}

	/* ndelay() is only good for short times. */
	while (ns) {
		unsigned long step = min_t(u64, ns, 10 * NSEC_PER_USEC);

		ndelay(step);
		ns -= step;
	}
}

/**
 * vsim_bus_attach() - hand a model to a controller that is not in use yet
 * @bus: the controller
 * @m: the model, with its lines or address set
 */
void vsim_bus_attach(struct vsim_bus *bus, struct vsim_model *m)
{
	vsim_bus_lock(bus);
	m->bus = bus;
	vsim_model_start(m, bus->now);
	list_add_tail(&m->node, &bus->models);
	vsim_bus_reset(bus);
	vsim_bus_unlock(bus);
}
EXPORT_SYMBOL_GPL(vsim_bus_attach);

/**
 * vsim_bus_free_models() - free the models of a controller that is no longer in use
 * @bus: the controller
 */
void vsim_bus_free_models(struct vsim_bus *bus)
{
	struct vsim_model *m, *next;

	list_for_each_entry_safe(m, next, &bus->models, node) {
		list_del(&m->node);
		kvfree(m);
	}
}
EXPORT_SYMBOL_GPL(vsim_bus_free_models);

/**
 * vsim_bus_reset() - empty a locked controller's own counters, trace and violations
 * @bus: the controller
 */
void vsim_bus_reset(struct vsim_bus *bus)
{
	memset(&bus->violations, 0, sizeof(bus->violations));
	bus->ops->reset(bus);
}

/**
 * vsim_bus_suspend() - suspend or resume a controller
 * @bus: the controller
 * @suspended: which
 */
void vsim_bus_suspend(struct vsim_bus *bus, bool suspended)
{
	struct vsim_model *m;

	vsim_bus_lock(bus);
	bus->suspended = suspended;
	if (suspended && bus->ops->suspend)
		bus->ops->suspend(bus);
	vsim_for_each_model(m, bus)
		if (m->loses_power_in_suspend)
			vsim_model_outage(m, VSIM_ASLEEP, suspended);
	vsim_bus_unlock(bus);
}
EXPORT_SYMBOL_GPL(vsim_bus_suspend);

/**
 * vsim_bus_supply() - switch a model's supply
 * @m: the model
 * @on: on or off
 */
void vsim_bus_supply(struct vsim_model *m, bool on)
{
	struct vsim_bus *bus = m->bus;

	vsim_bus_lock(bus);
	vsim_model_supply(m, on);
	vsim_bus_unlock(bus);
}
EXPORT_SYMBOL_GPL(vsim_bus_supply);
