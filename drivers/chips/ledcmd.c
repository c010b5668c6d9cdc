// SPDX-License-Identifier: GPL-2.0-only
/* The command set that the VK1620B, VK1Q68D, VK1640 and their relatives share. */
#include <linux/module.h>
#include <linux/string.h>

#include "../panel/property.h"
#include "ledcmd.h"

#define LEDCMD_MODE		0x00	/* plus the number of grids, less min_grids */
#define LEDCMD_DATA_READ_KEYS	0x42
#define LEDCMD_CONTROL		0x80
#define LEDCMD_CONTROL_ON	0x08	/* plus the pulse width, 0 to 7 */
#define LEDCMD_ADDRESS		0xc0

#define LEDCMD_KEY_HZ		100000	/* leaves DIO 10 us to rise through its pull-up */
#define LEDCMD_EACH_BYTE(bits)	((bits) * 0x0101010101010101ULL)

static int ledcmd_send(struct vinka_ledcmd *ledcmd, u8 command)
{
	return ledcmd->transport->send(ledcmd, &command, 1);
}

/*
 * Sends the mode, which says how many grids to scan, if the chip has more than one.
 * A chip that is in that mode already ignores it, so a refresh does not flicker.
 */
static int ledcmd_setup(struct vinka_display *display, unsigned int level, bool refresh)
{
	const struct vinka_outputs *outputs = &vinka_display_chip(display)->outputs;
	struct vinka_ledcmd *ledcmd = to_vinka_ledcmd(display);

	if (!refresh)
		ledcmd->transport->invalidate(ledcmd);
	ledcmd->write_mode = false;

	if (outputs->min_grids == outputs->max_grids)
		return 0;

	return ledcmd_send(ledcmd, LEDCMD_MODE + vinka_display_grids(display) - outputs->min_grids);
}

/**
 * vinka_ledcmd_set_write_mode() - make the chip take data for its RAM, unless it does already
 * @ledcmd: the chip, whose display is locked
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_set_write_mode(struct vinka_ledcmd *ledcmd)
{
	int ret = ledcmd->write_mode ? 0 : ledcmd_send(ledcmd, VINKA_LEDCMD_DATA_WRITE);

	ledcmd->write_mode = !ret;

	return ret;
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_set_write_mode);

static int ledcmd_write(struct vinka_display *display, const u8 *ram, struct vinka_span span)
{
	struct vinka_ledcmd *ledcmd = to_vinka_ledcmd(display);
	u8 frame[1 + VINKA_RAM_SIZE];

	frame[0] = LEDCMD_ADDRESS + span.first;
	memcpy(frame + 1, ram + span.first, span.count);

	return vinka_ledcmd_set_write_mode(ledcmd) ?:
	       ledcmd->transport->send(ledcmd, frame, 1 + span.count);
}

static int ledcmd_light(struct vinka_display *display, unsigned int level)
{
	return ledcmd_send(to_vinka_ledcmd(display),
			   LEDCMD_CONTROL + (level ? LEDCMD_CONTROL_ON + level - 1 : 0));
}

static void ledcmd_unpowered(struct vinka_display *display)
{
	struct vinka_ledcmd *ledcmd = to_vinka_ledcmd(display);

	if (ledcmd->transport->unpowered)
		ledcmd->transport->unpowered(ledcmd);
}

static const char *ledcmd_diagnose(struct vinka_display *display)
{
	struct vinka_ledcmd *ledcmd = to_vinka_ledcmd(display);

	return ledcmd->chip->diagnose ? ledcmd->chip->diagnose(ledcmd) : NULL;
}

const struct vinka_chip_ops vinka_ledcmd_ops = {
	.setup = ledcmd_setup,
	.write = ledcmd_write,
	.light = ledcmd_light,
	.unpowered = ledcmd_unpowered,
	.diagnose = ledcmd_diagnose,
};
EXPORT_SYMBOL_GPL(vinka_ledcmd_ops);

/**
 * vinka_ledcmd_read_keys() - read the chip's key data, for a scan function to decode
 * @ledcmd: the chip, whose display is locked
 * @read: what to read; the clocks are filled in here
 * @scan: receives the bytes
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_read_keys(struct vinka_ledcmd *ledcmd, struct vinka_read *read,
			   struct vinka_scan *scan)
{
	read->hz = ledcmd->read_hz ?: ledcmd->chip->protocol->max_hz;
	read->slow_hz = ledcmd->read_hz ?: LEDCMD_KEY_HZ;
	scan->count = read->count;
	ledcmd->write_mode = false;

	return ledcmd->transport->read(ledcmd, LEDCMD_DATA_READ_KEYS, read, scan->bytes);
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_read_keys);

/* Where a key lies in the key data, counted from bit 0 of the first byte. */
static unsigned int ledcmd_key_bit(const struct vinka_ledcmd_chip *chip, unsigned int row,
				   unsigned int column)
{
	return column / 2 * BITS_PER_BYTE + chip->key_bits[row][column % 2];
}

