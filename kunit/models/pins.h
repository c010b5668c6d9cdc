/* SPDX-License-Identifier: GPL-2.0-only */
/* A chip's pins: edges in, frames and bits out, and the timing between them. */
#ifndef VSIM_PINS_H
#define VSIM_PINS_H

#include <linux/types.h>

struct vsim_acked;
struct vsim_model;

enum vsim_pin {
	VSIM_CLK,
	VSIM_RD,
	VSIM_DATA,
	VSIM_SELECT,
	VSIM_PINS
};

/* The pins before VSIM_DATA are clocks. */
#define VSIM_CLOCK_PINS		VSIM_DATA

enum vsim_stuck {
	VSIM_STUCK_NONE,
	VSIM_STUCK_LOW,
	VSIM_STUCK_HIGH,
};

/**
 * struct vsim_serial - a wire protocol; the times are minimums, in ns
 * @phase: each phase of each clock
 * @longest_phase: the maximum for a phase of the write clock, or 0 for none
 * @data_setup: data to a rising edge
 * @data_hold: a rising edge to data
 * @frame_setup: select low, or START, to the first falling edge
 * @frame_hold: the last rising edge to select high, or to STOP
 * @frame_gap: between frames
 * @rise_ns: the default of &vsim_pins.rise_ns
 * @acked: what the chip does with its bytes, if it is on two wires with an ACK
 * @begin: a frame has begun
 * @fall: optional; a clock has fallen inside a frame
 * @rise: a clock has risen inside a frame
 * @end: the frame is ending
 *
 * A chip with no select pin is framed by START and STOP.
 */
struct vsim_serial {
	u32 phase[VSIM_CLOCK_PINS];
	u32 longest_phase;
	u32 data_setup;
	u32 data_hold;
	u32 frame_setup;
	u32 frame_hold;
	u32 frame_gap;
	u32 rise_ns;
	const struct vsim_acked *acked;
	void (*begin)(struct vsim_model *m);
	void (*fall)(struct vsim_model *m, enum vsim_pin clock);
	void (*rise)(struct vsim_model *m, enum vsim_pin clock);
	void (*end)(struct vsim_model *m);
};

/**
 * struct vsim_pins - the state of a chip's pins
 * @line: the controller's line on each, or -1
 * @wire: the level of that line
 * @stuck: an injected fault
 * @failed: a bit for each pin whose line is not as the host set it
 * @swapped: an injected fault: the clock and data pins are on each other's lines
 * @level: what the chip sees
 * @changed: when that last changed
 * @fell: each clock's last falling edge in this frame
 * @rose: each clock's last rising edge in this frame
 * @was_read: that edge was for one of the chip's own bits
 * @expects_stray_edge: one frame may begin with the clock low
 * @stray_edge: this is that frame
 * @stalled: a phase was too long, so the chip ignores the rest of this frame
 * @latched: when the chip last took a bit
 * @ended: when the last frame ended
 * @host_drives: the host's end of the data line is an output
 * @host_high: that output is high
 * @lifted: the host drives the data line high, but through a resistor
 * @data_rising: the data line is on its way up; set before each edge of the clock
 * @data_late: it still was at the last rising edge
 * @sampled_low: the host has read this bit of the chip's, but only while the clock was low
 * @talking: the data line is the chip's
 * @acking: the chip is giving an ACK
 * @pulls_low: the chip holds the data line low
 * @rise_ns: how long the line takes to rise after that; with an ACK, both lines, whoever lets go
 * @rises_at: when it will have risen, or 0; always 0 with an ACK, where the lines keep that time
 */
struct vsim_pins {
	int line[VSIM_PINS];
	bool wire[VSIM_PINS];
	enum vsim_stuck stuck[VSIM_PINS];
	unsigned int failed;
	bool swapped;
	bool level[VSIM_PINS];
	s64 changed[VSIM_PINS];
	s64 fell[VSIM_CLOCK_PINS];
	s64 rose[VSIM_CLOCK_PINS];
	bool was_read;
	bool expects_stray_edge;
	bool stray_edge;
	bool stalled;
	s64 latched;
	s64 ended;
	bool host_drives;
	bool host_high;
	bool lifted;
	bool data_rising;
	bool data_late;
	bool sampled_low;
	bool talking;
	bool acking;
	bool pulls_low;
	u32 rise_ns;
	s64 rises_at;
};

/* pins.c */
void vsim_pins_init(struct vsim_model *m);
void vsim_pins_input(struct vsim_model *m, enum vsim_pin pin, bool wire);
void vsim_pins_host_drives(struct vsim_model *m, bool drives, bool high);
void vsim_pins_edge_lost(struct vsim_model *m, enum vsim_pin pin);
void vsim_pins_clock(struct vsim_model *m, enum vsim_pin clock);
void vsim_pins_swap(struct vsim_model *m);
void vsim_pins_sampled(struct vsim_model *m);

/* output.c */
void vsim_pins_talk(struct vsim_model *m, bool bit);
void vsim_pins_ack(struct vsim_model *m);
void vsim_pins_release(struct vsim_model *m);

#endif
