// SPDX-License-Identifier: GPL-2.0-only
/* The module, and what concerns all controllers at once. */

#define pr_fmt(fmt) "vinka-sim: " fmt

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/string.h>

#include "compat.h"
#include "report.h"
#include "sim.h"

/* Guards the list and the text of the departed; taken outside any controller's lock */
static DEFINE_MUTEX(list_lock);
static LIST_HEAD(buses);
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
 * Removing an overlay unbinds the drivers and destroys their judges in one step.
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
	char text[512];

	seq_buf_init(&out, text, sizeof(text));
	vsim_bus_lock(bus);
	vsim_report_state(m, &out);
	seq_buf_printf(&out, "violations %llu", m->violations.total + bus->violations.total);
	vsim_bus_unlock(bus);

	/* The level of the kernel's own last line, so that a quiet console shows it too */
	strreplace(text, '\n', ';');
	pr_emerg("last %s: %s\n", m->name, text);
}

/* Syscore comes after every device's shutdown, in a halt, a power-off and a reboot alike. */
static void log_last_states(VSIM_SYSCORE_ARGS)
{
	struct vsim_model *m;
	struct vsim_bus *bus;

	mutex_lock(&list_lock);
	list_for_each_entry(bus, &buses, node)
		vsim_for_each_model(m, bus)
			log_last_state(m);
	mutex_unlock(&list_lock);
}

VSIM_DEFINE_SYSCORE(last_words, log_last_states);

static struct platform_driver *const drivers[] = {
	&vsim_gpio_driver,
#if IS_ENABLED(CONFIG_I2C)
	&vsim_i2c_driver,
#endif
};

static int __init vsim_init(void)
{
	int ret;

	vsim_debugfs_init();
	ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (ret) {
		vsim_debugfs_exit();
		return ret;
	}

	register_syscore(&last_words);

	return 0;
}
module_init(vsim_init);

static void __exit vsim_exit(void)
{
	unregister_syscore(&last_words);
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	vsim_debugfs_exit();
}
module_exit(vsim_exit);

MODULE_DESCRIPTION("Pin-level models of Vinka display controllers");
MODULE_LICENSE("GPL");
