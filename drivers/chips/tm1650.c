// SPDX-License-Identifier: GPL-2.0-only
/*
 * Titan TM1650, and Fuda Hisi FD6551 and FD655: LED controllers with I2C's framing but no address.
 *
 * Every frame is a command and one byte of data. The command sits where I2C has the address, so
 * each register looks like a device of its own that takes SMBus "send byte" or "receive byte".
 */
#include <linux/bitfield.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../compat.h"
#include "../display/display.h"
#include "../property.h"
#include "keys.h"

/* The commands 0x48 (control), 0x4f (read keys) and 0x6e (last grid), as 7-bit I2C addresses */
#define TM1650_REG_CONTROL	0x24
#define TM1650_REG_KEY		0x27
#define TM1650_REG_LAST_GRID	0x37

#define TM1650_MAX_GRIDS	5
#define TM1650_MAX_LEVEL	8

/* The key code (TM1650 datasheet, pages 6 to 8) */
#define TM1650_KEY_ZERO		BIT(7)
#define TM1650_KEY_PRESSED	BIT(6)
#define TM1650_KEY_COLUMN	GENMASK(5, 3)
#define TM1650_KEY_ONE		BIT(2)
#define TM1650_KEY_ROW		GENMASK(1, 0)
#define TM1650_COLUMNS_0_AND_1	7

/**
 * struct tm1650_variant - the facts of one chip of the family
 * @chip: those that the display core needs
 * @controls: the control byte for each level, where level 0 is off. They must not be mixed up:
 *	a TM1650's 0x71 turns off an FD655's current limit.
 * @on_before_ram: it loads its RAM only while the display is on
 * @ack_optional: some boards may never see its ACK
 */
struct tm1650_variant {
	struct vinka_chip chip;
	u8 controls[TM1650_MAX_LEVEL + 1];
	bool on_before_ram;
	bool ack_optional;
};

/**
 * struct tm1650 - the chip. vinka_display_lock() guards the fields that change.
 * @display: its display
 * @variant: its facts
 * @adapter: its bus
 * @flags: the I2C_CLIENT_ flags of every transfer
 * @keys: its keys, or NULL if none are mapped
 * @ram: the picture that the display core last wrote
 * @on: the chip was last told to be on
 */
struct tm1650 {
	struct vinka_display display;
	const struct tm1650_variant *variant;
	struct i2c_adapter *adapter;
	unsigned short flags;
	struct vinka_keys *keys;
	u8 ram[TM1650_MAX_GRIDS];
	bool on;
};

static struct tm1650 *to_tm1650(struct vinka_display *display)
{
	return container_of(display, struct tm1650, display);
}

static unsigned int tm1650_grids(const struct tm1650 *chip)
{
	return chip->variant->chip.outputs.max_grids;
}

static u8 tm1650_grid_reg(const struct tm1650 *chip, unsigned int grid)
{
	return TM1650_REG_LAST_GRID + 1 - tm1650_grids(chip) + grid;
}

/* Adapters have two codes for a missing ACK, and the display core takes -ENOLINK for that. */
static int tm1650_transfer(struct tm1650 *chip, u8 reg, char direction, u8 value,
			   union i2c_smbus_data *answer)
{
	int ret = i2c_smbus_xfer(chip->adapter, reg, chip->flags, direction, value, I2C_SMBUS_BYTE,
				 answer);

	return ret == -ENXIO || ret == -EREMOTEIO ? -ENOLINK : ret;
}

static int tm1650_send(struct tm1650 *chip, u8 reg, u8 value)
{
	return tm1650_transfer(chip, reg, I2C_SMBUS_WRITE, value, NULL);
}

static int tm1650_send_level(struct tm1650 *chip, unsigned int level)
{
	chip->on = level;

	return tm1650_send(chip, TM1650_REG_CONTROL, chip->variant->controls[level]);
}

static int tm1650_send_grids(struct tm1650 *chip, unsigned int first, unsigned int count)
{
	int ret = 0;

	for (unsigned int grid = first; !ret && grid < first + count; grid++)
		ret = tm1650_send(chip, tm1650_grid_reg(chip, grid), chip->ram[grid]);

	return ret;
}

/*
 * The FD6551's datasheet promises an ACK, but the drivers that run on real boxes with this chip
 * ignore it. So if none comes at probe, carry on without, where the adapter allows that.
 */
