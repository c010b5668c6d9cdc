/* SPDX-License-Identifier: GPL-2.0-only */
/* The TM1650, FD6551 and FD655, whose commands stand where I2C has the address. */
#ifndef VSIM_TM1650_H
#define VSIM_TM1650_H

#include <linux/types.h>

/**
 * struct vsim_tm1650_variant - how one chip differs from the others
 * @first_address: the command that writes its first grid
 * @segments: the bits of a RAM byte that have a pin
 * @control_bits: the bits that its control byte may set
 * @seven_segments: the control bit, if any, that takes the eighth segment away
 * @unlimited: the control bits, if any, that together switch the current limit off
 * @bursts: a frame may go on to the following grids
 * @loads_only_while_on: it drops a write to RAM while the display is off
 * @reloads_after_off: all RAM must be written again once the display has been off
 * @level: returns the brightness that a control byte gives; 0 if that is dark
 */
struct vsim_tm1650_variant {
	u8 first_address;
	u8 segments;
	u8 control_bits;
	u8 seven_segments;
	u8 unlimited;
	bool bursts;
	bool loads_only_while_on;
	bool reloads_after_off;
	unsigned int (*level)(u8 control);
};

/**
 * struct vsim_tm1650 - registers, and the frame so far
 * @control: the last control byte
 * @command: the frame's first byte
 * @to_load: a bit for each grid that the host must write soon after it switches the display on
 * @switched_on: when it last did that
 */
struct vsim_tm1650 {
	u8 control;
	u8 command;
	u8 to_load;
	s64 switched_on;
};

#endif
