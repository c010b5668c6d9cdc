// SPDX-License-Identifier: GPL-2.0-only
/* The VK1640: the LED command set on SCLK and DIN, between a START and a STOP. */

#include "model.h"

static void vk1640_rise(struct vsim_model *m, enum vsim_pin clock)
{
	vsim_led_bit(m, m->pins.level[VSIM_DATA]);
}

static void vk1640_end(struct vsim_model *m)
{
	struct vsim_frame *frame = &m->record.frame;
	unsigned int bits = m->led.bits;

	if (!bits)
		return;

	if (bits % 8 == 0) {
		vsim_violate(m, VSIM_MISSING_STOP, "DIN rose on the clock of the last bit");
		return;
	}

	/* A real STOP raises SCLK once more. That edge carries no bit, so it is not counted. */
	frame->clocks--;
	if (bits == 1)
		frame->kind = VSIM_FRAME_EMPTY;
	if (bits % 8 != 1)
		vsim_violate(m, VSIM_PARTIAL_FRAME, "%u bits", bits - 1);
}

static const struct vsim_serial two_wire = {
	.phase[VSIM_CLK] = 500,
	.data_setup = 100,
	.data_hold = 100,
	.frame_setup = 1000,
	.frame_hold = 1000,
	.frame_gap = 1000,
	.begin = vsim_led_begin,
	.rise = vk1640_rise,
	.end = vk1640_end,
};

const struct vsim_chip vsim_vk1640 = {
	.name = "vk1640",
	.ram_size = 16,
	.grids = 16,
	.parts = { VSIM_CELLS(16), VSIM_LED_DATA | VSIM_LED_CONTROL },
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA),
	.serial = &two_wire,
	.led = &(const struct vsim_led_variant){
		.segments = 0xff,
		.first_grids = 16,
	},
	.reset = vsim_led_reset,
	.look = vsim_led_look,
	.state = vsim_led_state,
};
