/* SPDX-License-Identifier: GPL-2.0-only */
/* The lines of a GPIO controller, between the host's calls and the models' pins. */
#ifndef VSIM_LINES_H
#define VSIM_LINES_H

#include <linux/bitops.h>

#include "bus.h"

#define VSIM_MAX_LINES		256
#define VSIM_POSTED_WRITES	16

enum vsim_call {
	VSIM_CALL_GET,
	VSIM_CALL_SET,
	VSIM_CALL_INPUT,
	VSIM_CALL_OUTPUT,
};

/**
 * struct vsim_line - one line
 * @inverted: a shifter inverts it, in both directions
 * @pulled_down: it is low, not high, while nobody drives it
 * @biased_up: the host has asked for a pull-up in place of that
 * @weak: the host drives it through a resistor, so a chip can pull it low against a high
 * @lag_ns: how long it keeps its old level
 * @moves_at: when it takes the new one, if it is moving
 * @set_off: the order in which it began to move, which settles a tie
 * @cached_output: the direction that the host last asked for
 * @cached_value: the value that it last asked for
 * @is_output: the direction that the host last set
 * @drives: that direction, once the write has reached the pin
 * @value: the host's output value, likewise
 * @level: the level on the chips' side
 * @value_lost: the last call to set the value failed
 * @direction_lost: the last call to set the direction failed
 */
struct vsim_line {
	bool inverted;
	bool pulled_down;
	bool biased_up;
	bool weak;
	u32 lag_ns;
	s64 moves_at;
	u64 set_off;
	bool cached_output;
	bool cached_value;
	bool is_output;
	bool drives;
	bool value;
	bool level;
	bool value_lost;
	bool direction_lost;
};

/**
 * struct vsim_write - a call on its way to a line
 * @call: any but VSIM_CALL_GET
 * @line: the line
 * @value: the value, if it has one
 */
struct vsim_write {
	enum vsim_call call;
	u16 line;
	bool value;
};

/**
 * struct vsim_edge - an entry of the trace
 * @time: when
 * @line: which line
 * @level: its new level
 */
struct vsim_edge {
	s64 time;
	u16 line;
	bool level;
};

/**
 * struct vsim_spi_transfer - one SPI transfer
 * @tx: the bytes to send, or NULL for zeros
 * @rx: takes the bytes received, or NULL
 * @length: their number; not 0
 * @hz: the clock; not 0
 * @cpol: the clock idles high
 * @cpha: bits are latched on the second edge of a clock
 * @lsb_first: the lowest bit goes first
 * @three_wire: MOSI is let go to receive
 */
struct vsim_spi_transfer {
	const u8 *tx;
	u8 *rx;
	unsigned int length;
	u32 hz;
	bool cpol;
	bool cpha;
	bool lsb_first;
	bool three_wire;
};

/**
 * struct vsim_shifter - an SPI controller on two of the lines
 * @clk_line: the line of SCK
 * @data_line: the line of MOSI, and of MISO if that is wired
 * @transfer: the transfer under way, or the last
 * @half_ns: half a period of its clock
 * @step: its next step
 * @steps: the number of its steps
 * @step_at: when the next step is due
 */
struct vsim_shifter {
	unsigned int clk_line;
	unsigned int data_line;
	struct vsim_spi_transfer transfer;
	u32 half_ns;
	unsigned int step;
	unsigned int steps;
	s64 step_at;
};

/**
 * struct vsim_failures - injected failures
 * @count: operations still to fail, or VSIM_ALWAYS
 * @after: operations that succeed first
 */
struct vsim_failures {
	u32 count;
	u32 after;
};

/**
 * struct vsim_wires_counters - the controller's ``counters`` file
 * @sets: calls that set a value
 * @gets: calls that read one
 * @directions: calls that set a direction
 * @edges: changes of level
 * @failed: calls and SPI transfers that failed
 * @spin_ns: time between calls inside frames, without sleep
 * @sleep_ns: the same, with sleep
 * @trace_dropped: edges that the trace had no room for
 * @spi_messages: SPI messages
 * @spi_transfers: their transfers, failed or not
 * @spi_bytes: the bytes of those that did not fail
 * @spi_wire_ns: the time that those took
 */
struct vsim_wires_counters {
	u64 sets;
	u64 gets;
	u64 directions;
	u64 edges;
	u64 failed;
	u64 spin_ns;
	u64 sleep_ns;
	u64 trace_dropped;
	u64 spi_messages;
	u64 spi_transfers;
	u64 spi_bytes;
	u64 spi_wire_ns;
};

/**
 * struct vsim_wires - a GPIO controller
 * @bus: what it shares with the I2C adapter
 * @line: its lines
 * @moving: the lines that are on their way to a new level
 * @moves: how many times a line has begun to move
 * @forgets: its lines become inputs in suspend
 * @caches: it drops a write that repeats the last one
 * @posts: its writes are posted
 * @posted: the writes that wait
 * @waiting: their number
 * @flush_at: when they land, if nothing hurries them
 * @failures: for its GPIO calls
 * @spi: its SPI controller
 * @spi_failures: for the transfers of that
 * @call_ns: how long each call takes
 * @stall: a pending fault, which holds the host up before one call
 * @stall_us: for how long
 * @count: its counters
 * @trace_edges: edges that @trace takes after its opening levels
 * @trace_length: entries in @trace
 * @trace: the opening levels, then the edges
 */
struct vsim_wires {
	struct vsim_bus bus;
	struct vsim_line line[VSIM_MAX_LINES];
	DECLARE_BITMAP(moving, VSIM_MAX_LINES);
	u64 moves;
	bool forgets;
	bool caches;
	bool posts;
	struct vsim_write posted[VSIM_POSTED_WRITES];
	unsigned int waiting;
	s64 flush_at;
	struct vsim_failures failures;
	struct vsim_shifter spi;
	struct vsim_failures spi_failures;
	u32 call_ns;
	struct vsim_countdown stall;
	u32 stall_us;
	struct vsim_wires_counters count;
	unsigned int trace_edges;
	unsigned int trace_length;
	struct vsim_edge trace[];
};

/* Returns a bit for each of the model's pins on the line. */
static inline unsigned long vsim_pins_on(const struct vsim_model *m, unsigned int line)
{
	unsigned long pins = 0;
	unsigned int pin;

	for (pin = 0; pin < VSIM_PINS; pin++)
		if (m->pins.line[pin] == line)
			pins |= BIT(pin);

	return pins;
}

void vsim_lines_trace(struct vsim_wires *w, unsigned int line, s64 time);
void vsim_lines_land(struct vsim_wires *w, const struct vsim_write *write, s64 time);
void vsim_lines_settle(struct vsim_wires *w, s64 until);
bool vsim_lines_sample(struct vsim_wires *w, unsigned int line, s64 time);
int vsim_lines_read(struct vsim_wires *w, unsigned int line);
void vsim_lines_write(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value);
void vsim_lines_pull(struct vsim_wires *w, unsigned int line, bool up);

#endif