static int tm1650_detect(struct vinka_display *display, bool quiet)
{
	struct tm1650 *chip = to_tm1650(display);

	/* With @quiet the chip may still be starting, so a missing ACK proves nothing yet. */
	if (quiet || !chip->variant->ack_optional ||
	    !i2c_check_functionality(chip->adapter, I2C_FUNC_PROTOCOL_MANGLING) ||
	    tm1650_send_grids(chip, 0, 1) != -ENOLINK)
		return 0;

	dev_warn(vinka_display_dev(display),
		 "the chip sends no ACK; going on without. If it stays dark, check its power and its wiring\n");
	chip->flags |= I2C_CLIENT_SCCB;	/* the SMBus calls' name for I2C_M_IGNORE_NAK */

	return 0;
}

static int tm1650_setup(struct vinka_display *display, unsigned int level, bool refresh)
{
	struct tm1650 *chip = to_tm1650(display);

	if (!refresh)
		chip->on = false;

	/* An FD655 that was reset is off, and would ignore the RAM of this refresh. */
	if (chip->variant->on_before_ram && chip->on && level)
		return tm1650_send_level(chip, level);

	return 0;
}

static int tm1650_write(struct vinka_display *display, const u8 *ram, struct vinka_span span)
{
	struct tm1650 *chip = to_tm1650(display);

	memcpy(chip->ram + span.first, ram + span.first, span.count);

	return tm1650_send_grids(chip, span.first, span.count);
}

/*
 * The RAM is sent again whenever the chip is switched on. An FD655 takes none before, and the
 * TM1650's datasheet (page 11) asks for a new set-up after the display has been off.
 */
static int tm1650_light(struct vinka_display *display, unsigned int level)
{
	struct tm1650 *chip = to_tm1650(display);
	bool was_on = chip->on;
	int ret;

	ret = tm1650_send_level(chip, level);
	if (ret || !level || was_on)
		return ret;

	return tm1650_send_grids(chip, 0, tm1650_grids(chip));
}

static const char *tm1650_diagnose(struct vinka_display *display)
{
	return "no answer from the chip; check its power and its wiring";
}

static const struct vinka_chip_ops tm1650_ops = {
	.detect = tm1650_detect,
	.setup = tm1650_setup,
	.write = tm1650_write,
	.light = tm1650_light,
	.diagnose = tm1650_diagnose,
};

/*
 * The chip reports one key, or columns 0 and 1 of one row together. After a release it may
 * go on sending that key's code, but without TM1650_KEY_PRESSED.
 */
static int tm1650_scan(struct vinka_display *display, struct vinka_scan *scan)
{
	struct tm1650 *chip = to_tm1650(display);
	const struct vinka_chip *facts = &chip->variant->chip;
	union i2c_smbus_data code;
	unsigned int row, column;
	int ret;

	ret = tm1650_transfer(chip, TM1650_REG_KEY, I2C_SMBUS_READ, 0, &code);
	if (ret)
		return ret;

	scan->bytes[scan->count++] = code.byte;
	if (code.byte < TM1650_KEY_PRESSED)
		return 0;

	scan->invalid = code.byte & TM1650_KEY_ZERO || !(code.byte & TM1650_KEY_ONE);
	row = FIELD_GET(TM1650_KEY_ROW, code.byte);
	column = FIELD_GET(TM1650_KEY_COLUMN, code.byte);
	if (column == TM1650_COLUMNS_0_AND_1)
		scan->down = vinka_key(facts, row, 0) | vinka_key(facts, row, 1);
	else
		scan->down = vinka_key(facts, row, column);

	return 0;
}

/* Each grid takes a frame of its own, so it never pays to send one that has not changed. */
#define TM1650_FACTS			\
	.ops = &tm1650_ops,		\
	.outputs.grid_stride = 8,	\
	.outputs.segment_stride = 1,	\
	.address_bits = 8,		\
	.address_clocks = 18,		\
	.start_ms = 60

#define TM1650_5_GRIDS_OF_7			\
	.outputs.segments = GENMASK(6, 0),	\
	.outputs.min_grids = 5,			\
	.outputs.max_grids = 5,			\
	.outputs.ram_size = 5

static const struct tm1650_variant tm1650_variant = {
	.chip = {
		.name = "tm1650",
		TM1650_FACTS,
		.outputs.segments = GENMASK(7, 0),
		.outputs.min_grids = 4,
		.outputs.max_grids = 4,
		.outputs.ram_size = 4,
		.max_level = 8,
		.key_rows = 4,
		.key_columns = 7,
		.keys_need_light = true,
	},
	.controls = { 0x00, 0x11, 0x21, 0x31, 0x41, 0x51, 0x61, 0x71, 0x01 },
};

static const struct tm1650_variant fd6551_variant = {
	.chip = {
		.name = "fd6551",
		TM1650_FACTS,
		TM1650_5_GRIDS_OF_7,
		.max_level = 8,
	},
	.controls = { 0x00, 0x0f, 0x0d, 0x0b, 0x09, 0x07, 0x05, 0x03, 0x01 },
	.ack_optional = true,
};

