/* SPDX-License-Identifier: GPL-2.0-only */
/* The LED command set: mode, data, address and display control commands, and key reads. */
#ifndef VSIM_LED_H
#define VSIM_LED_H

#include <linux/types.h>

#include "parts.h"

#define VSIM_LED_MODE		BIT(0)
#define VSIM_LED_DATA		BIT(1)
#define VSIM_LED_CONTROL	BIT(2)

struct seq_buf;
struct vsim_model;
struct vsim_picture;

enum vsim_led_scan {
	VSIM_SCAN_ALWAYS,
	VSIM_SCAN_STOPS_AT_NEW_MODE,
	VSIM_SCAN_WHILE_ON,
};

/**
 * struct vsim_led_variant - how one chip differs from the others
 * @segments: the bits of a grid's RAM that have a SEG pin, with those that can be GRID pins
 * @packed: the device tree numbers those bits from 0 with no gaps
 * @modes: the number of display modes; 0 if it has no mode command
 * @first_grids: grids scanned at power-on
 * @data_bits: the bits that a data command may set
 * @scan: when it scans its keys
 */
struct vsim_led_variant {
	u32 segments;
	bool packed;
	unsigned int modes;
	unsigned int first_grids;
	u8 data_bits;
	enum vsim_led_scan scan;
};

/**
 * struct vsim_led - registers, and the frame so far
 * @grids: the number scanned
 * @data: the last data command
 * @control: the last display control command
 * @new_mode: the mode has changed, and the display has not been switched on since
 * @address: the next to be written
 * @bits: clocks seen in this frame
 * @shift: the byte being assembled
 * @command: the frame's first byte
 */
struct vsim_led {
	unsigned int grids;
	u8 data;
	u8 control;
	bool new_mode;
	unsigned int address;
	unsigned int bits;
	u8 shift;
	u8 command;
};

void vsim_led_reset(struct vsim_model *m);
struct vsim_parts vsim_led_look(const struct vsim_model *m, struct vsim_picture *picture);
void vsim_led_advance(struct vsim_model *m, u64 elapsed);
void vsim_led_state(const struct vsim_model *m, struct seq_buf *out);
void vsim_led_begin(struct vsim_model *m);
void vsim_led_bit(struct vsim_model *m, bool bit);
bool vsim_led_reading(const struct vsim_model *m);

#endif
