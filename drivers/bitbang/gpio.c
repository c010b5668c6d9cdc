// SPDX-License-Identifier: GPL-2.0-only
/*
 * Single GPIOs, and the waits between their edges.
 *
 * The first error of a frame stays in the wire and turns the later steps into
 * no-ops. So the framing code reads as a waveform, and no wrong bit is clocked.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "../compat.h"
#include "../property.h"
#include "internal.h"

/* Waits this long sleep, since a timer and two task switches then cost less than spinning. */
#define VINKA_SLEEP_NS		(20 * NSEC_PER_USEC)

/**
 * vinka_gpio_in_use() - refuse a GPIO that another node names too
 * @dev: the device whose node names it
 * @name: its property, without "-gpios"
 *
 * Return: -EBUSY, which has been logged.
 */
int vinka_gpio_in_use(struct device *dev, const char *name)
{
	return dev_err_probe(dev, -EBUSY,
			     "%pfw: %s-gpios is in use; chips may share only a vinka,bitbang-bus's lines, and data only with a select each\n",
			     dev_fwnode(dev), name);
}

/**
 * vinka_gpio_request() - take a GPIO without moving it
 * @gpio: receives the GPIO
 * @dev: the device whose node names it
 * @name: its property, without "-gpios"
 * @required: refuse a node that does not name it
 *
 * Return: 0 or a negative errno, which has been logged.
 */
int vinka_gpio_request(struct vinka_gpio *gpio, struct device *dev, const char *name,
		       bool required)
{
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);

	/* gpiolib's proxy for a shared GPIO would let the other driver override our levels. */
	if (desc == ERR_PTR(-EBUSY) || (!IS_ERR_OR_NULL(desc) && vinka_gpiod_is_shared(desc)))
		return vinka_gpio_in_use(dev, name);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc),
				     "%pfw: %s-gpios must name a line of a working GPIO controller\n",
				     dev_fwnode(dev), name);
	if (!desc && required)
		return vinka_refuse(dev, dev_fwnode(dev),
				    "%s-gpios is missing; it must name a GPIO line", name);

	gpio->desc = desc;
	gpio->level = VINKA_GPIO_RELEASED;

	return 0;
}

static int vinka_gpio_write(struct vinka_gpio *gpio, int level)
{
	int ret;

	if (level == VINKA_GPIO_RELEASED || (level && gpio->open_drain))
		return gpiod_direction_input(gpio->desc);
	if (gpio->open_drain)
		return gpiod_direction_output(gpio->desc, 0);
	if (gpio->known && gpio->level != VINKA_GPIO_RELEASED)
		return vinka_gpiod_set(gpio->desc, level);

	ret = gpiod_direction_output(gpio->desc, level);
	if (ret || gpio->known || !gpiod_cansleep(gpio->desc))
		return ret;

	/*
	 * Write the level once more, to learn whether the expander answers. The 74x164's
	 * driver reports a failed write, but never a failed change of direction.
	 */
	return vinka_gpiod_set(gpio->desc, level);
}

/**
 * vinka_gpio_move() - put a GPIO in a state, and return once the write has reached it
 * @gpio: the GPIO
 * @level: a logical level, or VINKA_GPIO_RELEASED
 *
 * Return: 0 or a negative errno.
 */
int vinka_gpio_move(struct vinka_gpio *gpio, int level)
{
	int ret;

	if (vinka_gpio_is(gpio, level))
		return 0;

	/*
	 * An expander's register cache keeps the value of a write that failed on its bus, and
	 * would drop the retry as needless. Writing the old state first puts the cache right.
	 */
	if (gpio->write_failed && level != gpio->level)
		vinka_gpio_write(gpio, gpio->level);

	ret = vinka_gpio_write(gpio, level);
	gpio->known = !ret;
	gpio->write_failed = ret;
	if (ret)
		return ret;
	gpio->level = level;

	/*
	 * A read pushes a posted write out to the pin (Raspberry Pi 5), so that the wait
	 * after it times the real edge. Its value means nothing: a loaded pin is still on
	 * its way. An expander posts no writes, and may lose an interrupt to a read.
	 */
	if (level != VINKA_GPIO_RELEASED && !gpiod_cansleep(gpio->desc))
		gpiod_get_value(gpio->desc);

	return 0;
}

/**
 * vinka_gpio_set() - drive a GPIO
 * @wire: the wire whose frame this is
 * @gpio: the GPIO, which becomes an output if it is not one
 * @level: the logical level
 */
void vinka_gpio_set(struct vinka_wire *wire, struct vinka_gpio *gpio, bool level)
{
	wire->error = wire->error ?: vinka_gpio_move(gpio, level);
}

/**
 * vinka_gpio_release() - leave a GPIO to the chip, until it is next set
 * @wire: the wire whose frame this is
 * @gpio: the GPIO
 */
void vinka_gpio_release(struct vinka_wire *wire, struct vinka_gpio *gpio)
{
	wire->error = wire->error ?: vinka_gpio_move(gpio, VINKA_GPIO_RELEASED);
}

/**
 * vinka_gpio_get() - sample a released GPIO
 * @wire: the wire whose frame this is
 * @gpio: the GPIO
 *
 * Return: its logical level; false after an error.
 */
bool vinka_gpio_get(struct vinka_wire *wire, struct vinka_gpio *gpio)
{
	int ret;

	if (wire->error)
		return false;

	ret = gpiod_get_value_cansleep(gpio->desc);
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

	/* fsleep() may sleep twice as long as it is asked to, which would halve the clock. */
	if (ns >= VINKA_SLEEP_NS) {
		usleep_range(us, us + us / 128);
		ns %= NSEC_PER_USEC;
	}
	if (ns)
		ndelay(ns);
}
