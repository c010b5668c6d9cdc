// SPDX-License-Identifier: GPL-2.0-only
/* A chip's pins: edges in, frames and bits out, and the timing between them. */

#include <linux/kernel.h>
#include <linux/time64.h>

#include "model.h"

static bool has_select(const struct vsim_model *m)
{
	return m->chip->pins & BIT(VSIM_SELECT);
}

static bool a_clock_is_low(const struct vsim_pins *p)
{
	return !p->level[VSIM_CLK] || !p->level[VSIM_RD];
}

/**
 * vsim_pins_init() - start with every pin unconnected and pulled up
 * @m: the model
 */
void vsim_pins_init(struct vsim_model *m)
{
	struct vsim_pins *p = &m->pins;
	unsigned int pin;

	for (pin = 0; pin < VSIM_PINS; pin++) {
		p->line[pin] = -1;
		p->wire[pin] = true;
		p->level[pin] = true;
		p->changed[pin] = VSIM_LONG_AGO;
	}
	p->latched = VSIM_LONG_AGO;
	p->ended = VSIM_LONG_AGO;
	p->rise_ns = m->chip->serial ? m->chip->serial->rise_ns : 0;
}

static void begin_frame(struct vsim_model *m)
{
	const struct vsim_serial *serial = m->chip->serial;
	struct vsim_pins *p = &m->pins;
	unsigned int clock;

	if (m->outages) {
		/* A host that lowers the clock first is only parking its lines low. */
		if (p->level[VSIM_CLK])
			vsim_blame_unheard(m, m->now);
		return;
	}

	vsim_check_minimum(m, has_select(m) ? VSIM_SELECT_HIGH : VSIM_BUS_FREE, p->ended,
			   serial->frame_gap);
	for (clock = 0; clock < VSIM_CLOCK_PINS; clock++) {
		p->fell[clock] = VSIM_LONG_AGO;
		p->rose[clock] = VSIM_LONG_AGO;
	}
	p->stray_edge = p->expects_stray_edge && !p->level[VSIM_CLK];
	p->expects_stray_edge &= !p->stray_edge;
	p->stalled = false;
	p->data_late = false;
	p->sampled_low = false;
	vsim_frame_begin(m, m->now);
	serial->begin(m);
}

static void end_frame(struct vsim_model *m)
{
	m->pins.ended = m->now;
	if (!m->record.in_frame)
		return;

	m->chip->serial->end(m);
	vsim_pins_release(m);
	vsim_frame_end(m);
}

static void select_changed(struct vsim_model *m, bool level)
{
	struct vsim_pins *p = &m->pins;

	if (!level) {
		begin_frame(m);
		return;
	}

	if (m->record.in_frame && m->record.frame.clocks) {
		if (a_clock_is_low(p))
			vsim_violate(m, VSIM_CLOCK_IDLE, "the frame ended with a clock low");
		vsim_check_minimum(m, VSIM_SELECT_HOLD, max(p->rose[VSIM_CLK], p->rose[VSIM_RD]),
				   m->chip->serial->frame_hold);
	}
	end_frame(m);
}

/* A START or STOP on two wires with an ACK */
static void acked_condition(struct vsim_model *m, bool stop)
{
	struct vsim_pins *p = &m->pins;

	if (m->record.in_frame && !stop) {
		vsim_violate(m, VSIM_MISSING_STOP, "START inside a frame");
		end_frame(m);
		p->ended = VSIM_LONG_AGO;
	} else if (m->record.in_frame && p->data_late) {
		vsim_violate(m, VSIM_FALSE_STOP, "the data line rose %lld ns after the clock",
			     m->now - p->changed[VSIM_CLK]);
	} else if (m->record.in_frame) {
		vsim_check_minimum(m, VSIM_STOP_SETUP, p->changed[VSIM_CLK],
				   m->chip->serial->frame_hold);
	}

	if (stop)
		end_frame(m);
	else
		begin_frame(m);
}

