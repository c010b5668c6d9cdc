// SPDX-License-Identifier: GPL-2.0-only
/* CLK, DIO and STB of the VK1620B and VK1Q68D: SPI mode 3, lowest bit first. */
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "internal.h"

#define THREE_WIRE_PHASE_NS	500U
#define THREE_WIRE_STB_SETUP_NS	1000U	/* no datasheet gives one: a cautious value */
#define THREE_WIRE_STB_HOLD_NS	1000U	/* from the last rising edge */
#define THREE_WIRE_STB_HIGH_NS	1000U
#define THREE_WIRE_TURN_NS	2000U	/* from a read command to the chip's first bit */

static void three_wire_start(struct vinka_wire *wire)
{
	vinka_line_set(wire, &wire->select, 1);
	vinka_wait(wire, THREE_WIRE_STB_SETUP_NS);
}

/* Stretches the high phase that ended the last bit, so that it lasts @ns. */
static void three_wire_stay_high(struct vinka_wire *wire, u32 ns)
{
	if (ns > wire->phase_ns)
		vinka_wait(wire, ns - wire->phase_ns);
}

static void three_wire_stop(struct vinka_wire *wire)
{
	three_wire_stay_high(wire, THREE_WIRE_STB_HOLD_NS);
	vinka_wire_deselect(wire, THREE_WIRE_STB_HIGH_NS);
}

static void three_wire_put_byte(struct vinka_wire *wire, u8 byte)
{
	for (int i = 0; i < BITS_PER_BYTE; i++)
		vinka_wire_put_bit(wire, byte & BIT(i));
}

/* DIO rises through a resistor, so sample it as late as the clock allows. */
static u8 three_wire_get_byte(struct vinka_wire *wire, u32 phase_ns)
{
	u8 byte = 0;

	for (int i = 0; i < BITS_PER_BYTE; i++) {
		vinka_line_set(wire, wire->clk, 0);
		vinka_wait(wire, phase_ns);
		vinka_line_set(wire, wire->clk, 1);
		vinka_wait(wire, phase_ns);
		byte |= vinka_line_get(wire, wire->data) << i;
	}

	return byte;
}

static void three_wire_resync(struct vinka_wire *wire)
{
	vinka_wire_deselect(wire, THREE_WIRE_STB_HIGH_NS);
	vinka_line_set(wire, wire->clk, 1);
	vinka_wait(wire, wire->phase_ns);
}

static void three_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count)
{
	three_wire_start(wire);
	while (count--)
		three_wire_put_byte(wire, *bytes++);
	three_wire_stop(wire);
}

/**
 * vinka_three_wire_read() - send a command, and read the chip's answer
 * @wire: a wire of vinka_three_wire
 * @command: the command
 * @hz: a ceiling for the clock while the chip drives DIO
 * @bytes: receives the answer
 * @count: the number of bytes to read
 *
 * Return: 0 or a negative errno.
 */
int vinka_three_wire_read(struct vinka_wire *wire, u8 command, u32 hz, u8 *bytes, size_t count)
{
	u32 phase_ns = max(vinka_phase_ns(hz), wire->phase_ns);

	vinka_wire_begin(wire);
	three_wire_start(wire);
	three_wire_put_byte(wire, command);
	vinka_line_release(wire, wire->data);
	three_wire_stay_high(wire, max(phase_ns, THREE_WIRE_TURN_NS));
	while (count--)
		*bytes++ = three_wire_get_byte(wire, phase_ns);
	three_wire_stop(wire);

	return vinka_wire_end(wire);
}
EXPORT_SYMBOL_GPL(vinka_three_wire_read);

const struct vinka_protocol vinka_three_wire = {
	.select = "stb",
	.default_hz = 500000,
	.max_hz = 1000000,
	.min_phase_ns = THREE_WIRE_PHASE_NS,
	.resync = three_wire_resync,
	.send = three_wire_send,
};
EXPORT_SYMBOL_GPL(vinka_three_wire);
