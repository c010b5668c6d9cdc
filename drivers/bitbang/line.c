// SPDX-License-Identifier: GPL-2.0-only
/*
 * Single lines, and the waits between their edges.
 *
 * The first error of a frame stays in the wire and turns the later steps into
 * no-ops. So the framing code reads as a waveform, and no wrong bit is clocked.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "../compat.h"
#include "../property.h"
#include "internal.h"

/* From here up, a timer and two task switches cost less than spinning. */
#define VINKA_SLEEP_NS		(20 * NSEC_PER_USEC)

/**
 * vinka_line_in_use() - refuse a line that another node names too
 * @dev: the device whose node names it
 * @name: its property, without "-gpios"
 *
 * Return: -EBUSY, which has been logged.
 */
int vinka_line_in_use(struct device *dev, const char *name)
{
	return dev_err_probe(dev, -EBUSY,
			     "%pfw: %s-gpios is in use; chips may share only a vinka,bitbang-bus's lines, and data only with a select each\n",
			     dev_fwnode(dev), name);
}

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

	/* A proxy would let the other node's driver vote on every level. */
	if (desc == ERR_PTR(-EBUSY) || (!IS_ERR_OR_NULL(desc) && vinka_gpiod_is_shared(desc)))
		return vinka_line_in_use(dev, name);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc),
				     "%pfw: %s-gpios must name a line of a working GPIO controller\n",
				     dev_fwnode(dev), name);
	if (!desc && required)
		return vinka_refuse(dev, dev_fwnode(dev),
				    "%s-gpios is missing; it must name a GPIO line", name);

	line->desc = desc;
	line->level = VINKA_LINE_RELEASED;

	return 0;
}

static int vinka_line_write(struct vinka_line *line, int level)
{
	int ret;

	if (level == VINKA_LINE_RELEASED)
		return gpiod_direction_input(line->desc);
	if (line->known && line->level != VINKA_LINE_RELEASED)
		return vinka_gpiod_set(line->desc, level);

	ret = gpiod_direction_output(line->desc, level);
	if (ret || line->known || !gpiod_cansleep(line->desc))
		return ret;

	/* The 74x164's driver reports a failed write, but never a failed change of direction. */
	return vinka_gpiod_set(line->desc, level);
}

/**
 * vinka_line_move() - put a line in a state, and return once the write has reached it
 * @line: the line
 * @level: a logical level, or VINKA_LINE_RELEASED
 *
 * Return: 0 or a negative errno.
 */
int vinka_line_move(struct vinka_line *line, int level)
{
	int ret;

	if (vinka_line_is(line, level))
		return 0;

	/*
	 * An expander's register cache keeps a write that the bus refused, and would drop
	 * the retry as needless. The old state, written again, puts the cache right.
	 */
	if (line->refused && level != line->level)
		vinka_line_write(line, line->level);

	ret = vinka_line_write(line, level);
	line->known = !ret;
	line->refused = ret;
	if (ret)
		return ret;
	line->level = level;

	/*
	 * A read pushes a posted write out to the pin (Raspberry Pi 5), so that the wait
	 * after it times the real edge. Its value means nothing: a loaded pin is still on
	 * its way. An expander posts no writes, and may lose an interrupt to a read.
	 */
	if (level != VINKA_LINE_RELEASED && !gpiod_cansleep(line->desc))
		gpiod_get_value(line->desc);

	return 0;
}

/**
 * vinka_line_set() - drive a line
 * @wire: the wire whose frame this is
 * @line: the line, which becomes an output if it is not one
 * @level: the logical level
 */
void vinka_line_set(struct vinka_wire *wire, struct vinka_line *line, bool level)
{
	wire->error = wire->error ?: vinka_line_move(line, level);
}

/**
 * vinka_line_release() - leave a line to the chip, until it is next set
 * @wire: the wire whose frame this is
 * @line: the line
 */
void vinka_line_release(struct vinka_wire *wire, struct vinka_line *line)
{
	wire->error = wire->error ?: vinka_line_move(line, VINKA_LINE_RELEASED);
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
