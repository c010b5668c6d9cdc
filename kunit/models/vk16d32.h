/* SPDX-License-Identifier: GPL-2.0-only */
/* The VK16D32: an I2C target. */
#ifndef VSIM_VK16D32_H
#define VSIM_VK16D32_H

#include <linux/types.h>

#define VSIM_VK16D32_ADDRESS	0x42

struct i2c_msg;
struct vsim_model;

/**
 * struct vsim_vk16d32 - registers, and the pending refusals
 * @address: its 7-bit address
 * @naks: transfers still to refuse, or VSIM_ALWAYS
 * @nak_after: bytes that it takes from each first
 * @current_code: register 0x10
 * @last_grid: register 0x11
 * @state: register 0x12
 * @pointer: the register that the next byte goes to
 */
struct vsim_vk16d32 {
	u32 address;
	u32 naks;
	u32 nak_after;
	u8 current_code;
	u8 last_grid;
	u8 state;
	unsigned int pointer;
};

int vsim_vk16d32_message(struct vsim_model *m, const struct i2c_msg *msg, s64 start, u32 hz,
			 unsigned int *taken);

#endif
