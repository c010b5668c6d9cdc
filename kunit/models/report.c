// SPDX-License-Identifier: GPL-2.0-only
/* The text of the files that can be read. */

#include <linux/export.h>

#include "report.h"

static const char *const counter_names[VSIM_COUNTERS] = {
	[VSIM_FRAMES] = "frames",
	[VSIM_CLOCKS] = "clocks",
	[VSIM_BYTES] = "bytes",
	[VSIM_WIRE_NS] = "wire_ns",
	[VSIM_RAM_WRITES] = "ram_writes",
	[VSIM_RAM_READS] = "ram_reads",
	[VSIM_KEY_READS] = "key_reads",
	[VSIM_KEY_BYTES] = "key_bytes",
	[VSIM_PICTURES] = "pictures",
	[VSIM_DARK_COUNT] = "dark_count",
	[VSIM_DARK_NS] = "dark_ns",
	[VSIM_DARK_MAX_NS] = "dark_max_ns",
	[VSIM_MAX_LEVEL] = "max_level",
	[VSIM_MIN_PERIOD_NS] = "min_period_ns",
	[VSIM_MIN_READ_PERIOD_NS] = "min_read_period_ns",
	[VSIM_MAX_PHASE_NS] = "max_phase_ns",
	[VSIM_POWER_ONS] = "power_ons",
	[VSIM_SHUTDOWNS] = "shutdowns",
	[VSIM_NAKS] = "naks",
	[VSIM_IRQ_FALLS] = "irq_falls",
	[VSIM_WATCHDOG_PINGS] = "watchdog_pings",
	[VSIM_WATCHDOG_BITES] = "watchdog_bites",
	[VSIM_TIMEBASE_RESTARTS] = "timebase_restarts",
	[VSIM_TONE_STARTS] = "tone_starts",
	[VSIM_TONE_CUTS] = "tone_cuts",
	[VSIM_FAULTS] = "faults",
};

static const char *const kind_names[] = {
	[VSIM_FRAME_EMPTY] = "empty",
	[VSIM_FRAME_WRITE] = "write",
	[VSIM_FRAME_READ] = "read",
	[VSIM_FRAME_CMD] = "cmd",
	[VSIM_FRAME_RMW] = "rmw",
	[VSIM_FRAME_NAK] = "nak",
};

static void print_lit(const struct vsim_model *m, const struct vsim_picture *picture,
		      struct seq_buf *out)
{
	unsigned int grid;

	for (grid = 0; grid < m->chip->grids; grid++)
		seq_buf_printf(out, " %x", picture->lit[grid]);
	seq_buf_printf(out, "\n");
}

/* Inputs that are high while the supply is off, and so power the chip through their diodes */
static unsigned int feeding_pins(const struct vsim_model *m)
{
	unsigned int pin, count = 0;

	for (pin = 0; pin < VSIM_PINS; pin++)
		count += m->pins.line[pin] >= 0 && m->pins.wire[pin];

	return m->outages & VSIM_SUPPLY_OFF ? count : 0;
}

/* The first of @count entries that a ring still holds */
static u64 oldest(u64 count)
{
	return count > VSIM_LOG_SIZE ? count - VSIM_LOG_SIZE : 0;
}

/**
 * vsim_report_state() - print a model's ``state``
 * @m: the model
 * @out: where
 */
void vsim_report_state(struct vsim_model *m, struct seq_buf *out)
{
	struct vsim_picture picture;

	vsim_look(m, &picture);
	seq_buf_printf(out, "model %s\npowered %d\non %d\nlevel %u\ngrids %u\nlit", m->chip->name,
		       !m->outages, !!picture.level, picture.level, picture.grids);
	print_lit(m, &picture, out);
	seq_buf_printf(out, "ram %*ph\ndisturbed %d\n", m->chip->ram_size, m->ram,
		       vsim_parts_any(m->disturbed));
	seq_buf_printf(out, "fed %u\n", feeding_pins(m));
	m->chip->state(m, out);
}
EXPORT_SYMBOL_GPL(vsim_report_state);

