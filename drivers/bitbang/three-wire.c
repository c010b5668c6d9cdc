// SPDX-License-Identifier: GPL-2.0-only
/* CLK, DIO and STB of the VK1620B, VK1Q68D and their relatives: SPI mode 3, lowest bit first. */
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "internal.h"

#define THREE_WIRE_PHASE_NS	500U

/* Stretches the high phase that ended the last bit, so that it lasts @ns. */
static void three_wire_stay_high(struct vinka_wire *wire, u32 ns)
{
	if (ns > wire->phase_ns)
		vinka_wait(wire, ns - wire->phase_ns);
}

static void three_wire_stop(struct vinka_wire *wire)
{
	three_wire_stay_high(wire, VINKA_THREE_WIRE_STB_HOLD_NS);
	vinka_wire_deselect(wire, VINKA_THREE_WIRE_STB_HIGH_NS);
}

static void three_wire_put_byte(struct vinka_wire *wire, u8 byte)
{
	for (int i = 0; i < BITS_PER_BYTE; i++)
		vinka_wire_put_bit(wire, byte & BIT(i));
}

static u32 three_wire_read_phase(const struct vinka_wire *wire, u32 hz)
{
	return max(vinka_phase_ns(hz), wire->phase_ns);
}

/* DIO rises through a resistor, so sample it as late as the clock allows. */
static void three_wire_get(struct vinka_wire *wire, const struct vinka_read *read, u8 *bytes)
{
	u32 fast_ns = three_wire_read_phase(wire, read->hz);
	u32 slow_ns = three_wire_read_phase(wire, min(read->hz, read->slow_hz));

	memset(bytes, 0, read->count);
	for (unsigned int bit = 0; bit < read->count * BITS_PER_BYTE; bit++) {
		u32 phase_ns = read->slow & BIT_ULL(bit) ? slow_ns : fast_ns;

		vinka_gpio_set(wire, wire->clk, 0);
		vinka_wait(wire, phase_ns);
		vinka_gpio_set(wire, wire->clk, 1);
		vinka_wait(wire, phase_ns);
		if (!(read->ignored & BIT_ULL(bit)) && vinka_gpio_get(wire, wire->data))
			bytes[bit / BITS_PER_BYTE] |= BIT(bit % BITS_PER_BYTE);
	}
}

static void three_wire_resync(struct vinka_wire *wire)
{
	vinka_wire_deselect(wire, VINKA_THREE_WIRE_STB_HIGH_NS);
	vinka_gpio_set(wire, wire->clk, 1);
	vinka_wait(wire, wire->phase_ns);
}

static void three_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count)
{
	vinka_wire_select(wire, VINKA_THREE_WIRE_STB_SETUP_NS);
	while (count--)
		three_wire_put_byte(wire, *bytes++);
	three_wire_stop(wire);
}

static void three_wire_read(struct vinka_wire *wire, u8 command, const struct vinka_read *read,
			    u8 *bytes)
{
	vinka_wire_select(wire, VINKA_THREE_WIRE_STB_SETUP_NS);
	three_wire_put_byte(wire, command);
	vinka_gpio_release(wire, wire->data);
	three_wire_stay_high(wire, max(three_wire_read_phase(wire, read->hz),
				       VINKA_THREE_WIRE_TURN_NS));
	three_wire_get(wire, read, bytes);
	three_wire_stop(wire);
}

const struct vinka_protocol vinka_three_wire = {
	.select = "stb",
	.default_hz = 500000,
	.max_hz = 1000000,
	.min_phase_ns = THREE_WIRE_PHASE_NS,
	.resync = three_wire_resync,
	.send = three_wire_send,
	.read = three_wire_read,
};
EXPORT_SYMBOL_GPL(vinka_three_wire);
