// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a GPIO controller: who drives each, and when a new level reaches the pins. */

#include <linux/time64.h>

#include "lines.h"

#define POSTED_NS		NSEC_PER_MSEC

/*
 * A module's pull-up resistor of 10 k charges its capacitor in the model's rise time. The chip,
 * which sinks 4 mA, is about 12 times as fast, and a GPIO about 24 times. A GPIO's threshold is
 * below the chip's, so the host reads a rising line as high in about half the time.
 */
#define CHIP_SPEEDUP		12
#define HOST_SPEEDUP		24
#define READ_SPEEDUP		2

/**
 * vsim_lines_trace() - add a line's level to the trace, which has room
 * @w: the controller
 * @line: the line
 * @time: when it took that level
 */
void vsim_lines_trace(struct vsim_wires *w, unsigned int line, s64 time)
{
	w->trace[w->trace_length++] = (struct vsim_edge){ time, line, w->line[line].level };
}

/* Returns the two-wire module, if any, whose pull-up and capacitor are on the line. */
static struct vsim_model *module_on(struct vsim_wires *w, unsigned int line)
{
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus)
		if (vsim_is_acked(m) && !(m->outages & VSIM_UNPLUGGED) && vsim_pins_on(m, line))
			return m;

	return NULL;
}

/* Returns how long the line takes to leave its level, by what drives it now. */
static u64 travel_time(struct vsim_wires *w, unsigned int line)
{
	const struct vsim_model *module = module_on(w, line);
	const struct vsim_line *l = &w->line[line];
	u32 ns = module ? module->pins.rise_ns : 0;

	if (l->drives)
		ns /= HOST_SPEEDUP;
	else if (l->level)
		ns /= CHIP_SPEEDUP;

	return (u64)l->lag_ns + ns;
}

static bool is_rising(const struct vsim_wires *w, unsigned int line)
{
	return test_bit(line, w->moving) && !w->line[line].level;
}

/* Whether the host holds the line whatever a chip does */
static bool holds(const struct vsim_line *l)
{
	return l->drives && !(l->weak && l->value != l->inverted);
}

static bool resolve(struct vsim_wires *w, unsigned int line)
{
	const struct vsim_line *l = &w->line[line];
	struct vsim_model *m;

	if (holds(l))
		return l->value != l->inverted;

	vsim_for_each_model(m, &w->bus)
		if (m->pins.line[VSIM_DATA] == line && (m->pins.pulls_low || m->pins.rises_at))
			return false;

	return l->drives || !l->pulled_down || l->biased_up || module_on(w, line);
}

static void move(struct vsim_wires *w, unsigned int line, s64 time)
{
	bool level = !w->line[line].level;
	struct vsim_model *m;

	__clear_bit(line, w->moving);
	w->line[line].level = level;
	if (w->count.edges++ < w->trace_edges)
		vsim_lines_trace(w, line, time);
	else
		w->count.trace_dropped++;

	vsim_for_each_model(m, &w->bus) {
		unsigned long pins = vsim_pins_on(m, line);

		if (pins) {
			vsim_model_advance(m, time);
			m->pins.data_rising = vsim_is_acked(m) &&
					      is_rising(w, m->pins.line[VSIM_DATA]);
			vsim_pins_input(m, __ffs(pins), level);
		}
	}
}

/* Cancels a slow line's change of level: as behind a filter, a short pulse is lost. */
static void turn_back(struct vsim_wires *w, unsigned int line, s64 time)
{
	struct vsim_model *module;

	if (!__test_and_clear_bit(line, w->moving))
		return;

	/* Once the clock is on its way down, what the data line does no longer matters. */
	module = module_on(w, line);
	if (module && !test_bit(module->pins.line[VSIM_CLK], w->moving)) {
		vsim_model_advance(module, time);
		vsim_pins_edge_lost(module, __ffs(vsim_pins_on(module, line)));
	}
}

static void update_line(struct vsim_wires *w, unsigned int line, s64 time)
{
	struct vsim_line *l = &w->line[line];
	s64 arrival;

	if (resolve(w, line) == l->level) {
		turn_back(w, line, time);
		return;
	}

	arrival = time + travel_time(w, line);
	if (arrival == time) {
		move(w, line, time);
	} else if (!__test_and_set_bit(line, w->moving) || arrival < l->moves_at) {
		l->moves_at = arrival;
		l->set_off = w->moves++;
	}
}

static void follow_chips(struct vsim_wires *w, s64 time)
{
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus) {
		/* A module that is plugged or unplugged brings or takes its clock's pull-up too. */
		if (vsim_is_acked(m))
			update_line(w, m->pins.line[VSIM_CLK], time);
		update_line(w, m->pins.line[VSIM_DATA], time);
	}
}

/**
 * vsim_lines_land() - let a write reach its line
 * @w: the controller, locked
 * @write: the write
 * @time: when
 */
