// SPDX-License-Identifier: GPL-2.0-only
/*
 * SCLK and DIN of the VK1640. It has the START and STOP of I2C, but no address
 * and no ACK, and the lowest bit goes first.
 */
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "internal.h"

#define TWO_WIRE_PHASE_NS	500U
/* START hold, STOP set-up and bus-free time. No datasheet gives them: a cautious value. */
#define TWO_WIRE_GUARD_NS	1000U

/* DIN moves in mid-phase: near an edge of SCLK, skew could make it a START or STOP. */
static void two_wire_clock_in(struct vinka_wire *wire, bool bit)
{
	u32 hold_ns = vinka_gpio_is(wire->data, bit) ? 0 : wire->phase_ns / 2;

	vinka_gpio_set(wire, wire->clk, 0);
	vinka_wait(wire, hold_ns);
	vinka_gpio_set(wire, wire->data, bit);
	vinka_wait(wire, wire->phase_ns - hold_ns);
	vinka_gpio_set(wire, wire->clk, 1);
}

static void two_wire_start(struct vinka_wire *wire)
{
	vinka_gpio_set(wire, wire->data, 0);
	vinka_wire_guard(wire, TWO_WIRE_GUARD_NS);
}

/* A STOP is a rise of DIN while SCLK is high, so one more clock first brings DIN low. */
static void two_wire_stop(struct vinka_wire *wire)
{
	two_wire_clock_in(wire, 0);
	vinka_wire_guard(wire, TWO_WIRE_GUARD_NS);
	vinka_gpio_set(wire, wire->data, 1);
	vinka_wait(wire, max(TWO_WIRE_GUARD_NS, wire->phase_ns));
}

static void two_wire_put_byte(struct vinka_wire *wire, u8 byte)
{
	for (int i = 0; i < BITS_PER_BYTE; i++) {
		two_wire_clock_in(wire, byte & BIT(i));
		vinka_wait(wire, wire->phase_ns);
	}
}

static void two_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count)
{
	two_wire_start(wire);
	while (count--)
		two_wire_put_byte(wire, *bytes++);
	two_wire_stop(wire);
}

const struct vinka_protocol vinka_two_wire = {
	.default_hz = 500000,
	.max_hz = 1000000,
	.min_phase_ns = TWO_WIRE_PHASE_NS,
	.resync = two_wire_stop,
	.send = two_wire_send,
};
EXPORT_SYMBOL_GPL(vinka_two_wire);
