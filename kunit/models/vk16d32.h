/* SPDX-License-Identifier: GPL-2.0-only */
/* The VK16D32: an I2C target. */
#ifndef VSIM_VK16D32_H
#define VSIM_VK16D32_H

#include <linux/types.h>

#define VSIM_VK16D32_ADDRESS	0x42

/**
 * struct vsim_vk16d32 - its address and registers
 * @address: its 7-bit address
 * @current_code: register 0x10
 * @last_grid: register 0x11
 * @state: register 0x12
 * @pointer: the register that the next byte goes to
 */
struct vsim_vk16d32 {
	u32 address;
	u8 current_code;
	u8 last_grid;
	u8 state;
	unsigned int pointer;
};

#endif
