// SPDX-License-Identifier: GPL-2.0-only
/* The LED command set on bit-banged GPIOs, where a chip is a platform device. */
#include <linux/export.h>
#include <linux/platform_device.h>

#include "ledcmd.h"

struct ledcmd_gpio {
	struct vinka_ledcmd ledcmd;
	struct vinka_wire wire;
};

/**
 * vinka_ledcmd_wire() - get a chip's connection
 * @ledcmd: a chip on GPIOs
 *
 * Return: its wire.
 */
struct vinka_wire *vinka_ledcmd_wire(struct vinka_ledcmd *ledcmd)
{
	return &container_of(ledcmd, struct ledcmd_gpio, ledcmd)->wire;
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_wire);

static int ledcmd_gpio_send(struct vinka_ledcmd *ledcmd, const u8 *bytes, size_t count)
{
	return vinka_wire_send(vinka_ledcmd_wire(ledcmd), bytes, count);
}

static int ledcmd_gpio_read(struct vinka_ledcmd *ledcmd, u8 command, const struct vinka_read *read,
			    u8 *bytes)
{
	return vinka_wire_read(vinka_ledcmd_wire(ledcmd), command, read, bytes);
}

static void ledcmd_gpio_invalidate(struct vinka_ledcmd *ledcmd)
{
	vinka_wire_forget(vinka_ledcmd_wire(ledcmd));
}

static void ledcmd_gpio_unpowered(struct vinka_ledcmd *ledcmd)
{
	vinka_wire_unpowered(vinka_ledcmd_wire(ledcmd));
}

static const struct vinka_ledcmd_transport ledcmd_gpio_transport = {
	.send = ledcmd_gpio_send,
	.read = ledcmd_gpio_read,
	.invalidate = ledcmd_gpio_invalidate,
	.unpowered = ledcmd_gpio_unpowered,
};

/**
 * vinka_ledcmd_gpio_probe() - the whole probe of a chip on GPIOs
 * @pdev: the chip's device
 * @chip: its facts
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_gpio_probe(struct platform_device *pdev, const struct vinka_ledcmd_chip *chip)
{
	struct device *dev = &pdev->dev;
	struct ledcmd_gpio *gpio;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	return vinka_ledcmd_init(&gpio->ledcmd, dev, chip, &ledcmd_gpio_transport) ?:
	       vinka_wire_init(&gpio->wire, dev, chip->protocol) ?:
	       vinka_ledcmd_register(&gpio->ledcmd);
}
