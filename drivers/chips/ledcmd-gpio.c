// SPDX-License-Identifier: GPL-2.0-only
/* The LED command set on bit-banged GPIOs, where a chip is a platform device. */
#include <linux/export.h>
#include <linux/platform_device.h>

#include "ledcmd.h"

struct ledcmd_gpio {
	struct vinka_ledcmd ledcmd;
	struct vinka_wire wire;
};

static struct vinka_wire *to_wire(struct vinka_ledcmd *ledcmd)
{
	return &container_of(ledcmd, struct ledcmd_gpio, ledcmd)->wire;
}

static int ledcmd_gpio_send(struct vinka_ledcmd *ledcmd, const u8 *bytes, size_t count)
{
	return vinka_wire_send(to_wire(ledcmd), bytes, count);
}

static int ledcmd_gpio_read(struct vinka_ledcmd *ledcmd, u8 command, const struct vinka_read *read,
			    u8 *bytes)
{
	return vinka_wire_read(to_wire(ledcmd), command, read, bytes);
}

static void ledcmd_gpio_invalidate(struct vinka_ledcmd *ledcmd)
{
	vinka_wire_forget(to_wire(ledcmd));
}

static void ledcmd_gpio_unpowered(struct vinka_ledcmd *ledcmd)
{
	vinka_wire_unpowered(to_wire(ledcmd));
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
EXPORT_SYMBOL_GPL(vinka_ledcmd_gpio_probe);

/**
 * vinka_ledcmd_gpio_shutdown() - the shutdown callback of a chip on GPIOs
 * @pdev: the chip's device
 */
void vinka_ledcmd_gpio_shutdown(struct platform_device *pdev)
{
	vinka_display_shutdown(platform_get_drvdata(pdev));
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_gpio_shutdown);
