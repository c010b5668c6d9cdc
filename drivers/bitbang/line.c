// SPDX-License-Identifier: GPL-2.0-only
/*
 * Single lines, and the waits between their edges.
 *
 * The first error of a frame stays in the wire and turns the later steps into
 * no-ops. So the framing code reads as a waveform, and no wrong bit is clocked.
 */
#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "../property.h"
#include "internal.h"

/* From here up, a timer and two task switches cost less than spinning. */
#define VINKA_SLEEP_NS		(20 * NSEC_PER_USEC)

/**
 * vinka_line_request() - take a line without moving it
 * @line: receives the line
 * @dev: the device whose node names it
 * @name: its property, without "-gpios"
 * @required: refuse a node that does not name it
 *
 * Return: 0 or a negative errno, which has been logged.
 */
int vinka_line_request(struct vinka_line *line, struct device *dev, const char *name,
		       bool required)
{
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);

	if (PTR_ERR_OR_ZERO(desc) == -EBUSY)
		return dev_err_probe(dev, -EBUSY,
				     "%pfw: %s-gpios is in use; chips may share only a vinka,bitbang-bus's lines, and data only with a select each\n",
				     dev_fwnode(dev), name);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc),
				     "%pfw: %s-gpios must name a line of a working GPIO controller\n",
				     dev_fwnode(dev), name);
	if (!desc && required)
		return vinka_refuse(dev, dev_fwnode(dev),
				    "%s-gpios is missing; it must name a GPIO line", name);

	line->desc = desc;
	line->level = VINKA_LINE_UNDRIVEN;

	return 0;
}

/*
 * The read pushes a posted write out to the pin (Raspberry Pi 5), so that the
 * wait after it times the real edge.
 *
 * It also catches an expander that dropped the write, which older kernels do
 * not report. Many controllers cannot read an output, so only a line that has
 * echoed before is held to it. A memory-mapped one drops nothing, but reads so
 * soon that a loaded pin may still be on its way.
 */
static int vinka_line_read_back(struct vinka_line *line, bool level)
{
	int ret = gpiod_get_value_cansleep(line->desc);

	if (ret < 0)
		return line->echoes ? ret : 0;

	if (ret == level)
		line->echoes |= BIT(level);
	else if (line->echoes & BIT(level) && gpiod_cansleep(line->desc))
		return -EIO;

	return 0;
}

/**
 * vinka_line_set() - drive a line, and return once the pin has moved
 * @wire: the wire whose frame this is
 * @line: the line, which becomes an output if it is not one
 * @level: the logical level
 */
void vinka_line_set(struct vinka_wire *wire, struct vinka_line *line, bool level)
{
	unsigned long bitmap = level;
	int ret;

	if (wire->error || line->level == level)
		return;

	/* Unlike the call for one line, the array call returns errors on every kernel. */
	if (line->level == VINKA_LINE_UNDRIVEN)
		ret = gpiod_direction_output(line->desc, level);
	else
		ret = gpiod_set_array_value_cansleep(1, &line->desc, NULL, &bitmap);

	wire->error = ret ?: vinka_line_read_back(line, level);
	line->level = wire->error ? VINKA_LINE_UNDRIVEN : level;
}

/**
 * vinka_line_release() - leave a line to the chip, until it is next set
 * @wire: the wire whose frame this is
 * @line: the line
 */
void vinka_line_release(struct vinka_wire *wire, struct vinka_line *line)
{
	if (wire->error)
		return;

	wire->error = gpiod_direction_input(line->desc);
	line->level = VINKA_LINE_UNDRIVEN;
}

/**
 * vinka_line_get() - sample a released line
 * @wire: the wire whose frame this is
 * @line: the line
 *
 * Return: its logical level; false after an error.
 */
bool vinka_line_get(struct vinka_wire *wire, struct vinka_line *line)
{
	int ret;

	if (wire->error)
		return false;

	ret = gpiod_get_value_cansleep(line->desc);
	if (ret < 0)
		wire->error = ret;

	return ret > 0;
}

/**
 * vinka_wait() - let at least some time pass
 * @wire: the wire whose frame this is
 * @ns: the time
 */
void vinka_wait(struct vinka_wire *wire, u32 ns)
{
	unsigned int us = ns / NSEC_PER_USEC;

	if (wire->error)
		return;

	/* Not fsleep(), whose slack could halve the clock. */
	if (ns >= VINKA_SLEEP_NS) {
		usleep_range(us, us + us / 128);
		ns %= NSEC_PER_USEC;
	}
	if (ns)
		ndelay(ns);
}
