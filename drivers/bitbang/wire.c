// SPDX-License-Identifier: GPL-2.0-only
/* One chip's connection: its GPIOs, its clock, and the steps that all protocols share. */
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "../property.h"
#include "internal.h"

/* Points @gpio at @own if the chip's node names that GPIO, and at the bus's @shared if not. */
static int vinka_wire_request(struct device *dev, const char *name, struct vinka_gpio *own,
			      struct vinka_gpio *shared, struct vinka_gpio **gpio)
{
	int ret = vinka_gpio_request(own, dev, name, !shared->desc);

	*gpio = own->desc ? own : shared;

	return ret;
}

/* As vinka_wire_request(), for a GPIO that the bus may already hold as a select. */
static int vinka_wire_claim(struct vinka_wire *wire, struct device *dev, const char *name,
			    struct vinka_gpio *own, struct vinka_gpio *shared,
			    struct vinka_gpio **gpio)
{
	*gpio = vinka_selects_claim(wire->bus, dev, name);
	if (*gpio)
		return PTR_ERR_OR_ZERO(*gpio);

	return vinka_wire_request(dev, name, own, shared, gpio);
}

/* Returns the ceiling on the clock in Hz, or -EINVAL. */
static int vinka_wire_parse_clock(struct device *dev, const struct vinka_protocol *protocol)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	int size = vinka_property_size(node, "clock-frequency");
	u32 hz;

	if (!fwnode_property_present(node, "clock-frequency"))
		return protocol->default_hz;
	if (size != sizeof(hz) || fwnode_property_read_u32(node, "clock-frequency", &hz))
		return vinka_refuse(dev, node,
				    "clock-frequency has %d bytes; it must have 1 cell of 4", size);
	if (hz < VINKA_MIN_HZ || hz > protocol->max_hz)
		return vinka_refuse(dev, node, "clock-frequency is %u; it must be %u to %u",
				    hz, VINKA_MIN_HZ, protocol->max_hz);

	return hz;
}

/*
 * Chooses between open drain and push-pull. This is needed for every chip, since a bus may
 * still hold its data GPIO as an earlier driver left it. A clock that is shared, or that goes
 * through an inverter, is always push-pull.
 */
static void vinka_wire_set_open_drain(struct vinka_wire *wire, bool open_drain)
{
	struct vinka_gpio *clk = &wire->own.clk;

	mutex_lock(&wire->bus->lock);
	wire->data->open_drain = open_drain;
	wire->data->known = false;
	clk->open_drain = open_drain && clk->desc && !gpiod_is_active_low(clk->desc);
	mutex_unlock(&wire->bus->lock);
}

/**
 * vinka_wire_init() - read a chip's clock-frequency and take its GPIOs
 * @wire: the zeroed wire
 * @dev: the chip's device, which owns the GPIOs from here on
 * @protocol: how the chip frames bits
 *
 * No GPIO changes before the first frame, except that a shared bus sets its selects idle.
 *
 * Return: 0 or a negative errno, which has been logged.
 */
int vinka_wire_init(struct vinka_wire *wire, struct device *dev,
		    const struct vinka_protocol *protocol)
{
	struct vinka_bus *bus = vinka_bus_of(dev);
	int hz = vinka_wire_parse_clock(dev, protocol);
	int ret;

	if (hz < 0)
		return hz;
	if (IS_ERR(bus))
		return dev_err_probe(dev, PTR_ERR(bus), "its vinka,bitbang-bus is not bound\n");

	wire->protocol = protocol;
	wire->phase_ns = max(vinka_phase_ns(hz), protocol->min_phase_ns);
	vinka_bus_init(&wire->own);
	wire->bus = bus ?: &wire->own;

	/* An overlay may have added this chip, and others, since the bus was probed. */
	ret = bus ? vinka_selects_request(bus) : 0;
	if (ret)
		return ret;

	ret = vinka_wire_request(dev, "clk", &wire->own.clk, &wire->bus->clk, &wire->clk) ?:
	      vinka_wire_claim(wire, dev, "data", &wire->own.data, &wire->bus->data, &wire->data);
	if (ret)
		return ret;

	if (protocol->select)
		ret = vinka_wire_claim(wire, dev, protocol->select, &wire->own_select,
				       &wire->own_select, &wire->select);
	else if (bus && wire->data == &bus->data)
		ret = vinka_refuse(dev, dev_fwnode(dev),
				   "data-gpios is missing; this chip has no select, so it cannot share the bus's data line and must name its own");
	if (ret)
		return ret;

	vinka_wire_set_open_drain(wire, protocol->open_drain);

	return protocol->has_rd ? vinka_gpio_request(&wire->rd, dev, "rd", false) : 0;
}
EXPORT_SYMBOL_GPL(vinka_wire_init);

/**
 * vinka_wire_forget() - make the next frame first bring the GPIOs and the chip to idle
 * @wire: the wire
 *
 * For when the chip or the GPIO controller may have lost power.
 */
void vinka_wire_forget(struct vinka_wire *wire)
{
	mutex_lock(&wire->bus->lock);
	wire->synced = false;
	vinka_selects_forget(wire->bus);
	mutex_unlock(&wire->bus->lock);
}
EXPORT_SYMBOL_GPL(vinka_wire_forget);