static void data_changed(struct vsim_model *m, bool level)
{
	const struct vsim_serial *serial = m->chip->serial;
	struct vsim_pins *p = &m->pins;

	vsim_check_minimum(m, VSIM_DATA_HOLD, p->latched, serial->data_hold);
	if (has_select(m) || !p->level[VSIM_CLK])
		return;

	if (serial->acked) {
		acked_condition(m, level);
	} else if (level) {
		vsim_check_minimum(m, VSIM_STOP_SETUP, p->changed[VSIM_CLK], serial->frame_hold);
		end_frame(m);
	} else if (m->record.in_frame) {
		/* The frame goes on, so the next command is drawn as a glyph. */
		vsim_violate(m, VSIM_MISSING_STOP, "START inside a frame");
	} else {
		begin_frame(m);
	}
}

/* Judges the length of a phase of the write clock, which began at @since and ends now. */
static void check_stall(struct vsim_model *m, s64 since)
{
	u64 *longest = &m->record.count[VSIM_MAX_PHASE_NS];
	u64 phase = m->now - since;

	if (since == VSIM_LONG_AGO)
		return;

	*longest = max(*longest, phase);
	if (!m->max_phase_ns || phase <= m->max_phase_ns)
		return;

	vsim_violate(m, VSIM_CLOCK_STALL, "%llu ns, takes %u", phase, m->max_phase_ns);
	m->pins.stalled = true;
}

static void clock_fell(struct vsim_model *m, enum vsim_pin clock)
{
	const struct vsim_serial *serial = m->chip->serial;
	struct vsim_pins *p = &m->pins;

	if (!m->record.frame.clocks)
		vsim_check_minimum(m, has_select(m) ? VSIM_SELECT_SETUP : VSIM_START_HOLD,
				   m->record.frame.start, serial->frame_setup);
	vsim_check_minimum(m, clock == VSIM_RD ? VSIM_READ_HIGH : VSIM_CLOCK_HIGH, p->rose[clock],
			   serial->phase[clock]);
	if (!p->level[VSIM_CLK] && !p->level[VSIM_RD])
		vsim_violate(m, VSIM_WRONG_CLOCK, "both clocks are low");
	if (p->data_late)
		vsim_violate(m, VSIM_SLOW_RISE, "a 1 had not risen in a whole clock");
	if (p->sampled_low)
		vsim_violate(m, VSIM_SAMPLE_PHASE, "sampled before the rising edge");
	p->data_late = false;
	p->sampled_low = false;

	/* In a read-modify-write, /WR has to rest while /RD runs. */
	if (clock == VSIM_CLK && !p->was_read)
		check_stall(m, p->rose[clock]);

	p->fell[clock] = m->now;
	if (serial->fall && !p->stalled)
		serial->fall(m, clock);
}

static void measure_period(struct vsim_model *m, s64 since, bool read)
{
	u64 *shortest = &m->record.count[read ? VSIM_MIN_READ_PERIOD_NS : VSIM_MIN_PERIOD_NS];
	u32 ceiling = read ? min_not_zero(m->max_read_hz, m->chip->max_read_hz) :
			     min_not_zero(m->max_clock_hz, m->chip->max_clock_hz);
	u64 period = m->now - since;

	/* The counter's 0 means that there was no clock, so a period of 0 is kept as 1. */
	*shortest = min_not_zero(*shortest, max_t(u64, period, 1));
	if (ceiling)
		vsim_check_minimum(m, read ? VSIM_READ_RATE : VSIM_CLOCK_RATE, since,
				   NSEC_PER_SEC / ceiling);
}

/**
 * vsim_pins_clock() - count a rising edge, and give it to the chip as the injected faults allow
 * @m: the model, with a frame open
 * @clock: the pin
 */
void vsim_pins_clock(struct vsim_model *m, enum vsim_pin clock)
{
	unsigned int seen = 1;

	m->record.frame.clocks++;
	seen += vsim_model_due(m, &m->extra_clock);
	seen -= vsim_model_due(m, &m->lose_clock);
	while (!m->pins.stalled && seen--)
		m->chip->serial->rise(m, clock);
	vsim_model_step_brownout(m);
}