/* It scans keys too, but no source gives the format of their code. */
static const struct tm1650_variant fd655_variant = {
	.chip = {
		.name = "fd655",
		TM1650_FACTS,
		TM1650_5_GRIDS_OF_7,
		.max_level = 3,
	},
	.controls = { 0x00, 0x21, 0x41, 0x01 },
	.on_before_ram = true,
};

/* Takes one more of the chip's addresses, which keeps other drivers and i2cdetect off it. */
static int tm1650_reserve(struct device *dev, struct tm1650 *chip, u8 reg)
{
	struct i2c_client *dummy = devm_i2c_new_dummy_device(dev, chip->adapter, reg);

	if (dummy == ERR_PTR(-EBUSY))
		return dev_err_probe(dev, -EBUSY,
				     "%pfw: another device has address %#x; this chip needs a bus of its own\n",
				     dev_fwnode(dev), reg);

	return PTR_ERR_OR_ZERO(dummy);
}

static int tm1650_create_keys(struct device *dev, struct tm1650 *chip)
{
	const char *obstacle = NULL;

	/* An output-only bus gives up in the middle of a read, with the chip holding SDA low. */
	if (device_property_present(&chip->adapter->dev, "i2c-gpio,sda-output-only"))
		obstacle = "the bus has i2c-gpio,sda-output-only";
	if (!chip->variant->chip.key_rows)
		obstacle = "only a TM1650's can be read";
	if (obstacle) {
		if (device_property_present(dev, "linux,keymap"))
			dev_warn(dev, "no keys: %s\n", obstacle);
		return 0;
	}

	chip->keys = vinka_keys_create(&chip->display, tm1650_scan);
	if (IS_ERR_OR_NULL(chip->keys))
		return PTR_ERR_OR_ZERO(chip->keys);

	return tm1650_reserve(dev, chip, TM1650_REG_KEY);
}

static const struct i2c_device_id tm1650_ids[] = {
	{ .name = "tm1650", .driver_data = (kernel_ulong_t)&tm1650_variant },
	{ .name = "fd650", .driver_data = (kernel_ulong_t)&tm1650_variant },
	{ .name = "aip650", .driver_data = (kernel_ulong_t)&tm1650_variant },
	{ .name = "fd6551", .driver_data = (kernel_ulong_t)&fd6551_variant },
	{ .name = "fd655", .driver_data = (kernel_ulong_t)&fd655_variant },
	{ }
};
MODULE_DEVICE_TABLE(i2c, tm1650_ids);

static int tm1650_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct tm1650 *chip;
	int ret;

	if (client->addr != TM1650_REG_CONTROL)
		return vinka_refuse(dev, dev_fwnode(dev), "reg is %#x; it must be %#x",
				    client->addr, TM1650_REG_CONTROL);
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot send single bytes\n");

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->adapter = client->adapter;
	chip->variant = vinka_i2c_get_match_data(client, tm1650_ids);
	if (!chip->variant)
		return -ENODEV;

	ret = vinka_display_init(&chip->display, dev, &chip->variant->chip) ?:
	      tm1650_create_keys(dev, chip);
	for (unsigned int grid = 0; !ret && grid < tm1650_grids(chip); grid++)
		ret = tm1650_reserve(dev, chip, tm1650_grid_reg(chip, grid));

	return ret ?: vinka_display_register(&chip->display) ?: vinka_keys_register(chip->keys);
}

static void tm1650_shutdown(struct i2c_client *client)
{
	vinka_display_shutdown(i2c_get_clientdata(client));
}

static const struct of_device_id tm1650_of_match[] = {
	{ .compatible = "titanmec,tm1650", .data = &tm1650_variant },
	{ .compatible = "fdhisi,fd650", .data = &tm1650_variant },
	{ .compatible = "wxicore,aip650", .data = &tm1650_variant },
	{ .compatible = "fdhisi,fd6551", .data = &fd6551_variant },
	{ .compatible = "fdhisi,fd655", .data = &fd655_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, tm1650_of_match);

static struct i2c_driver tm1650_driver = {
	.driver = {
		.name = "tm1650",
		.of_match_table = tm1650_of_match,
		.pm = pm_sleep_ptr(&vinka_display_pm_ops),
	},
	.vinka_i2c_probe = tm1650_probe,
	.shutdown = tm1650_shutdown,
	.id_table = tm1650_ids,
};
module_i2c_driver(tm1650_driver);

/* Where the TM16xx driver is installed, it loads first and so keeps the displays that it knows. */
MODULE_SOFTDEP("pre: tm16xx tm16xx_i2c");
MODULE_DESCRIPTION("TM1650, FD6551 and FD655 LED controllers");
MODULE_LICENSE("GPL");
