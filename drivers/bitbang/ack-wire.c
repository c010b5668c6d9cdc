// SPDX-License-Identifier: GPL-2.0-only
/*
 * CLK and DIO of the TM1637. It has the START, STOP and ACK of I2C, but no
 * address, and the lowest bit goes first.
 *
 * Both GPIOs are open drain: the chip pulls DIO low for its ACK, and with swapped
 * wires it would do that on CLK. So every rise goes through a pull-up, and gets
 * a whole clock phase before the other GPIO moves. DIO still rising while CLK is
 * high would be a STOP.
 */
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "internal.h"

/*
 * The usual module has 10 kOhm and 10 nF on each wire, which reach the chip's
 * threshold in 120 us. This clock's phases last 200 us.
 */
#define ACK_WIRE_DEFAULT_HZ	2500
#define ACK_WIRE_PHASE_NS	1000U	/* the datasheet's tWAIT */
#define ACK_WIRE_READ_PHASE_NS	2050U	/* keys must be read at less than 250 kHz */

/* The chip holds DIO low for at most an ACK, a key code and another ACK. */
#define ACK_WIRE_STUCK_CLOCKS	10

/* One clock, which ends with CLK high. A 1 leaves DIO to the chip. */
static void ack_wire_clock(struct vinka_wire *wire, bool bit, u32 phase_ns)
{
	vinka_gpio_set(wire, wire->clk, 0);
	if (!vinka_gpio_is(wire->data, bit)) {
		/* Let CLK fall before DIO moves. A driven fall needs only a part of a phase. */
		vinka_wait(wire, phase_ns / 8);
		vinka_gpio_set(wire, wire->data, bit);
	}
	vinka_wait(wire, phase_ns);
	vinka_gpio_set(wire, wire->clk, 1);
	vinka_wait(wire, phase_ns);
}

/* The datasheet has DIO change on either edge of CLK. The end of the high phase suits both. */
static bool ack_wire_get_bit(struct vinka_wire *wire, u32 phase_ns)
{
	ack_wire_clock(wire, 1, phase_ns);

	return vinka_gpio_get(wire, wire->data);
}

/* Returns true if the chip acknowledged the byte. */
static bool ack_wire_put_byte(struct vinka_wire *wire, u8 byte, u32 phase_ns)
{
	for (int i = 0; i < BITS_PER_BYTE; i++)
		ack_wire_clock(wire, byte & BIT(i), phase_ns);

	return !ack_wire_get_bit(wire, phase_ns);
}

/* With CLK high, a fall of DIO is a START and a rise is a STOP. */
static void ack_wire_set_data(struct vinka_wire *wire, bool level)
{
	vinka_gpio_set(wire, wire->data, level);
	vinka_wait(wire, wire->phase_ns);
}

/* Returns false if DIO stays low, so that there was no STOP. */
static bool ack_wire_try_stop(struct vinka_wire *wire, u32 phase_ns)
{
	ack_wire_clock(wire, 0, phase_ns);
	ack_wire_set_data(wire, 1);

	return vinka_gpio_get(wire, wire->data);
}

/*
 * Ends a frame, with -ENOLINK if the chip did not answer. A missing module takes its pull-up
 * with it, so DIO may read low and look like an ACK. It then stays low at the STOP too.
 */
static void ack_wire_stop(struct vinka_wire *wire, bool acked, u32 phase_ns)
{
	if (!ack_wire_try_stop(wire, phase_ns) || !acked)
		wire->error = wire->error ?: -ENOLINK;
}

/*
 * A frame that was cut short may have left the chip pulling DIO low. Each attempt at a STOP
 * gives the chip one more clock, so repeat them until it lets go.
 */
static void ack_wire_resync(struct vinka_wire *wire)
{
	u32 phase_ns = max(wire->phase_ns, ACK_WIRE_READ_PHASE_NS);

	for (int i = 0; i <= ACK_WIRE_STUCK_CLOCKS; i++)
		if (ack_wire_try_stop(wire, phase_ns))
			break;
}

static void ack_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count)
{
	bool acked = true;

	ack_wire_set_data(wire, 0);
	while (acked && count--)
		acked = ack_wire_put_byte(wire, *bytes++, wire->phase_ns);
	ack_wire_stop(wire, acked, wire->phase_ns);
}

/*
 * Reads one byte. Any of its bits may have to rise through the pull-up, so all get the slow
 * clock. The ninth clock is for an ACK that the chip itself sends.
 */
static void ack_wire_read(struct vinka_wire *wire, u8 command, const struct vinka_read *read,
			  u8 *byte)
{
	u32 phase_ns = max3(wire->phase_ns, vinka_phase_ns(read->slow_hz), ACK_WIRE_READ_PHASE_NS);
	bool acked;

	*byte = 0;
	ack_wire_set_data(wire, 0);
	acked = ack_wire_put_byte(wire, command, phase_ns);
	if (acked) {
		for (int i = 0; i < BITS_PER_BYTE; i++)
			*byte |= ack_wire_get_bit(wire, phase_ns) << i;
		ack_wire_clock(wire, 1, phase_ns);
	}
	ack_wire_stop(wire, acked, phase_ns);
}

/**
 * vinka_ack_wire_is_swapped() - find out whether a silent chip has CLK and DIO the wrong way round
 * @wire: a wire of vinka_ack_wire
 * @command: a harmless command to try
 *
 * Return: true if the chip acknowledges the command when the two GPIOs change roles.
 * Always false on a shared clock, which is not ours to use for data.
 */
bool vinka_ack_wire_is_swapped(struct vinka_wire *wire, u8 command)
{
	bool swapped = false;

	vinka_wire_begin(wire);
	if (wire->clk->open_drain) {
		swap(wire->clk, wire->data);
		ack_wire_resync(wire);
		ack_wire_send(wire, &command, 1);
		swap(wire->clk, wire->data);
		swapped = !wire->error;
	}
	vinka_wire_end(wire);

	return swapped;
}
EXPORT_SYMBOL_GPL(vinka_ack_wire_is_swapped);

const struct vinka_protocol vinka_ack_wire = {
	.open_drain = true,
	.default_hz = ACK_WIRE_DEFAULT_HZ,
	.max_hz = 500000,
	.min_phase_ns = ACK_WIRE_PHASE_NS,
	.resync = ack_wire_resync,
	.send = ack_wire_send,
	.read = ack_wire_read,
};
EXPORT_SYMBOL_GPL(vinka_ack_wire);
