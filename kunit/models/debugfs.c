// SPDX-License-Identifier: GPL-2.0-only
/* The files under /sys/kernel/debug/vinka-sim. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "control.h"
#include "lines.h"
#include "report.h"
#include "sim.h"

#define MAX_COMMAND		128

static struct dentry *root;

/*
 * Each file is one seq_file record, so all of it comes from one pass under the lock. When the text
 * overflows, seq_file doubles its buffer and asks again.
 */
static struct seq_buf begin_text(struct seq_file *s)
{
	struct seq_buf out;
	size_t size;
	char *buf;

	size = seq_get_buf(s, &buf);
	seq_buf_init(&out, buf, size);

	return out;
}

static int end_text(struct seq_file *s, struct seq_buf *out)
{
	seq_commit(s, seq_buf_has_overflowed(out) ? -1 : seq_buf_used(out));

	return 0;
}

static int show_model(struct seq_file *s, void (*report)(struct vsim_model *, struct seq_buf *))
{
	struct vsim_model *m = s->private;
	struct seq_buf out = begin_text(s);
	struct vsim_bus *bus = m->bus;

	vsim_bus_lock(bus);
	report(m, &out);
	vsim_bus_unlock(bus);

	return end_text(s, &out);
}

static int show_bus(struct seq_file *s, void (*report)(struct vsim_bus *, struct seq_buf *))
{
	struct vsim_bus *bus = s->private;
	struct seq_buf out = begin_text(s);

	vsim_bus_lock(bus);
	report(bus, &out);
	vsim_bus_unlock(bus);

	return end_text(s, &out);
}

static int show_list(struct seq_file *s, void (*report)(struct seq_buf *))
{
	struct seq_buf out = begin_text(s);

	report(&out);

	return end_text(s, &out);
}

static void report_violations(struct vsim_model *m, struct seq_buf *out)
{
	vsim_report_tally(m->name, &m->violations, out);
}

static void report_excused(struct vsim_model *m, struct seq_buf *out)
{
	vsim_report_tally(m->name, &m->excused, out);
}

static void report_bus_violations(struct vsim_bus *bus, struct seq_buf *out)
{
	vsim_report_tally(bus->name, &bus->violations, out);
}

#define DEFINE_REPORT(name, show, report)			\
static int name##_show(struct seq_file *s, void *unused)	\
{								\
	return show(s, report);					\
}								\
DEFINE_SHOW_ATTRIBUTE(name)

DEFINE_REPORT(state, show_model, vsim_report_state);
DEFINE_REPORT(counters, show_model, vsim_report_counters);
DEFINE_REPORT(frames, show_model, vsim_report_frames);
DEFINE_REPORT(history, show_model, vsim_report_history);
DEFINE_REPORT(violations, show_model, report_violations);
DEFINE_REPORT(excused, show_model, report_excused);
DEFINE_REPORT(bus_counters, show_bus, vsim_report_bus_counters);
DEFINE_REPORT(bus_violations, show_bus, report_bus_violations);
DEFINE_REPORT(all_violations, show_list, vsim_list_violations);
DEFINE_REPORT(departed, show_list, vsim_list_departed);

