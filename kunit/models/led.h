/* SPDX-License-Identifier: GPL-2.0-only */
/* The command set of the VK1620B, VK1Q68D and VK1640. */
#ifndef VSIM_LED_H
#define VSIM_LED_H

#include <linux/types.h>

#define VSIM_LED_MODE		VSIM_SETTING(0)
#define VSIM_LED_DATA		VSIM_SETTING(1)
#define VSIM_LED_CONTROL	VSIM_SETTING(2)

struct seq_buf;
struct vsim_model;
struct vsim_picture;

/**
 * struct vsim_led_variant - how one chip differs from the others
 * @segments: its SEG pins, with those that can be GRID pins
 * @modes: the number of display modes; 0 if it has no mode command
 * @first_grids: grids scanned at power-on
 * @data_bits: the bits that a data command may set
 */
struct vsim_led_variant {
	u32 segments;
	unsigned int modes;
	unsigned int first_grids;
	u8 data_bits;
};

/**
 * struct vsim_led - registers, and the frame so far
 * @grids: the number scanned
 * @data: the last data command
 * @control: the last display control command
 * @address: the next to be written
 * @bits: clocks seen in this frame
 * @shift: the byte being assembled
 * @command: the frame's first byte
 */
struct vsim_led {
	unsigned int grids;
	u8 data;
	u8 control;
	unsigned int address;
	unsigned int bits;
	u8 shift;
	u8 command;
};

void vsim_led_reset(struct vsim_model *m);
u64 vsim_led_look(const struct vsim_model *m, struct vsim_picture *picture);
void vsim_led_state(const struct vsim_model *m, struct seq_buf *out);
void vsim_led_begin(struct vsim_model *m);
void vsim_led_bit(struct vsim_model *m, bool bit);
bool vsim_led_reading(const struct vsim_model *m);

#endif