void vsim_lines_land(struct vsim_wires *w, const struct vsim_write *write, s64 time)
{
	struct vsim_line *l = &w->line[write->line];
	struct vsim_model *m;

	if (write->call != VSIM_CALL_INPUT)
		l->value = write->value;
	if (write->call != VSIM_CALL_SET)
		l->drives = write->call == VSIM_CALL_OUTPUT;

	vsim_for_each_model(m, &w->bus) {
		if (m->pins.line[VSIM_DATA] != write->line)
			continue;
		vsim_model_advance(m, time);
		m->pins.lifted = l->drives && !holds(l);
		vsim_pins_host_drives(m, holds(l), l->value != l->inverted);
	}

	update_line(w, write->line, time);
	follow_chips(w, time);
}

static void flush(struct vsim_wires *w, s64 time)
{
	unsigned int i;

	for (i = 0; i < w->waiting; i++)
		vsim_lines_land(w, &w->posted[i], time);
	w->waiting = 0;
}

/* Of two lines that arrive together, the one that was written first counts as the earlier. */
static bool set_off_first(const struct vsim_wires *w, unsigned int line, unsigned int other)
{
	return other < VSIM_MAX_LINES && w->line[line].moves_at == w->line[other].moves_at &&
	       w->line[line].set_off < w->line[other].set_off;
}

/**
 * vsim_lines_settle() - catch up with what the lines did since the last call
 * @w: the controller, locked
 * @until: the time to stop at
 *
 * Posted writes, slow lines and DIO's rise through its pull-up set no timers. They are played out
 * here in order, and the models see each at the time that it was due.
 */
void vsim_lines_settle(struct vsim_wires *w, s64 until)
{
	for (;;) {
		s64 next = w->waiting ? w->flush_at : S64_MAX;
		unsigned int line, arriving = VSIM_MAX_LINES;
		struct vsim_model *m, *rising = NULL;

		for_each_set_bit(line, w->moving, VSIM_MAX_LINES) {
			if (w->line[line].moves_at < next || set_off_first(w, line, arriving)) {
				next = w->line[line].moves_at;
				arriving = line;
			}
		}
		vsim_for_each_model(m, &w->bus) {
			if (m->pins.rises_at && m->pins.rises_at <= next) {
				next = m->pins.rises_at;
				rising = m;
			}
		}
		if (next > until)
			break;

		if (rising)
			rising->pins.rises_at = 0;
		else if (arriving < VSIM_MAX_LINES)
			move(w, arriving, next);
		else
			flush(w, next);
		follow_chips(w, next);
	}
	follow_chips(w, until);
}

static bool reads_high_early(struct vsim_wires *w, unsigned int line, s64 time)
{
	const struct vsim_model *module = module_on(w, line);
	const struct vsim_line *l = &w->line[line];

	return module && !l->drives && is_rising(w, line) &&
	       l->moves_at - time <= module->pins.rise_ns / READ_SPEEDUP;
}

/**
 * vsim_lines_sample() - sample a line, and let the chips on it judge the moment
 * @w: the controller, locked
 * @line: the line
 * @time: when
 *
 * Return: its level on the host's side.
 */
bool vsim_lines_sample(struct vsim_wires *w, unsigned int line, s64 time)
{
	bool level = w->line[line].level || reads_high_early(w, line, time);
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus) {
		if (m->pins.line[VSIM_DATA] != line)
			continue;
		vsim_model_advance(m, time);
		vsim_pins_sampled(m);
		if (m->pins.stuck[VSIM_DATA] && !(m->outages & VSIM_UNPLUGGED))
			level = m->pins.level[VSIM_DATA];
	}

	return level != w->line[line].inverted;
}

/**
 * vsim_lines_read() - make the posted writes land, and sample a line
 * @w: the controller, locked
 * @line: the line
 *
 * Return: its level on the host's side.
 */
int vsim_lines_read(struct vsim_wires *w, unsigned int line)
{
	flush(w, w->bus.now);

	return vsim_lines_sample(w, line, w->bus.now);
}

/**
 * vsim_lines_write() - send a call on its way to a line
 * @w: the controller, locked
 * @call: any but VSIM_CALL_GET
 * @line: the line
 * @value: its value on the host's side, if it has one
 */
void vsim_lines_write(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value)
{
	if (call != VSIM_CALL_SET)
		w->line[line].is_output = call == VSIM_CALL_OUTPUT;

	if (!w->waiting)
		w->flush_at = w->bus.now + POSTED_NS;
	w->posted[w->waiting++] = (struct vsim_write){ call, line, value };
	if (!w->posts || w->waiting == VSIM_POSTED_WRITES)
		flush(w, w->bus.now);
}

/**
 * vsim_lines_pull() - choose the resistor that the controller has on a line
 * @w: the controller, locked
 * @line: the line
 * @up: a pull-up that the host asks for, and not the pull-down that the line starts with
 */
void vsim_lines_pull(struct vsim_wires *w, unsigned int line, bool up)
{
	if (up)
		w->line[line].biased_up = true;
	else
		w->line[line].pulled_down = true;
	update_line(w, line, w->bus.now);
}
