/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bit-bang transport, as the chip drivers see it.
 *
 * Every call that moves a line may sleep, and sends one whole frame under the
 * lock of its bus. All timings are minimums, so interrupts and preemption stay on.
 */
#ifndef VINKA_BITBANG_H
#define VINKA_BITBANG_H

#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct vinka_wire;

/**
 * struct vinka_line - one GPIO line
 * @desc: the line, or NULL if it is not wired
 * @level: the logical level that it drives, or VINKA_LINE_UNDRIVEN
 * @echoes: bit n is set once level n has been read back as it was written
 */
struct vinka_line {
	struct gpio_desc *desc;
	s8 level;
	u8 echoes;
};

#define VINKA_LINE_UNDRIVEN	(-1)

/**
 * struct vinka_bus - the lines that chips may share
 * @lock: held for the length of a frame
 * @clk: CLK, SCLK or /WR
 * @data: DIO, DIN or DATA
 */
struct vinka_bus {
	struct mutex lock;	/* one frame at a time */
	struct vinka_line clk;
	struct vinka_line data;
};

/**
 * struct vinka_protocol - one way to frame bits
 * @select: the name of the select line, or NULL if frames have none
 * @has_rd: reads have a clock line of their own, which need not be wired
 * @default_hz: the clock without a clock-frequency property
 * @max_hz: the chip's limit
 * @min_phase_ns: the shortest clock phase
 * @resync: bring the lines from any state to idle, and end any open frame
 * @send: put a frame of bytes on the lines; NULL if frames are not of bytes
 */
struct vinka_protocol {
	const char *select;
	bool has_rd;
	u32 default_hz;
	u32 max_hz;
	u32 min_phase_ns;
	void (*resync)(struct vinka_wire *wire);
	void (*send)(struct vinka_wire *wire, const u8 *bytes, size_t count);
};

/**
 * struct vinka_wire - one chip's connection
 * @protocol: how it frames bits
 * @own: the lock and the lines that are not shared
 * @lock: the lock of the shared bus, or else of @own
 * @clk: the clock, in @own or shared
 * @data: the data line, in @own or shared
 * @select: STB or /CS
 * @rd: /RD
 * @phase_ns: half a clock period
 * @error: the first error of the current frame; no line moves after it
 * @synced: the last frame ended well, so the chip waits for a new one
 */
struct vinka_wire {
	const struct vinka_protocol *protocol;
	struct vinka_bus own;
	struct mutex *lock;	/* guards the lines and the fields below */
	struct vinka_line *clk;
	struct vinka_line *data;
	struct vinka_line select;
	struct vinka_line rd;
	u32 phase_ns;
	int error;
	bool synced;
};

#define VINKA_MIN_HZ		1000

extern const struct vinka_protocol vinka_three_wire;
extern const struct vinka_protocol vinka_two_wire;
extern const struct vinka_protocol vinka_lcd_wire;

int vinka_wire_init(struct vinka_wire *wire, struct device *dev,
		    const struct vinka_protocol *protocol);
void vinka_wire_forget(struct vinka_wire *wire);
int vinka_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count);

int vinka_three_wire_read(struct vinka_wire *wire, u8 command, u32 hz, u8 *bytes, size_t count);

int vinka_lcd_wire_command(struct vinka_wire *wire, const u8 *commands, size_t count);
int vinka_lcd_wire_transfer(struct vinka_wire *wire, unsigned int first, unsigned int count,
			    u8 *in, const u8 *out);

#endif