/**
 * vinka_wire_unpowered() - stop feeding a chip whose supply is off through its inputs
 * @wire: the wire
 *
 * The chip's own GPIOs go low, until its next frame. Those that a bus holds stay idle.
 */
void vinka_wire_unpowered(struct vinka_wire *wire)
{
	struct vinka_gpio *plain[] = { &wire->own.clk, &wire->rd, &wire->own.data };

	mutex_lock(&wire->bus->lock);

	/* The clocks go first, so that a chip with some charge left sees no START. */
	for (unsigned int i = 0; i < ARRAY_SIZE(plain); i++)
		if (plain[i]->desc)
			vinka_gpio_move(plain[i], 0);
	if (wire->select && wire->bus == &wire->own)
		vinka_gpio_move(wire->select, 1);
	mutex_unlock(&wire->bus->lock);
}
EXPORT_SYMBOL_GPL(vinka_wire_unpowered);

/**
 * vinka_wire_begin() - take the bus for a frame, with the GPIOs idle
 * @wire: the wire
 */
void vinka_wire_begin(struct vinka_wire *wire)
{
	mutex_lock(&wire->bus->lock);
	wire->error = 0;

	/* Another chip's failed frame may have left its select asserted, or the clock low. */
	if (!vinka_selects_are_idle(wire->bus)) {
		wire->error = vinka_selects_set_idle(wire->bus);
		vinka_wait(wire, wire->phase_ns);
	}
	if (wire->synced && vinka_gpio_is(wire->clk, 1))
		return;

	wire->clk->known = false;
	wire->data->known = false;
	wire->rd.known = false;
	if (wire->select)
		wire->select->known = false;
	wire->protocol->resync(wire);
}

/**
 * vinka_wire_end() - give the bus back
 * @wire: the wire
 *
 * Return: 0, or the frame's first error.
 */
int vinka_wire_end(struct vinka_wire *wire)
{
	int ret = wire->error;

	wire->synced = !ret;
	mutex_unlock(&wire->bus->lock);

	return ret;
}

/**
 * vinka_wire_guard() - keep an edge apart from the next one, which is on another GPIO
 * @wire: the wire
 * @ns: the least time
 *
 * The wait grows with a slow clock. Boards that need one have filter capacitors,
 * which delay the edges of different GPIOs by different times.
 */
void vinka_wire_guard(struct vinka_wire *wire, u32 ns)
{
	vinka_wait(wire, max(ns, wire->phase_ns / 4));
}

/**
 * vinka_wire_put_bit() - send one bit to a chip that has a select
 * @wire: the wire
 * @bit: the bit, which the chip latches on the rising edge
 *
 * A whole phase on each side of that edge covers data set-up and hold.
 */
void vinka_wire_put_bit(struct vinka_wire *wire, bool bit)
{
	vinka_gpio_set(wire, wire->clk, 0);
	vinka_gpio_set(wire, wire->data, bit);
	vinka_wait(wire, wire->phase_ns);
	vinka_gpio_set(wire, wire->clk, 1);
	vinka_wait(wire, wire->phase_ns);
}

/**
 * vinka_wire_select() - begin a frame
 * @wire: the wire
 * @setup_ns: the least time before the first clock
 */
void vinka_wire_select(struct vinka_wire *wire, u32 setup_ns)
{
	vinka_gpio_set(wire, wire->select, 1);
	vinka_wire_guard(wire, setup_ns);
}

/**
 * vinka_wire_deselect() - end a frame, even one that failed
 * @wire: the wire
 * @gap_ns: the least time between frames
 *
 * A chip that stayed selected would take in the frames of its neighbours. The
 * gap is never below a clock phase, so that it gets through a board's filter capacitors.
 */
void vinka_wire_deselect(struct vinka_wire *wire, u32 gap_ns)
{
	int error = wire->error;

	wire->error = 0;
	if (error)
		vinka_wait(wire, gap_ns);
	vinka_gpio_set(wire, wire->select, 0);
	vinka_wait(wire, max(gap_ns, wire->phase_ns));
	wire->error = error ?: wire->error;
}

/**
 * vinka_wire_send() - send one frame of bytes
 * @wire: a wire whose frames are of bytes
 * @bytes: the command, then its data
 * @count: their number
 *
 * Return: 0 or a negative errno.
 */
int vinka_wire_send(struct vinka_wire *wire, const u8 *bytes, size_t count)
{
	vinka_wire_begin(wire);
	wire->protocol->send(wire, bytes, count);

	return vinka_wire_end(wire);
}
EXPORT_SYMBOL_GPL(vinka_wire_send);

/**
 * vinka_wire_read() - send a command, and read the chip's answer in the same frame
 * @wire: a wire whose protocol can read
 * @command: the command
 * @read: how to clock the answer, of eight bytes at most
 * @bytes: receives the answer
 *
 * Return: 0 or a negative errno.
 */
int vinka_wire_read(struct vinka_wire *wire, u8 command, const struct vinka_read *read, u8 *bytes)
{
	vinka_wire_begin(wire);
	wire->protocol->read(wire, command, read, bytes);

	return vinka_wire_end(wire);
}
EXPORT_SYMBOL_GPL(vinka_wire_read);
