/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The bit-bang transport, as the chip drivers see it.
 *
 * Every call that moves a GPIO may sleep, and sends one whole frame under the
 * lock of its bus. All timings are minimums, so interrupts and preemption stay on.
 */
#ifndef VINKA_BITBANG_H
#define VINKA_BITBANG_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/types.h>

struct device;
struct gpio_desc;
struct vinka_read;
struct vinka_wire;

/**
 * struct vinka_gpio - one GPIO
 * @desc: its descriptor, or NULL if it is not wired
 * @level: the last state that it took: a logical level, or VINKA_GPIO_RELEASED
 * @known: the GPIO is still at @level, as far as can be told
 * @write_failed: the last write to it failed
 * @open_drain: level 1 is left to a pull-up, and never driven
 */
struct vinka_gpio {
	struct gpio_desc *desc;
	s8 level;
	bool known;
	bool write_failed;
	bool open_drain;
};

#define VINKA_GPIO_RELEASED	(-1)

/**
 * struct vinka_bus - the GPIOs that chips may share
 * @dev: the vinka,bitbang-bus device, or NULL if these are one chip's own GPIOs
 * @lock: held for the length of a frame
 * @clk: CLK, SCLK or /WR
 * @data: DIO, DIN or DATA
 * @selects: the children's selects, which the bus keeps idle
 */
struct vinka_bus {
	struct device *dev;
	struct mutex lock;	/* one frame at a time */
	struct vinka_gpio clk;
	struct vinka_gpio data;
	struct list_head selects;
};

/**
 * struct vinka_protocol - one way to frame bits
 * @select: the name of the select GPIO, or NULL if frames have none
 * @has_rd: reads have a clock of their own, /RD, which need not be wired
 * @open_drain: the chip may pull the data GPIO low in any frame
 * @default_hz: the clock without a clock-frequency property
 * @max_hz: the chip's limit
 * @min_phase_ns: the shortest clock phase
 * @resync: bring the GPIOs from any state to idle, and end any open frame
 * @send: put a frame of bytes on the GPIOs; NULL if frames are not of bytes
 * @read: send a command and read the answer, in one frame; NULL if there is no such frame
 */
struct vinka_protocol {
	const char *select;
	bool has_rd;
	bool open_drain;
	u32 default_hz;
	u32 max_hz;
	u32 min_phase_ns;
	void (*resync)(struct vinka_wire *wire);
	void (*send)(struct vinka_wire *wire, const u8 *bytes, size_t count);
	void (*read)(struct vinka_wire *wire, u8 command, const struct vinka_read *read, u8 *bytes);
};

/**
 * struct vinka_wire - one chip's connection
 * @protocol: how it frames bits
 * @own: the lock and the GPIOs that are not shared
 * @own_select: the select, unless a bus holds it
 * @bus: the shared bus, or else @own. Its lock guards the GPIOs and the fields below.
 * @clk: the clock, in @own or the bus's
 * @data: the data GPIO, in @own or the bus's
 * @select: STB or /CS, @own_select or the bus's; NULL if the protocol has none
 * @rd: /RD
 * @phase_ns: half a clock period
 * @error: the first error of the current frame; no GPIO moves after it
 * @synced: the last frame ended well, so the chip waits for a new one
 */
struct vinka_wire {
	const struct vinka_protocol *protocol;
	struct vinka_bus own;
	struct vinka_gpio own_select;
	struct vinka_bus *bus;
	struct vinka_gpio *clk;
	struct vinka_gpio *data;
	struct vinka_gpio *select;
	struct vinka_gpio rd;
	u32 phase_ns;
	int error;
	bool synced;
};

/**
 * struct vinka_read - how to clock a chip's answer, whose first bit is bit 0
 * @count: the number of bytes
 * @hz: a ceiling for the clock of every bit
 * @slow_hz: a ceiling for the bits in @slow
 * @slow: the bits that may be 1, and so must wait for the pull-up
 * @ignored: the bits that are not sampled, and read as 0
 */
struct vinka_read {
	size_t count;
	u32 hz;
	u32 slow_hz;
	u64 slow;
	u64 ignored;
};

#define VINKA_MIN_HZ		1000

/* The least times of the three-wire chips' frames, which hold on SPI too */
#define VINKA_THREE_WIRE_STB_SETUP_NS	1000U	/* no datasheet gives one: a cautious value */
#define VINKA_THREE_WIRE_STB_HOLD_NS	1000U	/* from the last rising edge */
#define VINKA_THREE_WIRE_STB_HIGH_NS	1000U
#define VINKA_THREE_WIRE_TURN_NS	2000U	/* from a read command to the chip's first bit */

extern const struct vinka_protocol vinka_three_wire;
extern const struct vinka_protocol vinka_two_wire;
extern const struct vinka_protocol vinka_ack_wire;
extern const struct vinka_protocol vinka_lcd_wire;

int vinka_wire_init(struct vinka_wire *wire, struct device *dev,
		    const struct vinka_protocol *protocol);
void vinka_wire_forget(struct vinka_wire *wire);
void vinka_wire_unpowered(struct vinka_wire *wire);
int vinka_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count);
int vinka_wire_read(struct vinka_wire *wire, u8 command, const struct vinka_read *read, u8 *bytes);

bool vinka_ack_wire_is_swapped(struct vinka_wire *wire, u8 command);

int vinka_lcd_wire_command(struct vinka_wire *wire, const u8 *commands, size_t count);
int vinka_lcd_wire_transfer(struct vinka_wire *wire, unsigned int first, unsigned int count,
			    u8 *in, const u8 *out);

#endif
