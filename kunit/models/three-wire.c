// SPDX-License-Identifier: GPL-2.0-only
/* The VK1620B and VK1Q68D: the LED command set on CLK, DIO and STB. */

#include <linux/seq_buf.h>
#include <linux/string.h>

#include "model.h"

/* From the last rising edge of a read command to the next falling edge */
#define READ_WAIT_NS		2000

/* Past the last byte the chip leaves DIO to its pull-up. */
static bool key_bit(const struct vsim_model *m)
{
	unsigned int n = m->led.bits - 8;

	return n >= VSIM_KEY_BITS || ((m->keys.sending[n / 8] | m->keys.noise) & BIT(n % 8));
}

static void three_wire_fall(struct vsim_model *m, enum vsim_pin clock)
{
	if (!vsim_led_reading(m))
		return;

	if (m->led.bits == 8)
		vsim_check_minimum(m, VSIM_READ_WAIT, m->pins.rose[clock], READ_WAIT_NS);
	if (m->led.bits == 8 + VSIM_KEY_BITS)
		vsim_violate(m, VSIM_KEY_OVERRUN, "read past the fifth byte");
	vsim_pins_talk(m, key_bit(m));
}

static void three_wire_rise(struct vsim_model *m, enum vsim_pin clock)
{
	if (vsim_led_reading(m)) {
		vsim_led_bit(m, key_bit(m));
		return;
	}

	vsim_led_bit(m, m->pins.level[VSIM_DATA]);
	if (vsim_led_reading(m)) {
		m->record.frame.kind = VSIM_FRAME_READ;
		m->record.count[VSIM_KEY_READS]++;
		memcpy(m->keys.sending, m->keys.scanned, sizeof(m->keys.sending));
	}
}

static void three_wire_end(struct vsim_model *m)
{
	if (m->led.bits % 8)
		vsim_violate(m, VSIM_PARTIAL_FRAME, "%u bits", m->led.bits);
}

static const struct vsim_serial three_wire = {
	.phase[VSIM_CLK] = 500,
	.data_setup = 100,
	.data_hold = 100,
	.frame_setup = 1000,
	.frame_hold = 1000,
	.frame_gap = 1000,
	.begin = vsim_led_begin,
	.fall = three_wire_fall,
	.rise = three_wire_rise,
	.end = three_wire_end,
};

const struct vsim_chip vsim_vk1620b = {
	.name = "vk1620b",
	.ram_size = 12,
	.grids = 6,
	.parts = VSIM_CELLS(12) | VSIM_LED_MODE | VSIM_LED_DATA | VSIM_LED_CONTROL,
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA) | BIT(VSIM_SELECT),
	.serial = &three_wire,
	.led = &(const struct vsim_led_variant){
		.segments = 0x30ff,	/* SEG1-8, SEG13, SEG14 */
		.modes = 3,
		.first_grids = 4,
		.data_bits = 0x04,	/* fixed address */
	},
	.reset = vsim_led_reset,
	.look = vsim_led_look,
	.state = vsim_led_state,
};

static void vk1q68d_reset(struct vsim_model *m)
{
	vsim_led_reset(m);
	vsim_keys_reset(&m->keys, m->now);
}

static void vk1q68d_advance(struct vsim_model *m, u64 elapsed)
{
	vsim_keys_scan(&m->keys, m->now);
}

static void vk1q68d_state(const struct vsim_model *m, struct seq_buf *out)
{
	vsim_led_state(m, out);
	seq_buf_printf(out, "keys %5ph\nkey_changed_ns %lld\n", m->keys.scanned,
		       vsim_keys_changed(&m->keys, m->now));
}

const struct vsim_chip vsim_vk1q68d = {
	.name = "vk1q68d",
	.ram_size = 14,
	.grids = 7,
	.parts = VSIM_CELLS(14) | VSIM_LED_MODE | VSIM_LED_DATA | VSIM_LED_CONTROL,
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA) | BIT(VSIM_SELECT),
	.serial = &three_wire,
	.led = &(const struct vsim_led_variant){
		.segments = 0x3bff,	/* SEG1-10, SEG12-14 */
		.modes = 4,
		.first_grids = 7,
		.data_bits = 0x06,	/* read keys, fixed address */
	},
	.has_keys = true,
	.reset = vk1q68d_reset,
	.look = vsim_led_look,
	.advance = vk1q68d_advance,
	.state = vk1q68d_state,
};