static void clock_rose(struct vsim_model *m, enum vsim_pin clock)
{
	const struct vsim_serial *serial = m->chip->serial;
	struct vsim_pins *p = &m->pins;
	bool read = clock == VSIM_RD || p->talking;

	if (p->fell[clock] == VSIM_LONG_AGO)
		vsim_violate(m, VSIM_CLOCK_IDLE, "the frame began with a clock low");
	vsim_check_minimum(m, clock == VSIM_RD ? VSIM_READ_LOW : VSIM_CLOCK_LOW, p->fell[clock],
			   serial->phase[clock]);
	if (p->rose[clock] != VSIM_LONG_AGO && read == p->was_read)
		measure_period(m, p->rose[clock], read);
	if (!read) {
		check_stall(m, p->fell[clock]);
		vsim_check_minimum(m, VSIM_DATA_SETUP, p->changed[VSIM_DATA], serial->data_setup);
		p->latched = m->now;
	}
	p->rose[clock] = m->now;
	p->was_read = read;
	p->data_late = p->data_rising;
	vsim_pins_clock(m, clock);
}

/**
 * vsim_pins_input() - give a pin the level of its line
 * @m: the model
 * @pin: the pin
 * @wire: the level
 */
void vsim_pins_input(struct vsim_model *m, enum vsim_pin pin, bool wire)
{
	struct vsim_pins *p = &m->pins;
	bool level = p->stuck[pin] ? p->stuck[pin] == VSIM_STUCK_HIGH : wire;

	p->wire[pin] = wire;
	if (level == p->level[pin])
		return;

	p->level[pin] = level;
	p->changed[pin] = m->now;
	if (pin == VSIM_SELECT)
		select_changed(m, level);
	else if (pin == VSIM_DATA)
		data_changed(m, level);
	else if (m->record.in_frame && level)
		clock_rose(m, pin);
	else if (m->record.in_frame)
		clock_fell(m, pin);
}

/**
 * vsim_pins_host_drives() - note the state of the host's end of the data line
 * @m: the model
 * @drives: it is an output
 * @high: its value, on the chip's side
 */
void vsim_pins_host_drives(struct vsim_model *m, bool drives, bool high)
{
	struct vsim_pins *p = &m->pins;

	p->host_drives = drives;
	p->host_high = high;
	if (!drives)
		return;

	p->rises_at = 0;
	if (p->talking)
		vsim_violate(m, VSIM_CONTENTION, "the host took the data line from the chip");
	else if (p->acking && high)
		vsim_violate(m, VSIM_CONTENTION, "the host drove the data line high in an ACK");
}

/**
 * vsim_pins_edge_lost() - judge a slow line that was sent back before it had arrived
 * @m: the model
 * @pin: the pin on that line
 */
void vsim_pins_edge_lost(struct vsim_model *m, enum vsim_pin pin)
{
	if (!m->record.in_frame)
		return;

	if (pin == VSIM_CLK)
		vsim_violate(m, VSIM_SLOW_RISE, "a phase of the clock was too short to arrive");
	else if (m->pins.level[VSIM_CLK] && !m->pins.data_late)
		vsim_violate(m, VSIM_SLOW_RISE, "a STOP was too short to arrive");
}

/**
 * vsim_pins_swap() - put the clock and data pins on each other's lines
 * @m: the model, which has no power
 */
void vsim_pins_swap(struct vsim_model *m)
{
	struct vsim_pins *p = &m->pins;
	bool clock = p->wire[VSIM_DATA];
	bool data = p->wire[VSIM_CLK];

	p->swapped = !p->swapped;
	swap(p->line[VSIM_CLK], p->line[VSIM_DATA]);
	if (hweight32(p->failed) == 1)
		p->failed ^= BIT(VSIM_CLK) | BIT(VSIM_DATA);
	p->host_drives = false;
	vsim_pins_input(m, VSIM_CLK, clock);
	vsim_pins_input(m, VSIM_DATA, data);
}

/**
 * vsim_pins_sampled() - judge the moment at which the host reads the data line
 * @m: the model
 */
void vsim_pins_sampled(struct vsim_model *m)
{
	struct vsim_pins *p = &m->pins;

	if (!p->talking || p->host_drives)
		return;

	/* On two wires a host may read the line back in the low phase, if it samples it again. */
	if (vsim_is_acked(m))
		p->sampled_low = a_clock_is_low(p);
	else if (a_clock_is_low(p))
		vsim_violate(m, VSIM_SAMPLE_PHASE, "sampled before the rising edge");
	else if (m->now < p->rises_at)
		vsim_violate(m, VSIM_SLOW_RISE, "a 1 read as 0, %lld ns too soon",
			     p->rises_at - m->now);
}
