// SPDX-License-Identifier: GPL-2.0-only
/* The list of all controllers, and what is done to all of them at once. */

#define pr_fmt(fmt) "vinka-sim: " fmt

#include <linux/mutex.h>
#include <linux/printk.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "report.h"
#include "sim.h"

/* Guards @buses and @departed. It is taken before any controller's lock. */
static DEFINE_MUTEX(list_lock);
static LIST_HEAD(buses);

/* The violations of controllers and models that have been removed */
static char departed[SZ_4K];

/**
 * vsim_list_add() - list a controller whose models are all attached
 * @bus: the controller
 */
void vsim_list_add(struct vsim_bus *bus)
{
	mutex_lock(&list_lock);
	list_add_tail(&bus->node, &buses);
	mutex_unlock(&list_lock);
}

/**
 * vsim_list_del() - unlist a controller, and keep its violations
 * @bus: the controller
 *
 * Removing an overlay unbinds the drivers and frees their models in one step, so a test could not
 * otherwise see the violations of a driver's last frames.
 */
void vsim_list_del(struct vsim_bus *bus)
{
	struct seq_buf out;
	size_t used;
	char *end;

	mutex_lock(&list_lock);
	list_del(&bus->node);

	used = strlen(departed);
	seq_buf_init(&out, departed + used, sizeof(departed) - used);
	vsim_bus_lock(bus);
	vsim_report_all_violations(bus, &out);
	vsim_bus_unlock(bus);

	/* Drop a line that was cut short. */
	end = strrchr(departed, '\n');
	if (end)
		end[1] = '\0';
	mutex_unlock(&list_lock);
}

/**
 * vsim_list_violations() - print the violations of every controller and model
 * @out: where
 */
void vsim_list_violations(struct seq_buf *out)
{
	struct vsim_bus *bus;

	mutex_lock(&list_lock);
	list_for_each_entry(bus, &buses, node) {
		vsim_bus_lock(bus);
		vsim_report_all_violations(bus, out);
		vsim_bus_unlock(bus);
	}
	mutex_unlock(&list_lock);
}

/**
 * vsim_list_departed() - print the violations of those that have been removed
 * @out: where
 */
void vsim_list_departed(struct seq_buf *out)
{
	mutex_lock(&list_lock);
	seq_buf_printf(out, "%s", departed);
	mutex_unlock(&list_lock);
}

/**
 * vsim_list_reset() - reset every controller and model
 */
void vsim_list_reset(void)
{
	struct vsim_model *m;
	struct vsim_bus *bus;

	mutex_lock(&list_lock);
	departed[0] = '\0';
	list_for_each_entry(bus, &buses, node) {
		vsim_bus_lock(bus);
		vsim_bus_reset(bus);
		vsim_for_each_model(m, bus)
			vsim_model_reset(m);
		vsim_bus_unlock(bus);
	}
	mutex_unlock(&list_lock);
}

static void log_last_state(struct vsim_model *m)
{
	struct vsim_bus *bus = m->bus;
	struct seq_buf out;
	char text[640];

	seq_buf_init(&out, text, sizeof(text));
	vsim_bus_lock(bus);
	vsim_report_state(m, &out);
	seq_buf_printf(&out, "violations %llu", m->violations.total + bus->violations.total);
	vsim_bus_unlock(bus);

	strreplace(text, '\n', ';');
	/* KERN_EMERG, like the kernel's own last line, so that a quiet console shows it too. */
	pr_emerg("last %s: %s\n", m->name, text);
}

/**
 * vsim_list_log_states() - write every model's state to the kernel log
 */
void vsim_list_log_states(void)
{
	struct vsim_model *m;
	struct vsim_bus *bus;

	mutex_lock(&list_lock);
	list_for_each_entry(bus, &buses, node)
		vsim_for_each_model(m, bus)
			log_last_state(m);
	mutex_unlock(&list_lock);
}
