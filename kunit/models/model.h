/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What every chip model has. A model reads no clock and takes no lock: its controller holds the
 * lock, and tells it the time with vsim_model_advance() before anything else.
 */
#ifndef VSIM_MODEL_H
#define VSIM_MODEL_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/list.h>
#include <linux/prandom.h>
#include <linux/types.h>

#include "acked.h"
#include "keys.h"
#include "led.h"
#include "parts.h"
#include "pins.h"
#include "record.h"
#include "rules.h"
#include "tm1650.h"
#include "vk1620.h"
#include "vk16d32.h"

#define VSIM_NAME_SIZE		48
#define VSIM_RAM_SIZE		32

/* A time before every other, whose distance from them still fits an s64 */
#define VSIM_LONG_AGO		(S64_MIN / 2)

/* How long a host must leave a chip alone after switching its supply on, unless it needs longer */
#define VSIM_START_MS		20

/* A count of faults that never runs out */
#define VSIM_ALWAYS		U32_MAX

struct dentry;
struct i2c_msg;
struct seq_buf;
struct vsim_bus;

/**
 * struct vsim_chip - a kind of chip
 * @name: its ``vinka,model``
 * @ram_size: bytes of RAM
 * @grids: the most grids that it can scan
 * @parts: all its parts
 * @pins: a bit for each &enum vsim_pin that it has
 * @start_ms: its longest power-on reset, if that is longer than VSIM_START_MS
 * @max_clock_hz: its ceiling for the host's bits, if its shortest phases do not imply it
 * @max_read_hz: the same for its own bits
 * @serial: its wire protocol; NULL if it works only on an I2C adapter
 * @receive: take a message from an I2C adapter; NULL if it cannot be on one
 * @led: its variant of the LED command set, if it has that
 * @lcd: its variant of the LCD command set, if it has that
 * @tm1650: its variant of the TM1650's command set, if it has that
 * @keypad: the keys that it scans, if any
 * @reset: take the power-on state, RAM apart
 * @look: fill in a zeroed picture; returns the parts that the light depends on
 * @advance: optional; catch up with what the chip did by itself in @elapsed ns
 * @state: print the state lines that only this chip has
 */
struct vsim_chip {
	const char *name;
	unsigned int ram_size;
	unsigned int grids;
	struct vsim_parts parts;
	unsigned int pins;
	u32 start_ms;
	u32 max_clock_hz;
	u32 max_read_hz;
	const struct vsim_serial *serial;
	int (*receive)(struct vsim_model *m, const struct i2c_msg *msg, unsigned int *taken);
	const struct vsim_led_variant *led;
	enum vsim_lcd_variant lcd;
	const struct vsim_tm1650_variant *tm1650;
	const struct vsim_keypad *keypad;
	void (*reset)(struct vsim_model *m);
	struct vsim_parts (*look)(const struct vsim_model *m, struct vsim_picture *picture);
	void (*advance)(struct vsim_model *m, u64 elapsed);
	void (*state)(const struct vsim_model *m, struct seq_buf *out);
};

extern const struct vsim_chip vsim_vk1620b, vsim_vk1q68d, vsim_vk1640, vsim_vk16d32;
extern const struct vsim_chip vsim_vk1620, vsim_vk1621, vsim_vk1622;
extern const struct vsim_chip vsim_tm1638, vsim_tm1618, vsim_fd620;
extern const struct vsim_chip vsim_tm1637, vsim_tm1650, vsim_fd6551, vsim_fd655;

/* Why a chip has no power */
enum vsim_outage {
	VSIM_SUPPLY_OFF = BIT(0),
	VSIM_ASLEEP = BIT(1),
	VSIM_UNPLUGGED = BIT(2),
	VSIM_STARTING = BIT(3),
};

/**
 * struct vsim_countdown - a fault that waits for its moment
 * @armed: it has yet to strike
 * @after: clocks (a VK16D32's brown-out: bytes) that pass first
 */
struct vsim_countdown {
	bool armed;
	u32 after;
};

/**
 * struct vsim_caller - the last GPIO call inside a frame
 * @pid: the task that made it
 * @sleeps: how often that task had slept by then
 * @time: when
 */
struct vsim_caller {
	pid_t pid;
	unsigned long sleeps;
	s64 time;
};