/**
 * vinka_ledcmd_scan_bitmap() - the scan function of chips that send one bit for each key
 * @display: the chip's display
 * @scan: the scan
 *
 * The read ends with the last byte that holds a mapped key. Only mapped keys get the slow
 * clock. The others are not sampled, since the fast clock might catch DIO halfway up.
 *
 * The bits that hold no key are 0 from a working chip, and 1 from a missing one. Each sample
 * costs a GPIO expander a transfer, so a quick read checks only the last of them in each byte.
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_scan_bitmap(struct vinka_display *display, struct vinka_scan *scan)
{
	struct vinka_ledcmd *ledcmd = to_vinka_ledcmd(display);
	const struct vinka_ledcmd_chip *chip = ledcmd->chip;
	unsigned int rows = chip->facts.key_rows;
	unsigned long mapped = scan->mapped;
	struct vinka_read read = { };
	u8 spare_bits = U8_MAX;
	unsigned int key;
	u64 data = 0;
	int ret;

	for (unsigned int row = 0; row < rows; row++)
		spare_bits &= ~(BIT(chip->key_bits[row][0]) | BIT(chip->key_bits[row][1]));
	for_each_set_bit(key, &mapped, VINKA_MAX_KEYS)
		read.slow |= BIT_ULL(ledcmd_key_bit(chip, key % rows, key / rows));
	read.count = DIV_ROUND_UP(fls64(read.slow), BITS_PER_BYTE);
	read.ignored = ~(read.slow | LEDCMD_EACH_BYTE(scan->quick ? BIT(7) : spare_bits));

	ret = vinka_ledcmd_read_keys(ledcmd, &read, scan);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < read.count; i++)
		data |= (u64)scan->bytes[i] << i * BITS_PER_BYTE;
	scan->invalid = data & LEDCMD_EACH_BYTE(spare_bits);
	for_each_set_bit(key, &mapped, VINKA_MAX_KEYS)
		if (data & BIT_ULL(ledcmd_key_bit(chip, key % rows, key / rows)))
			scan->down |= BIT(key);

	return 0;
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_scan_bitmap);

/**
 * vinka_ledcmd_init() - read the properties that do not depend on the transport
 * @ledcmd: the zeroed chip
 * @dev: its device
 * @chip: its facts
 * @transport: how commands will reach it
 *
 * Return: 0 or a negative errno. A wrong property has been logged.
 */
int vinka_ledcmd_init(struct vinka_ledcmd *ledcmd, struct device *dev,
		      const struct vinka_ledcmd_chip *chip,
		      const struct vinka_ledcmd_transport *transport)
{
	int ret;

	ledcmd->chip = chip;
	ledcmd->transport = transport;

	ret = vinka_display_init(&ledcmd->display, dev, &chip->facts);
	if (ret || !chip->scan)
		return ret;

	return vinka_property_u32(dev, dev_fwnode(dev), "vinka,read-frequency-hz", VINKA_MIN_HZ,
				  chip->protocol->max_hz, &ledcmd->read_hz);
}

/**
 * vinka_ledcmd_register() - light the display, and offer it and its keys to user space
 * @ledcmd: a chip from vinka_ledcmd_init(), whose transport is ready
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_register(struct vinka_ledcmd *ledcmd)
{
	struct vinka_keys *keys = vinka_keys_create(&ledcmd->display, ledcmd->chip->scan);

	if (IS_ERR(keys))
		return PTR_ERR(keys);

	return vinka_display_register(&ledcmd->display) ?: vinka_keys_register(keys);
}

MODULE_DESCRIPTION("Command set of the Vinka VK1620B, VK1Q68D, VK1640 and their relatives");
MODULE_LICENSE("GPL");