/* The trace is long, so it is copied, and printed with interrupts on. */
static int trace_show(struct seq_file *s, void *unused)
{
	struct vsim_wires *w = s->private;
	unsigned int i, length;
	struct vsim_edge *copy;

	copy = kvmalloc_array(w->trace_edges + VSIM_MAX_LINES, sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	vsim_bus_lock(&w->bus);
	length = w->trace_length;
	memcpy(copy, w->trace, length * sizeof(*copy));
	vsim_bus_unlock(&w->bus);

	for (i = 0; i < length && !seq_has_overflowed(s); i++)
		seq_printf(s, "%lld %u %d\n", copy[i].time, copy[i].line, copy[i].level);
	kvfree(copy);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(trace);

static int control_model(void *m, char *line)
{
	return vsim_model_control(m, line);
}

static int control_bus(void *bus, char *line)
{
	return vsim_bus_control(bus, line);
}

static int control_all(void *unused, char *line)
{
	if (strcmp(strim(line), "reset"))
		return -EINVAL;

	vsim_list_reset();

	return 0;
}

static ssize_t write_command(struct file *file, const char __user *buf, size_t count,
			     int (*run)(void *target, char *line))
{
	char line[MAX_COMMAND];

	if (count >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buf, count))
		return -EFAULT;

	line[count] = '\0';
	if (strlen(line) != count)
		return -EINVAL;

	return run(file->private_data, line) ?: count;
}

#define DEFINE_CONTROL(run)									\
static ssize_t run##_write(struct file *file, const char __user *buf, size_t count, loff_t *pos) \
{												\
	return write_command(file, buf, count, run);						\
}												\
static const struct file_operations run##_fops = {						\
	.owner = THIS_MODULE,									\
	.open = simple_open,									\
	.write = run##_write,									\
	.llseek = noop_llseek,									\
}

DEFINE_CONTROL(control_model);
DEFINE_CONTROL(control_bus);
DEFINE_CONTROL(control_all);

/**
 * vsim_debugfs_add() - make the folders of a controller and its models
 * @bus: the controller
 *
 * Call vsim_debugfs_del() whatever the result.
 *
 * Return: 0 or an errno: -EEXIST if a name is taken.
 */
int vsim_debugfs_add(struct vsim_bus *bus)
{
	struct vsim_model *m;

	bus->dir = debugfs_create_dir(bus->name, root);
	if (IS_ERR(bus->dir))
		return PTR_ERR(bus->dir);

	debugfs_create_file("counters", 0444, bus->dir, bus, &bus_counters_fops);
	debugfs_create_file("violations", 0444, bus->dir, bus, &bus_violations_fops);
	debugfs_create_file("control", 0200, bus->dir, bus, &control_bus_fops);

	vsim_for_each_model(m, bus) {
		m->dir = debugfs_create_dir(m->name, root);
		if (IS_ERR(m->dir))
			return PTR_ERR(m->dir);

		debugfs_create_file("state", 0444, m->dir, m, &state_fops);
		debugfs_create_file("counters", 0444, m->dir, m, &counters_fops);
		debugfs_create_file("frames", 0444, m->dir, m, &frames_fops);
		debugfs_create_file("history", 0444, m->dir, m, &history_fops);
		debugfs_create_file("violations", 0444, m->dir, m, &violations_fops);
		debugfs_create_file("excused", 0444, m->dir, m, &excused_fops);
		debugfs_create_file("control", 0200, m->dir, m, &control_model_fops);
	}

	return 0;
}

/**
 * vsim_debugfs_add_trace() - add ``trace`` to a GPIO controller's folder
 * @w: the controller
 */
void vsim_debugfs_add_trace(struct vsim_wires *w)
{
	debugfs_create_file("trace", 0444, w->bus.dir, w, &trace_fops);
}

/**
 * vsim_debugfs_del() - remove the folders of a controller and its models
 * @bus: the controller
 */
void vsim_debugfs_del(struct vsim_bus *bus)
{
	struct vsim_model *m;

	vsim_for_each_model(m, bus)
		debugfs_remove(m->dir);
	debugfs_remove(bus->dir);
}

/**
 * vsim_debugfs_init() - make the top folder
 */
void vsim_debugfs_init(void)
{
	root = debugfs_create_dir("vinka-sim", NULL);
	debugfs_create_file("violations", 0444, root, NULL, &all_violations_fops);
	debugfs_create_file("departed", 0444, root, NULL, &departed_fops);
	debugfs_create_file("control", 0200, root, NULL, &control_all_fops);
}

/**
 * vsim_debugfs_exit() - remove the top folder
 */
void vsim_debugfs_exit(void)
{
	debugfs_remove(root);
}
