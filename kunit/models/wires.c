// SPDX-License-Identifier: GPL-2.0-only
/* The host's GPIO calls and SPI transfers: counted, failed on request, or passed to the lines. */

#include <linux/export.h>
#include <linux/sched.h>
#include <linux/seq_buf.h>
#include <linux/slab.h>

#include "control.h"
#include "shifter.h"
#include "wires.h"

static struct vsim_wires *to_wires(struct vsim_bus *bus)
{
	return container_of(bus, struct vsim_wires, bus);
}

static void wires_settle(struct vsim_bus *bus)
{
	vsim_shifter_run(to_wires(bus));
	vsim_lines_settle(to_wires(bus), bus->now);
}

static void wires_suspend(struct vsim_bus *bus)
{
	struct vsim_wires *w = to_wires(bus);
	unsigned int line;

	for (line = 0; w->forgets && line < VSIM_MAX_LINES; line++)
		vsim_lines_write(w, VSIM_CALL_INPUT, line, false);
}

/*
 * Returns whether an expander's register cache would drop the write as a repeat. As in regmap, the
 * cache keeps the new value even if the write then fails.
 */
static bool is_cached(struct vsim_line *l, enum vsim_call call, bool value)
{
	bool output = call == VSIM_CALL_SET ? l->cached_output : call == VSIM_CALL_OUTPUT;
	bool level = call == VSIM_CALL_INPUT ? l->cached_value : value;
	bool same = output == l->cached_output && level == l->cached_value;

	l->cached_output = output;
	l->cached_value = level;

	return same;
}

static bool fails(struct vsim_wires *w, struct vsim_failures *failures)
{
	if (!failures->count)
		return false;

	if (failures->after) {
		failures->after--;
		return false;
	}

	if (failures->count != VSIM_ALWAYS)
		failures->count--;
	w->count.failed++;

	return true;
}

static void garble_open_frames(struct vsim_wires *w)
{
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus) {
		if (m->record.in_frame) {
			m->record.count[VSIM_FAULTS]++;
			vsim_model_garble(m);
		}
	}
}

/* Tell the models on a line of a failed call, and of how long the line stays wrong after it. */
static void note_outcome(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool failed)
{
	struct vsim_line *l = &w->line[line];
	struct vsim_model *m;

	if (!failed && !l->value_lost && !l->direction_lost)
		return;

	if (call != VSIM_CALL_GET)
		l->value_lost = failed;
	if (call == VSIM_CALL_INPUT || call == VSIM_CALL_OUTPUT)
		l->direction_lost = failed;

	vsim_for_each_model(m, &w->bus) {
		unsigned long pins = vsim_pins_on(m, line);

		if (l->value_lost || l->direction_lost)
			m->pins.failed |= pins;
		else
			m->pins.failed &= ~pins;

		if (pins && failed) {
			m->record.count[VSIM_FAULTS]++;
			vsim_model_garble(m);
		}
	}
}

/* Adds the time since this task's last call in the same frame to spin_ns or to sleep_ns. */
static void charge_wait(struct vsim_wires *w, unsigned int line)
{
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus) {
		const struct vsim_caller *last = &m->caller;

		if (!m->record.in_frame || last->pid != current->pid || !vsim_pins_on(m, line))
			continue;

		if (last->sleeps == current->nvcsw)
			w->count.spin_ns += w->bus.now - last->time;
		else
			w->count.sleep_ns += w->bus.now - last->time;
		return;
	}
}

static void note_caller(struct vsim_wires *w, unsigned int line)
{
	struct vsim_caller caller = { current->pid, current->nvcsw, w->bus.now };
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus)
		if (m->record.in_frame && vsim_pins_on(m, line))
			m->caller = caller;
}

/* Holds the host up if ``stall`` is due. The host cannot know of that, so it counts as a fault. */
static void stall_if_due(struct vsim_wires *w) __must_hold(&w->bus.lock)
{
	u64 ns = (u64)w->stall_us * NSEC_PER_USEC;

	if (!w->stall.armed || w->stall.after--)
		return;

	w->stall.armed = false;
	garble_open_frames(w);
	vsim_bus_unlock(&w->bus);
	vsim_bus_spin(&w->bus, ns);
	vsim_bus_lock(&w->bus);
}