/**
 * vsim_report_counters() - print a model's ``counters``
 * @m: the model
 * @out: where
 */
void vsim_report_counters(struct vsim_model *m, struct seq_buf *out)
{
	unsigned int i;

	for (i = 0; i < VSIM_COUNTERS; i++)
		seq_buf_printf(out, "%s %llu\n", counter_names[i], m->record.count[i]);
	seq_buf_printf(out, "violations %llu\nexcused %llu\n", m->violations.total,
		       m->excused.total);
}
EXPORT_SYMBOL_GPL(vsim_report_counters);

/**
 * vsim_report_frames() - print a model's ``frames``
 * @m: the model
 * @out: where
 */
void vsim_report_frames(struct vsim_model *m, struct seq_buf *out)
{
	u64 n, count = m->record.count[VSIM_FRAMES];
	unsigned int i;

	for (n = oldest(count); n < count; n++) {
		const struct vsim_frame *frame = &m->record.frames[n % VSIM_LOG_SIZE];
		bool nibbles = m->chip->lcd && frame->kind != VSIM_FRAME_CMD;

		seq_buf_printf(out, "%llu %lld %lld %u %s", n + 1, frame->start, frame->end,
			       frame->clocks, kind_names[frame->kind]);
		for (i = 0; i < frame->length; i++)
			seq_buf_printf(out, " %0*x", nibbles && i ? 1 : 2, frame->item[i]);
		seq_buf_printf(out, "\n");
	}
}
EXPORT_SYMBOL_GPL(vsim_report_frames);

/**
 * vsim_report_history() - print a model's ``history``
 * @m: the model
 * @out: where
 */
void vsim_report_history(struct vsim_model *m, struct seq_buf *out)
{
	u64 n, count = m->record.count[VSIM_PICTURES];

	for (n = oldest(count); n < count; n++) {
		const struct vsim_picture *picture = &m->record.history[n % VSIM_LOG_SIZE];

		seq_buf_printf(out, "%llu %lld %u", n + 1, picture->time, picture->level);
		print_lit(m, picture, out);
	}
}
EXPORT_SYMBOL_GPL(vsim_report_history);

/**
 * vsim_report_tally() - print a line for each rule that was broken
 * @folder: whose tally it is
 * @tally: the tally
 * @out: where
 */
void vsim_report_tally(const char *folder, const struct vsim_tally *tally, struct seq_buf *out)
{
	unsigned int rule;

	for (rule = 0; rule < VSIM_RULES; rule++) {
		const struct vsim_breach *breach = &tally->rule[rule];

		if (breach->count)
			seq_buf_printf(out, "%s %s %llu %lld %s\n", folder, vsim_rule_names[rule],
				       breach->count, breach->first, breach->detail);
	}
}
EXPORT_SYMBOL_GPL(vsim_report_tally);

/**
 * vsim_report_bus_counters() - print a controller's ``counters``
 * @bus: the controller
 * @out: where
 */
void vsim_report_bus_counters(struct vsim_bus *bus, struct seq_buf *out)
{
	bus->ops->counters(bus, out);
	seq_buf_printf(out, "violations %llu\n", bus->violations.total);
}
EXPORT_SYMBOL_GPL(vsim_report_bus_counters);

/**
 * vsim_report_all_violations() - print the violations of a controller and of its models
 * @bus: the controller
 * @out: where
 */
void vsim_report_all_violations(struct vsim_bus *bus, struct seq_buf *out)
{
	struct vsim_model *m;

	vsim_report_tally(bus->name, &bus->violations, out);
	vsim_for_each_model(m, bus)
		vsim_report_tally(m->name, &m->violations, out);
}
EXPORT_SYMBOL_GPL(vsim_report_all_violations);
