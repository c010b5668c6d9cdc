// SPDX-License-Identifier: GPL-2.0-only
/* The lines of a GPIO controller: who drives each, and when a new level reaches the pins. */

#include <linux/time64.h>

#include "lines.h"

#define POSTED_NS		NSEC_PER_MSEC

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

static bool resolve(struct vsim_wires *w, unsigned int line)
{
	const struct vsim_line *l = &w->line[line];
	struct vsim_model *m;

	if (l->drives)
		return l->value != l->inverted;

	vsim_for_each_model(m, &w->bus)
		if (m->pins.line[VSIM_DATA] == line && (m->pins.pulls_low || m->pins.rises_at))
			return false;

	return !l->pulled_down;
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
			vsim_pins_input(m, __ffs(pins), level);
		}
	}
}

/* A slow line that is sent back before it has arrived never moves, as behind a filter. */
static void update_line(struct vsim_wires *w, unsigned int line, s64 time)
{
	struct vsim_line *l = &w->line[line];

	if (resolve(w, line) == l->level)
		__clear_bit(line, w->moving);
	else if (!l->lag_ns)
		move(w, line, time);
	else if (!__test_and_set_bit(line, w->moving))
		l->moves_at = time + l->lag_ns;
}

static void follow_chips(struct vsim_wires *w, s64 time)
{
	struct vsim_model *m;

	vsim_for_each_model(m, &w->bus)
		update_line(w, m->pins.line[VSIM_DATA], time);
}

static void land(struct vsim_wires *w, const struct vsim_write *write, s64 time)
{
	struct vsim_line *l = &w->line[write->line];
	struct vsim_model *m;

	if (write->call != VSIM_CALL_INPUT)
		l->value = write->value;

	if (write->call != VSIM_CALL_SET) {
		l->drives = write->call == VSIM_CALL_OUTPUT;
		vsim_for_each_model(m, &w->bus) {
			if (m->pins.line[VSIM_DATA] != write->line)
				continue;
			vsim_model_advance(m, time);
			vsim_pins_host_drives(m, l->drives);
		}
	}

	update_line(w, write->line, time);
	follow_chips(w, time);
}

static void flush(struct vsim_wires *w, s64 time)
{
	unsigned int i;

	for (i = 0; i < w->waiting; i++)
		land(w, &w->posted[i], time);
	w->waiting = 0;
}

/**
 * vsim_lines_settle() - play out, each at its own time, what no timer was set for
 * @w: the controller, locked
 *
 * That is the posted writes, the slow lines, and DIO's rise through its pull-up.
 */
void vsim_lines_settle(struct vsim_wires *w)
{
	for (;;) {
		s64 next = w->waiting ? w->flush_at : S64_MAX;
		unsigned int line, arriving = VSIM_MAX_LINES;
		struct vsim_model *m, *rising = NULL;

		for_each_set_bit(line, w->moving, VSIM_MAX_LINES) {
			if (w->line[line].moves_at < next) {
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
		if (next > w->bus.now)
			break;

		if (rising)
			rising->pins.rises_at = 0;
		else if (arriving < VSIM_MAX_LINES)
			move(w, arriving, next);
		else
			flush(w, next);
		follow_chips(w, next);
	}
	follow_chips(w, w->bus.now);
}

/**
 * vsim_lines_read() - sample a line, which makes the posted writes land
 * @w: the controller, locked
 * @line: the line
 *
 * Return: its level on the host's side.
 */
int vsim_lines_read(struct vsim_wires *w, unsigned int line)
{
	struct vsim_model *m;
	bool level;

	flush(w, w->bus.now);
	level = w->line[line].level;
	vsim_for_each_model(m, &w->bus) {
		if (m->pins.line[VSIM_DATA] != line)
			continue;
		vsim_model_advance(m, w->bus.now);
		vsim_pins_sampled(m);
		if (m->pins.stuck[VSIM_DATA] && !(m->outages & VSIM_UNPLUGGED))
			level = m->pins.level[VSIM_DATA];
	}

	return level != w->line[line].inverted;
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
 * vsim_lines_pull_down() - give a line a pull-down in place of its pull-up
 * @w: the controller, locked
 * @line: the line
 */
void vsim_lines_pull_down(struct vsim_wires *w, unsigned int line)
{
	w->line[line].pulled_down = true;
	update_line(w, line, w->bus.now);
}