static int carry_out(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value)
{
	int ret = 0;

	charge_wait(w, line);

	if (call == VSIM_CALL_GET)
		w->count.gets++;
	else if (call == VSIM_CALL_SET)
		w->count.sets++;
	else
		w->count.directions++;

	if (w->caches && call != VSIM_CALL_GET && is_cached(&w->line[line], call, value))
		return 0;

	if (fails(w, &w->failures))
		ret = -EIO;
	else if (call == VSIM_CALL_GET)
		ret = vsim_lines_read(w, line);
	else
		vsim_lines_write(w, call, line, value);

	note_outcome(w, call, line, ret < 0);
	note_caller(w, line);

	return ret;
}

/**
 * vsim_wires_call() - carry out one of the host's calls
 * @w: the controller
 * @call: the call
 * @line: its line
 * @value: its value on the host's side, if it has one
 *
 * Return: the level for VSIM_CALL_GET, else 0; or -EIO for an injected failure.
 */
int vsim_wires_call(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value)
{
	int ret;

	vsim_bus_lock_call(&w->bus);
	stall_if_due(w);
	ret = carry_out(w, call, line, value);
	vsim_bus_unlock(&w->bus);
	vsim_bus_spin(&w->bus, w->call_ns);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_wires_call);

/**
 * vsim_wires_spi_connect() - give two lines to the SPI controller, which starts with both low
 * @w: the controller
 * @clk: the line of SCK
 * @data: the line of MOSI
 * @resistor: MOSI reaches that line through a resistor, and MISO is on it
 */
void vsim_wires_spi_connect(struct vsim_wires *w, unsigned int clk, unsigned int data,
			    bool resistor)
{
	vsim_bus_lock(&w->bus);
	w->spi.clk_line = clk;
	w->spi.data_line = data;
	w->line[data].weak = resistor;
	vsim_lines_write(w, VSIM_CALL_OUTPUT, clk, false);
	vsim_lines_write(w, VSIM_CALL_OUTPUT, data, false);
	vsim_bus_unlock(&w->bus);
}
EXPORT_SYMBOL_GPL(vsim_wires_spi_connect);

/**
 * vsim_wires_spi_message() - get ready for an SPI message, before its select falls
 * @w: the controller
 * @cpol: the idle level of its clock
 */
void vsim_wires_spi_message(struct vsim_wires *w, bool cpol)
{
	vsim_bus_lock_call(&w->bus);
	w->count.spi_messages++;
	vsim_shifter_idle(w, cpol);
	vsim_bus_unlock(&w->bus);
}
EXPORT_SYMBOL_GPL(vsim_wires_spi_message);

/**
 * vsim_wires_spi_clock() - move the SPI clock to its idle level, just before a transfer
 * @w: the controller
 * @cpol: that level
 */
void vsim_wires_spi_clock(struct vsim_wires *w, bool cpol)
{
	vsim_bus_lock(&w->bus);
	vsim_shifter_idle(w, cpol);
	vsim_bus_unlock(&w->bus);
}
EXPORT_SYMBOL_GPL(vsim_wires_spi_clock);

/**
 * vsim_wires_spi_transfer() - carry out an SPI transfer, and sleep until its last edge
 * @w: the controller
 * @transfer: the transfer
 *
 * Return: 0, or -EIO for an injected failure, which moves no line.
 */