/**
 * struct vsim_model - one chip
 * @chip: its kind
 * @name: its folder
 * @bus: its controller
 * @node: in the controller's list
 * @dir: its folder in debugfs
 * @now: the time that it has reached
 * @random: source of the power-on RAM
 * @max_clock_hz: ceiling for the host's bits, or 0
 * @max_read_hz: ceiling for the chip's bits, or 0
 * @max_phase_ns: the longest phase of the write clock that it bears, or 0 for any
 * @loses_power_in_suspend: it has no power while its controller is suspended
 * @start_ms: how long it takes to start once its supply is on
 * @no_ack: it takes every byte, but acknowledges none
 * @supplied: when that came on
 * @outages: &enum vsim_outage; 0 while it has power
 * @ram: display RAM
 * @unwritten: parts not written since power-on
 * @disturbed: parts that a fault may have changed behind the host's back
 * @garbled: a fault has struck since the last frame began, so every broken rule is excused
 * @brownout: a pending fault
 * @lose_clock: a pending fault
 * @extra_clock: a pending fault
 * @naks: frames still to refuse, or VSIM_ALWAYS
 * @nak_after: bytes that it takes from each of those first
 * @refused_at: when the last of them began
 * @pins: the wire interface
 * @caller: kept by a GPIO controller
 * @acked: the frame so far, on two wires with an ACK
 * @tm1650: the registers of a chip with the TM1650's command set
 * @led: the registers of a chip with the LED command set
 * @keys: its keys
 * @lcd: the registers of an LCD chip
 * @lcd_board: what its board gives it for a clock
 * @i2c: the VK16D32
 * @record: what it has seen
 * @violations: rules broken
 * @excused: rules broken because of a fault
 */
struct vsim_model {
	const struct vsim_chip *chip;
	char name[VSIM_NAME_SIZE];
	struct vsim_bus *bus;
	struct list_head node;
	struct dentry *dir;
	s64 now;
	struct rnd_state random;
	u32 max_clock_hz;
	u32 max_read_hz;
	u32 max_phase_ns;
	bool loses_power_in_suspend;
	u32 start_ms;
	bool no_ack;

	s64 supplied;
	unsigned int outages;
	u8 ram[VSIM_RAM_SIZE];
	struct vsim_parts unwritten;
	struct vsim_parts disturbed;
	bool garbled;
	struct vsim_countdown brownout;
	struct vsim_countdown lose_clock;
	struct vsim_countdown extra_clock;
	u32 naks;
	u32 nak_after;
	s64 refused_at;

	struct vsim_pins pins;
	struct vsim_caller caller;
	struct vsim_acked_frame acked;
	struct vsim_tm1650 tm1650;
	struct vsim_led led;
	struct vsim_keys keys;
	struct vsim_lcd lcd;
	struct vsim_lcd_board lcd_board;
	struct vsim_vk16d32 i2c;

	struct vsim_record record;
	struct vsim_tally violations;
	struct vsim_tally excused;
};

static inline u32 vsim_start_ms(const struct vsim_chip *chip)
{
	return chip->start_ms ?: VSIM_START_MS;
}

/* Whether the chip is on two wires with an ACK */
static inline bool vsim_is_acked(const struct vsim_model *m)
{
	return m->chip->serial && m->chip->serial->acked;
}

/* Whether the model is on GPIO lines, and not on an I2C adapter */
static inline bool vsim_has_lines(const struct vsim_model *m)
{
	return m->pins.line[VSIM_CLK] >= 0;
}

/* catalog.c */
struct vsim_model *vsim_model_alloc(const char *chip, const char *name, u32 seed);

/* power.c */
void vsim_model_start(struct vsim_model *m, s64 now);
void vsim_model_advance(struct vsim_model *m, s64 now);
void vsim_model_reset(struct vsim_model *m);
void vsim_model_forget(struct vsim_model *m);
void vsim_model_outage(struct vsim_model *m, enum vsim_outage why, bool out);
void vsim_model_supply(struct vsim_model *m, bool on);
void vsim_model_brownout(struct vsim_model *m);
bool vsim_model_due(struct vsim_model *m, struct vsim_countdown *fault);
void vsim_model_step_brownout(struct vsim_model *m);
bool vsim_model_refuses(struct vsim_model *m);

/* blame.c */
bool vsim_pins_faulty(const struct vsim_model *m);
void vsim_model_wrote_cell(struct vsim_model *m, unsigned int address);
void vsim_model_wrote_settings(struct vsim_model *m, u32 settings);
void vsim_model_garble(struct vsim_model *m);
__printf(3, 4) void vsim_violate(struct vsim_model *m, enum vsim_rule rule, const char *fmt, ...);
void vsim_blame_unheard(struct vsim_model *m, s64 start);
void vsim_check_minimum(struct vsim_model *m, enum vsim_rule rule, s64 since, u32 minimum);

#endif
