/* SPDX-License-Identifier: GPL-2.0-only */
/* What the GPIO controller and the I2C adapter share: models, a lock, a clock and sleep. */
#ifndef VSIM_BUS_H
#define VSIM_BUS_H

#include <linux/list.h>
#include <linux/spinlock.h>

#include "model.h"

struct vsim_words;

/**
 * struct vsim_bus_ops - a kind of controller; all are called under the lock
 * @settle: optional; catch up with what the lines did by themselves
 * @suspend: optional; the controller has been suspended
 * @reset: zero the counters
 * @counters: print them
 * @control: optional; carry out a command other than ``reset``
 */
struct vsim_bus_ops {
	void (*settle)(struct vsim_bus *bus);
	void (*suspend)(struct vsim_bus *bus);
	void (*reset)(struct vsim_bus *bus);
	void (*counters)(struct vsim_bus *bus, struct seq_buf *out);
	int (*control)(struct vsim_bus *bus, const struct vsim_words *words);
};

/**
 * struct vsim_bus - a controller
 * @ops: its kind
 * @name: its folder
 * @node: in the list of all controllers
 * @dir: its folder in debugfs
 * @sleeps: its calls may sleep
 * @test_clock: if set, the time, in place of CLOCK_BOOTTIME
 * @lock: guards the rest, the controller around it, and its models
 * @irq_flags: saved by the holder of @lock
 * @now: when @lock was taken
 * @models: its models
 * @suspended: it is between suspend and resume
 * @violations: rules broken in calling it
 */
struct vsim_bus {
	const struct vsim_bus_ops *ops;
	char name[VSIM_NAME_SIZE];
	struct list_head node;
	struct dentry *dir;
	bool sleeps;
	s64 *test_clock;

	spinlock_t lock;	/* taken with interrupts off: GPIO calls come from any context */
	unsigned long irq_flags;
	s64 now;
	struct list_head models;
	bool suspended;
	struct vsim_tally violations;
};

#define vsim_for_each_model(m, bus) list_for_each_entry(m, &(bus)->models, node)

void vsim_bus_init(struct vsim_bus *bus, const struct vsim_bus_ops *ops);
void vsim_bus_attach(struct vsim_bus *bus, struct vsim_model *m);
void vsim_bus_free_models(struct vsim_bus *bus);
void vsim_bus_lock(struct vsim_bus *bus) __acquires(&bus->lock);
bool vsim_bus_lock_call(struct vsim_bus *bus) __acquires(&bus->lock);
void vsim_bus_unlock(struct vsim_bus *bus) __releases(&bus->lock);
void vsim_bus_unlock_and_sleep(struct vsim_bus *bus, u64 ns) __releases(&bus->lock);
void vsim_bus_spin(struct vsim_bus *bus, u64 ns);
void vsim_bus_reset(struct vsim_bus *bus);
void vsim_bus_suspend(struct vsim_bus *bus, bool suspended);
void vsim_bus_supply(struct vsim_model *m, bool on);

#endif
