// SPDX-License-Identifier: GPL-2.0-only
/* The three-wire chips: the LED command set on CLK, DIO and STB. */

#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

/* From the last rising edge of a read command to the next falling edge */
#define READ_WAIT_NS		2000

#define FIRST_ADDRESS_COMMAND	0xc0

static unsigned int key_bits(const struct vsim_model *m)
{
	return m->chip->keypad->bytes * 8;
}

/* Past the last byte the chip leaves DIO to its pull-up. */
static bool key_bit(const struct vsim_model *m)
{
	unsigned int n = m->led.bits - 8;

	return n >= key_bits(m) || ((m->keys.sending[n / 8] | m->keys.noise) & BIT(n % 8));
}

static void three_wire_fall(struct vsim_model *m, enum vsim_pin clock)
{
	if (!vsim_led_reading(m))
		return;

	if (m->led.bits == 8)
		vsim_check_minimum(m, VSIM_READ_WAIT, m->pins.rose[clock], READ_WAIT_NS);
	if (m->led.bits == 8 + key_bits(m))
		vsim_violate(m, VSIM_KEY_OVERRUN, "read past the last byte");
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

	/* A stray edge that makes only an address, with no data, does no harm and may recur. */
	if (m->pins.stray_edge && m->led.bits == 9 && m->led.command >= FIRST_ADDRESS_COMMAND)
		m->pins.expects_stray_edge = true;
}

static const struct vsim_serial three_wire = {
	.phase[VSIM_CLK] = 500,
	.data_setup = 100,
	.data_hold = 100,
	.frame_setup = 1000,
	.frame_hold = 1000,
	.frame_gap = 1000,
	.rise_ns = 2000,
	.begin = vsim_led_begin,
	.fall = three_wire_fall,
	.rise = three_wire_rise,
	.end = three_wire_end,
};

#define THREE_WIRE_CHIP							\
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA) | BIT(VSIM_SELECT),	\
	.serial = &three_wire,						\
	.reset = vsim_led_reset,					\
	.look = vsim_led_look,						\
	.state = vsim_led_state

const struct vsim_chip vsim_vk1620b = {
	.name = "vk1620b",
	.ram_size = 12,
	.grids = 6,
	.parts = { VSIM_CELLS(12), VSIM_LED_MODE | VSIM_LED_DATA | VSIM_LED_CONTROL },
	.led = &(const struct vsim_led_variant){
		.segments = 0x30ff,	/* SEG1-8, SEG13, SEG14 */
		.modes = 3,
		.first_grids = 4,
		.data_bits = 0x04,	/* fixed address */
	},
	THREE_WIRE_CHIP,
};

const struct vsim_chip vsim_vk1q68d = {
	.name = "vk1q68d",
	.ram_size = 14,
	.grids = 7,
	.parts = { VSIM_CELLS(14), VSIM_LED_MODE | VSIM_LED_DATA | VSIM_LED_CONTROL },
	.led = &(const struct vsim_led_variant){
		.segments = 0x3bff,	/* SEG1-10, SEG12-14 */
		.modes = 4,
		.first_grids = 7,
		.data_bits = 0x06,	/* read keys, fixed address */
	},
	.keypad = &(const struct vsim_keypad){
		.rows = 2,
		.columns = 10,
		.bytes = 5,
		.scan_ns = 8000 * NSEC_PER_USEC,
		.bit = { { 0, 3 }, { 1, 4 } },
		.encode = vsim_keys_encode_bits,
	},
	.advance = vsim_led_advance,
	THREE_WIRE_CHIP,
};

/* Titan's datasheet V2.2: RAM on page 4, keys on pages 7 and 8 */
const struct vsim_chip vsim_tm1638 = {
	.name = "tm1638",
	.ram_size = 16,
	.grids = 8,
	.parts = { VSIM_CELLS(16), VSIM_LED_DATA | VSIM_LED_CONTROL },
	.led = &(const struct vsim_led_variant){
		.segments = 0x03ff,	/* SEG1-10 */
		.first_grids = 8,
		.data_bits = 0x06,	/* read keys, fixed address */
	},
	.keypad = &(const struct vsim_keypad){
		.rows = 3,
		.columns = 8,
		.bytes = 4,
		.scan_ns = 4700 * NSEC_PER_USEC,
		.bit = { { 2, 6 }, { 1, 5 }, { 0, 4 } },
		.encode = vsim_keys_encode_bits,
	},
	.advance = vsim_led_advance,
	THREE_WIRE_CHIP,
};

/* Titan's datasheet V2.1, pages 3 to 6. Mode 3 is in its flow chart and the AiP1618's table. */
const struct vsim_chip vsim_tm1618 = {
	.name = "tm1618",
	.ram_size = 14,
	.grids = 7,
	.parts = { VSIM_CELLS(14), VSIM_LED_MODE | VSIM_LED_DATA | VSIM_LED_CONTROL },
	.led = &(const struct vsim_led_variant){
		.segments = 0x381f,	/* SEG1-5, SEG12-14 */
		.packed = true,
		.modes = 4,
		.first_grids = 7,
		.data_bits = 0x06,	/* read keys, fixed address */
	},
	.keypad = &(const struct vsim_keypad){
		.rows = 1,
		.columns = 5,
		.bytes = 3,
		.scan_ns = 4000 * NSEC_PER_USEC,
		.bit = { { 1, 4 } },
		.encode = vsim_keys_encode_bits,
	},
	.advance = vsim_led_advance,
	THREE_WIRE_CHIP,
};

/* Fuda Hisi's datasheet A2, section 8 */
const struct vsim_chip vsim_fd620 = {
	.name = "fd620",
	.ram_size = 10,
	.grids = 5,
	.parts = { VSIM_CELLS(10), VSIM_LED_MODE | VSIM_LED_DATA | VSIM_LED_CONTROL },
	.led = &(const struct vsim_led_variant){
		.segments = 0x207f,	/* SEG1-7, SEG8 */
		.packed = true,
		.modes = 2,
		.first_grids = 4,
		.data_bits = 0x02,	/* read keys */
		.scan = VSIM_SCAN_STOPS_AT_NEW_MODE,
	},
	.keypad = &(const struct vsim_keypad){
		.rows = 1,
		.columns = 7,
		.bytes = 4,
		.scan_ns = 8000 * NSEC_PER_USEC,
		.bit = { { 0, 3 } },
		.encode = vsim_keys_encode_bits,
	},
	.advance = vsim_led_advance,
	THREE_WIRE_CHIP,
};
