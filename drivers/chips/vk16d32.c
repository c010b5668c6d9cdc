// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK16D32: up to 12 grids of 8 constant-current segments, on I2C. It is write-only. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/string.h>

#include "../compat.h"
#include "../display/display.h"
#include "../property.h"

#define VK16D32_ADDRESS_LOW	0x42
#define VK16D32_ADDRESS_HIGH	0x43
#define VK16D32_GRIDS		12

#define VK16D32_REG_RAM		0x00
#define VK16D32_REG_CURRENT	0x10	/* 0 to 7; the highest after a reset */
#define VK16D32_REG_SCAN	0x11	/* the number of grids, less one */
#define VK16D32_REG_STATE	0x12
#define VK16D32_STATE_SHUTDOWN	0x00
#define VK16D32_STATE_DARK	0x01
#define VK16D32_STATE_LIT	0x03

/**
 * struct vk16d32 - the chip
 * @display: its display
 * @client: its address on the bus
 * @buffer: a register and its data; safe for DMA, so that no adapter allocates a copy
 * @start_level: if not 0, the next write is to start the chip, and to light it at this level
 */
struct vk16d32 {
	struct vinka_display display;
	struct i2c_client *client;
	u8 *buffer;
	u8 start_level;
};

static struct vk16d32 *to_vk16d32(struct vinka_display *display)
{
	return container_of(display, struct vk16d32, display);
}

/*
 * A set-up turns the panel off for a few messages. The bus stays locked across them, or another
 * client's long transfer could come in between and make the panel blink. They cannot be one
 * i2c_transfer(), because the datasheet shows no repeated START.
 */
static void vk16d32_lock_bus(struct vk16d32 *chip)
{
	i2c_lock_bus(chip->client->adapter, I2C_LOCK_SEGMENT);
}

static void vk16d32_unlock_bus(struct vk16d32 *chip)
{
	i2c_unlock_bus(chip->client->adapter, I2C_LOCK_SEGMENT);
}

/* Writes @count registers from @reg on. The caller has locked the bus. */
static int vk16d32_send(struct vk16d32 *chip, u8 reg, const u8 *data, size_t count)
{
	struct i2c_msg message = {
		.addr = chip->client->addr,
		.flags = I2C_M_DMA_SAFE,
		.len = 1 + count,
		.buf = chip->buffer,
	};
	int ret;

	chip->buffer[0] = reg;
	memcpy(chip->buffer + 1, data, count);

	ret = __i2c_transfer(chip->client->adapter, &message, 1);
	if (ret < 0)
		return ret;

	return ret == 1 ? 0 : -EIO;
}

static int vk16d32_set(struct vk16d32 *chip, u8 reg, u8 value)
{
	return vk16d32_send(chip, reg, &value, 1);
}

static int vk16d32_set_scan(struct vk16d32 *chip)
{
	return vk16d32_set(chip, VK16D32_REG_SCAN, vinka_display_grids(&chip->display) - 1);
}

/*
 * A refresh cannot know whether the chip was reset to its highest current. So it turns the panel
 * off just long enough to set the level, and sends the rest with the panel lit. Any other set-up
 * must also write the RAM with the panel off, so vk16d32_write() does all of it under one lock.
 */
static int vk16d32_setup(struct vinka_display *display, unsigned int level, bool refresh)
{
	struct vk16d32 *chip = to_vk16d32(display);
	int ret;

	chip->start_level = refresh ? 0 : level;
	if (!refresh)
		return 0;

	vk16d32_lock_bus(chip);
	ret = vk16d32_set(chip, VK16D32_REG_STATE, VK16D32_STATE_DARK) ?:
	      vk16d32_set(chip, VK16D32_REG_CURRENT, level - 1) ?:
	      vk16d32_set(chip, VK16D32_REG_STATE, VK16D32_STATE_LIT) ?:
	      vk16d32_set_scan(chip);
	vk16d32_unlock_bus(chip);

	return ret;
}