int vsim_wires_spi_transfer(struct vsim_wires *w, const struct vsim_spi_transfer *transfer)
{
	unsigned int clk = w->spi.clk_line;
	u64 duration;

	vsim_bus_lock_call(&w->bus);
	w->count.spi_transfers++;
	if (fails(w, &w->spi_failures)) {
		garble_open_frames(w);
		vsim_bus_unlock(&w->bus);
		return -EIO;
	}

	charge_wait(w, clk);
	note_caller(w, clk);
	duration = vsim_shifter_start(w, transfer) - w->bus.now;
	w->count.spi_bytes += transfer->length;
	w->count.spi_wire_ns += duration;
	vsim_bus_unlock_and_sleep(&w->bus, duration);

	/* Taking the lock plays the transfer's edges. */
	vsim_bus_lock(&w->bus);
	charge_wait(w, clk);
	note_caller(w, clk);
	vsim_bus_unlock(&w->bus);

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_wires_spi_transfer);

static bool is_wired(struct vsim_wires *w, unsigned int line)
{
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus)
		if (vsim_pins_on(m, line))
			return true;

	return false;
}

static void wires_reset(struct vsim_bus *bus)
{
	struct vsim_wires *w = to_wires(bus);
	unsigned int line;

	memset(&w->count, 0, sizeof(w->count));
	w->trace_length = 0;
	for (line = 0; line < VSIM_MAX_LINES; line++)
		if (is_wired(w, line))
			vsim_lines_trace(w, line, bus->now);
}

static void wires_counters(struct vsim_bus *bus, struct seq_buf *out)
{
	const struct vsim_wires_counters *c = &to_wires(bus)->count;

	seq_buf_printf(out, "calls %llu\nsets %llu\ngets %llu\ndirections %llu\n",
		       c->sets + c->gets + c->directions, c->sets, c->gets, c->directions);
	seq_buf_printf(out, "edges %llu\nfailed %llu\nspin_ns %llu\nsleep_ns %llu\n",
		       c->edges, c->failed, c->spin_ns, c->sleep_ns);
	seq_buf_printf(out, "trace_dropped %llu\n", c->trace_dropped);
	seq_buf_printf(out, "spi_messages %llu\nspi_transfers %llu\n", c->spi_messages,
		       c->spi_transfers);
	seq_buf_printf(out, "spi_bytes %llu\nspi_wire_ns %llu\n", c->spi_bytes, c->spi_wire_ns);
}

static int arm_stall(struct vsim_wires *w, const struct vsim_words *words)
{
	u32 n[2];

	if (!vsim_words_numbers(words, 1, 2, n) || n[0] > USEC_PER_SEC)
		return -EINVAL;

	w->stall_us = n[0];
	w->stall = (struct vsim_countdown){ .armed = true, .after = n[1] };

	return 0;
}

static int wires_control(struct vsim_bus *bus, const struct vsim_words *words)
{
	struct vsim_wires *w = to_wires(bus);

	if (!strcmp(words->word[0], "fail"))
		return vsim_words_failures(words, &w->failures.count, &w->failures.after);
	if (!strcmp(words->word[0], "spi-fail"))
		return vsim_words_failures(words, &w->spi_failures.count, &w->spi_failures.after);
	if (!strcmp(words->word[0], "stall"))
		return arm_stall(w, words);

	return -EINVAL;
}

static const struct vsim_bus_ops wires_ops = {
	.settle = wires_settle,
	.suspend = wires_suspend,
	.reset = wires_reset,
	.counters = wires_counters,
	.control = wires_control,
};

/**
 * vsim_wires_alloc() - make a controller whose lines are all inputs, pulled up
 * @trace_edges: edges that its trace holds
 *
 * Return: the controller, for vsim_bus_free_models() and kvfree(); or NULL.
 */
struct vsim_wires *vsim_wires_alloc(unsigned int trace_edges)
{
	struct vsim_wires *w;
	unsigned int line;

	w = kvzalloc(struct_size(w, trace, size_add(trace_edges, VSIM_MAX_LINES)), GFP_KERNEL);
	if (!w)
		return NULL;

	vsim_bus_init(&w->bus, &wires_ops);
	w->trace_edges = trace_edges;
	for (line = 0; line < VSIM_MAX_LINES; line++)
		w->line[line].level = true;

	return w;
}
EXPORT_SYMBOL_GPL(vsim_wires_alloc);
