// SPDX-License-Identifier: GPL-2.0-only
/* The command set that the VK1620B, VK1Q68D and VK1640 share. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "ledcmd.h"

#define LEDCMD_MODE		0x00	/* plus the grids above the fewest */
#define LEDCMD_DATA_WRITE	0x40	/* with the address counting up */
#define LEDCMD_DATA_READ_KEYS	0x42
#define LEDCMD_CONTROL		0x80
#define LEDCMD_CONTROL_ON	0x08	/* plus the pulse width, 0 to 7 */
#define LEDCMD_ADDRESS		0xc0

static struct vinka_ledcmd *to_ledcmd(struct vinka_display *display)
{
	return container_of(display, struct vinka_ledcmd, display);
}

static int ledcmd_send(struct vinka_ledcmd *led, u8 command)
{
	return vinka_wire_send(&led->wire, &command, 1);
}

/* A chip that is in this mode already ignores the command, so a refresh does not flicker. */
static int ledcmd_setup(struct vinka_display *display, unsigned int level, bool refresh)
{
	const struct vinka_outputs *outputs = &vinka_display_chip(display)->outputs;
	struct vinka_ledcmd *led = to_ledcmd(display);

	if (!refresh)
		vinka_wire_forget(&led->wire);
	led->writing = false;

	if (outputs->min_grids == outputs->max_grids)
		return 0;

	return ledcmd_send(led, LEDCMD_MODE + vinka_display_grids(display) - outputs->min_grids);
}

static int ledcmd_write(struct vinka_display *display, const u8 *ram, struct vinka_span span)
{
	struct vinka_ledcmd *led = to_ledcmd(display);
	u8 frame[1 + VINKA_RAM_SIZE];

	if (!led->writing) {
		int ret = ledcmd_send(led, LEDCMD_DATA_WRITE);

		if (ret)
			return ret;
		led->writing = true;
	}

	frame[0] = LEDCMD_ADDRESS + span.first;
	memcpy(frame + 1, ram + span.first, span.count);

	return vinka_wire_send(&led->wire, frame, 1 + span.count);
}

static int ledcmd_light(struct vinka_display *display, unsigned int level)
{
	return ledcmd_send(to_ledcmd(display),
			   LEDCMD_CONTROL + (level ? LEDCMD_CONTROL_ON + level - 1 : 0));
}

static void ledcmd_unpowered(struct vinka_display *display)
{
	vinka_wire_unpowered(&to_ledcmd(display)->wire);
}

const struct vinka_chip_ops vinka_ledcmd_ops = {
	.setup = ledcmd_setup,
	.write = ledcmd_write,
	.light = ledcmd_light,
	.unpowered = ledcmd_unpowered,
};
EXPORT_SYMBOL_GPL(vinka_ledcmd_ops);

/**
 * vinka_ledcmd_read_keys() - read the chip's last key scan
 * @led: a three-wire chip with keys, held with vinka_display_lock()
 * @read: how much of it to read, and how fast
 * @bytes: receives it
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_read_keys(struct vinka_ledcmd *led, const struct vinka_read *read, u8 *bytes)
{
	led->writing = false;

	return vinka_three_wire_read(&led->wire, LEDCMD_DATA_READ_KEYS, read, bytes);
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_read_keys);

/**
 * vinka_ledcmd_create() - read a chip's properties and take its lines
 * @dev: the chip's device, which owns the result
 * @chip: its facts
 * @protocol: how it frames bytes
 *
 * Return: the chip, ready for vinka_display_register(), or an ERR_PTR().
 */
struct vinka_ledcmd *vinka_ledcmd_create(struct device *dev, const struct vinka_chip *chip,
					 const struct vinka_protocol *protocol)
{
	struct vinka_ledcmd *led;
	int ret;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return ERR_PTR(-ENOMEM);

	ret = vinka_display_init(&led->display, dev, chip) ?:
	      vinka_wire_init(&led->wire, dev, protocol);

	return ret ? ERR_PTR(ret) : led;
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_create);

/**
 * vinka_ledcmd_shutdown() - the shutdown callback of these chips' drivers
 * @pdev: the chip's device
 */
void vinka_ledcmd_shutdown(struct platform_device *pdev)
{
	vinka_display_shutdown(platform_get_drvdata(pdev));
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_shutdown);

MODULE_DESCRIPTION("Command set of the Vinka VK1620B, VK1Q68D and VK1640");
MODULE_LICENSE("GPL");