static int vk16d32_start(struct vk16d32 *chip, const u8 *ram)
{
	return vk16d32_set(chip, VK16D32_REG_STATE, VK16D32_STATE_DARK) ?:
	       vk16d32_send(chip, VK16D32_REG_RAM, ram, VK16D32_GRIDS) ?:
	       vk16d32_set(chip, VK16D32_REG_CURRENT, chip->start_level - 1) ?:
	       vk16d32_set_scan(chip) ?:
	       vk16d32_set(chip, VK16D32_REG_STATE, VK16D32_STATE_LIT);
}

static int vk16d32_write(struct vinka_display *display, const u8 *ram, struct vinka_span span)
{
	struct vk16d32 *chip = to_vk16d32(display);
	int ret;

	vk16d32_lock_bus(chip);
	if (chip->start_level)
		ret = vk16d32_start(chip, ram);
	else
		ret = vk16d32_send(chip, VK16D32_REG_RAM + span.first, ram + span.first,
				   span.count);
	vk16d32_unlock_bus(chip);

	return ret;
}

/*
 * Sets the level, unless vk16d32_start() has just done so. A refresh thus sends the level twice,
 * which covers a chip that was reset in the middle of it.
 */
static int vk16d32_light(struct vinka_display *display, unsigned int level)
{
	struct vk16d32 *chip = to_vk16d32(display);
	int ret = 0;

	vk16d32_lock_bus(chip);
	if (!level)
		ret = vk16d32_set(chip, VK16D32_REG_STATE, VK16D32_STATE_SHUTDOWN);
	else if (!chip->start_level)
		ret = vk16d32_set(chip, VK16D32_REG_CURRENT, level - 1);
	vk16d32_unlock_bus(chip);
	chip->start_level = 0;

	return ret;
}

static const struct vinka_chip_ops vk16d32_ops = {
	.setup = vk16d32_setup,
	.write = vk16d32_write,
	.light = vk16d32_light,
};

static const struct vinka_chip vk16d32_chip = {
	.name = "vk16d32",
	.ops = &vk16d32_ops,
	.outputs = {
		.segments = GENMASK(7, 0),
		.min_grids = 1,
		.max_grids = VK16D32_GRIDS,
		.grid_stride = 8,
		.segment_stride = 1,
		.ram_size = VK16D32_GRIDS,
	},
	.address_bits = 8,
	.address_clocks = 9,	/* with the ACK */
	.frame_clocks = 20,	/* START, address, register, STOP */
	.max_level = 8,
	.levels_per_grid = 2,	/* at most 17.5 mA on average, which common LEDs bear */
	.off_is_reset = true,
};

static int vk16d32_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct vk16d32 *chip;

	if (client->addr != VK16D32_ADDRESS_LOW && client->addr != VK16D32_ADDRESS_HIGH)
		return vinka_refuse(dev, dev_fwnode(dev), "reg is %#x; it must be %#x or %#x",
				    client->addr, VK16D32_ADDRESS_LOW, VK16D32_ADDRESS_HIGH);
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot do plain I2C\n");

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->client = client;
	chip->buffer = devm_kmalloc(dev, 1 + VK16D32_GRIDS, GFP_KERNEL);
	if (!chip->buffer)
		return -ENOMEM;

	return vinka_display_init(&chip->display, dev, &vk16d32_chip) ?:
	       vinka_display_register(&chip->display);
}

static void vk16d32_shutdown(struct i2c_client *client)
{
	vinka_display_shutdown(i2c_get_clientdata(client));
}

static const struct of_device_id vk16d32_of_match[] = {
	{ .compatible = "vinka,vk16d32" },
	{ }
};
MODULE_DEVICE_TABLE(of, vk16d32_of_match);

static const struct i2c_device_id vk16d32_ids[] = {
	{ .name = "vk16d32" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, vk16d32_ids);

static struct i2c_driver vk16d32_driver = {
	.driver = {
		.name = "vk16d32",
		.of_match_table = vk16d32_of_match,
		.pm = pm_sleep_ptr(&vinka_display_pm_ops),
	},
	.vinka_i2c_probe = vk16d32_probe,
	.shutdown = vk16d32_shutdown,
	.id_table = vk16d32_ids,
};
module_i2c_driver(vk16d32_driver);

MODULE_DESCRIPTION("Vinka VK16D32 LED controller");
MODULE_LICENSE("GPL");
