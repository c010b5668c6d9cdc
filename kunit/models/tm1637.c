// SPDX-License-Identifier: GPL-2.0-only
/* The TM1637: the LED command set on two wires with an ACK. Titan's datasheet V2.4. */

#include <linux/bitops.h>
#include <linux/time64.h>

#include "model.h"

/* Page 2: inverted, the key byte has the SEG number in bits 2-0, K1 in bit 3 and K2 in bit 4. */
#define KEY_K1			BIT(3)

/* The chip knows no chords. Of several keys, this model reports the first. */
static void tm1637_encode(const struct vsim_keypad *keypad, struct vsim_keys *keys,
			  const unsigned long *closed)
{
	unsigned int row = closed[0] ? 0 : 1;

	keys->scanned[0] = closed[row] ? ~(KEY_K1 << row | __ffs(closed[row])) : U8_MAX;
}

static bool tm1637_give(struct vsim_model *m, unsigned int index, u8 *byte)
{
	if (index != 1 || !vsim_led_reading(m))
		return false;

	m->record.frame.kind = VSIM_FRAME_READ;
	m->record.count[VSIM_KEY_READS]++;
	*byte = m->keys.scanned[0] | m->keys.noise;

	return true;
}

static void tm1637_take(struct vsim_model *m, unsigned int index, u8 byte)
{
	unsigned int i;

	if (!index)
		vsim_led_begin(m);
	else if (index > 1 && vsim_led_reading(m))
		vsim_violate(m, VSIM_KEY_OVERRUN, "read past the key byte");

	for (i = 0; i < BITS_PER_BYTE; i++)
		vsim_led_bit(m, byte & BIT(i));
}

/*
 * Page 10 allows 500 kHz at a duty of 50 %, and gives no times for START and STOP: they get one
 * phase each. The usual module has 10 k and 10 nF on each line, which reach 0.7 VDD in 120 us.
 */
static const struct vsim_serial tm1637_serial = {
	.phase[VSIM_CLK] = 1000,
	.data_setup = 100,
	.data_hold = 100,
	.frame_setup = 1000,
	.frame_hold = 1000,
	.frame_gap = 1000,
	.rise_ns = 120 * NSEC_PER_USEC,
	.acked = &(const struct vsim_acked){
		.acks_own_byte = true,
		.give = tm1637_give,
		.take = tm1637_take,
	},
	VSIM_ACKED_FRAMING,
};

const struct vsim_chip vsim_tm1637 = {
	.name = "tm1637",
	.ram_size = 6,
	.grids = 6,
	.parts = { VSIM_CELLS(6), VSIM_LED_DATA | VSIM_LED_CONTROL },
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA),
	.max_read_hz = 250000,
	.serial = &tm1637_serial,
	.led = &(const struct vsim_led_variant){
		.segments = 0xff,
		.first_grids = 6,
		.data_bits = 0x06,	/* read keys, fixed address */
		.scan = VSIM_SCAN_WHILE_ON,
	},
	.keypad = &(const struct vsim_keypad){
		.rows = 2,
		.columns = 8,
		.bytes = 1,
		.scan_ns = 4 * NSEC_PER_MSEC,
		.encode = tm1637_encode,
	},
	.reset = vsim_led_reset,
	.look = vsim_led_look,
	.advance = vsim_led_advance,
	.state = vsim_led_state,
};
