/* SPDX-License-Identifier: GPL-2.0-only */
/* A host for the tests. It keeps its own time, and waits exactly as long as it is told to. */
#ifndef VSIM_TEST_HOST_H
#define VSIM_TEST_HOST_H

#include "../wires.h"

/* The host's waits. They start at the minimums, and a script can change each. */
enum host_wait {
	WAIT_LOW,
	WAIT_HIGH,
	WAIT_SETUP,
	WAIT_HOLD,
	WAIT_LEAD,
	WAIT_TAIL,
	WAIT_GAP,
	WAIT_TURN,
	WAIT_READ_LOW,
	WAIT_READ_HIGH,
	HOST_WAITS
};

enum host_framing {
	HOST_SELECT,
	HOST_START_STOP,
	HOST_ACK_LSB,
	HOST_ACK_MSB,
};

/**
 * struct host_chip - how to talk to one kind of chip
 * @name: its ``vinka,model``; then ``/i2c`` if it is on an adapter but could be on GPIO lines
 * @start: the statements of its legal start-up
 * @waits: its minimum times, by &enum host_wait; NULL on an I2C adapter
 * @framing: what begins and ends a frame
 * @has_rd: its own bits are clocked by /RD
 */
struct host_chip {
	const char *name;
	const char *start;
	const u32 *waits;
	enum host_framing framing;
	bool has_rd;
};

/**
 * struct host - a bit-banging host; each pin is on the line of its &enum vsim_pin number
 * @wires: its GPIO controller
 * @now: the time
 * @wait: by &enum host_wait, in ns
 * @has_select: it frames with a select, not with START and STOP
 * @read_clock: the clock for the chip's bits
 * @open_drain: a bit for each pin that it lets go of, where it would drive it high
 * @read_back: it reads each line after writing it
 * @driving: the data line is an output
 * @holding: the data line still has the bit that was last latched
 * @data: the value on the data line
 * @rose: the last rising edge of a clock
 * @next_fall: the earliest that each clock may fall
 * @next_frame: the earliest that a frame may begin
 */
struct host {
	struct vsim_wires *wires;
	s64 now;
	u32 wait[HOST_WAITS];
	bool has_select;
	enum vsim_pin read_clock;
	unsigned int open_drain;
	bool read_back;
	bool driving;
	bool holding;
	bool data;
	s64 rose;
	s64 next_fall[VSIM_CLOCK_PINS];
	s64 next_frame;
};

const struct host_chip *host_find_chip(const char *name);

void host_init(struct host *h, struct vsim_wires *wires, const struct host_chip *chip);
int host_call(struct host *h, enum vsim_call call, unsigned int line, bool level);
void host_open(struct host *h);
void host_close(struct host *h);
void host_send_lsb(struct host *h, u32 value, unsigned int bits);
void host_send_msb(struct host *h, u32 value, unsigned int bits);
bool host_ack(struct host *h);
void host_release(struct host *h);
u32 host_receive(struct host *h, unsigned int bits);

#endif
