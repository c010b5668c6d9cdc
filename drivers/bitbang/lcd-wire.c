// SPDX-License-Identifier: GPL-2.0-only
/* /CS, /WR, /RD and DATA of the LCD controllers: frames of bits (VK1620 datasheet, section 10). */
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "internal.h"

/* The longer of the times at 3 V in the VK1620's datasheet (section 8.2) and the HT1622's */
#define LCD_WIRE_WR_PHASE_NS	3340U
#define LCD_WIRE_RD_PHASE_NS	6670U
#define LCD_WIRE_CS_SETUP_NS	600U
#define LCD_WIRE_CS_HIGH_NS	4000U	/* a cautious value */

#define LCD_WIRE_ID_COMMAND	0x4
#define LCD_WIRE_ID_WRITE	0x5	/* also read-modify-write */
#define LCD_WIRE_ID_READ	0x6
#define LCD_WIRE_ID_BITS	3
#define LCD_WIRE_ADDRESS_BITS	6
#define LCD_WIRE_NIBBLE_BITS	4

/* IDs, addresses and commands go highest bit first. */
static void lcd_wire_put_field(struct vinka_wire *wire, unsigned int value, unsigned int bits)
{
	while (bits--)
		vinka_wire_put_bit(wire, value & BIT(bits));
}

static void lcd_wire_start(struct vinka_wire *wire, unsigned int id)
{
	vinka_wire_begin(wire);
	vinka_wire_select(wire, LCD_WIRE_CS_SETUP_NS);
	lcd_wire_put_field(wire, id, LCD_WIRE_ID_BITS);
}

/* The last bit's high phase has covered the hold time of /CS. */
static int lcd_wire_stop(struct vinka_wire *wire)
{
	vinka_wire_deselect(wire, LCD_WIRE_CS_HIGH_NS);

	return vinka_wire_end(wire);
}

static void lcd_wire_put_nibble(struct vinka_wire *wire, u8 nibble)
{
	for (int i = 0; i < LCD_WIRE_NIBBLE_BITS; i++)
		vinka_wire_put_bit(wire, nibble & BIT(i));
}

static u8 lcd_wire_get_nibble(struct vinka_wire *wire)
{
	u32 phase_ns = max(LCD_WIRE_RD_PHASE_NS, wire->phase_ns);
	u8 nibble = 0;

	vinka_gpio_release(wire, wire->data);
	for (int i = 0; i < LCD_WIRE_NIBBLE_BITS; i++) {
		vinka_gpio_set(wire, &wire->rd, 0);
		vinka_wait(wire, phase_ns);
		vinka_gpio_set(wire, &wire->rd, 1);
		vinka_wait(wire, phase_ns);
		nibble |= vinka_gpio_get(wire, wire->data) << i;
	}

	return nibble;
}

/* A pulse of /CS with no clock resets the chip's serial interface. */
static void lcd_wire_resync(struct vinka_wire *wire)
{
	vinka_wire_deselect(wire, LCD_WIRE_CS_HIGH_NS);
	vinka_gpio_set(wire, wire->clk, 1);
	if (wire->rd.desc)
		vinka_gpio_set(wire, &wire->rd, 1);
	vinka_wait(wire, wire->phase_ns);

	vinka_gpio_set(wire, wire->select, 1);
	vinka_wait(wire, wire->phase_ns);
	vinka_wire_deselect(wire, LCD_WIRE_CS_HIGH_NS);
}

/**
 * vinka_lcd_wire_command() - send commands, all in one frame
 * @wire: a wire of vinka_lcd_wire
 * @commands: the commands, without their spare ninth bits
 * @count: their number
 *
 * Return: 0 or a negative errno.
 */
int vinka_lcd_wire_command(struct vinka_wire *wire, const u8 *commands, size_t count)
{
	lcd_wire_start(wire, LCD_WIRE_ID_COMMAND);
	while (count--)
		lcd_wire_put_field(wire, *commands++ << 1, BITS_PER_BYTE + 1);

	return lcd_wire_stop(wire);
}
EXPORT_SYMBOL_GPL(vinka_lcd_wire_command);

/**
 * vinka_lcd_wire_transfer() - read, write, or read and then write a run of nibbles
 * @wire: a wire of vinka_lcd_wire
 * @first: the first address
 * @count: the number of addresses
 * @in: receives what the chip held, or NULL; needs /RD
 * @out: what to write, or NULL
 *
 * Both buffers are images of the RAM from address 0, with the even address in
 * the low nibble of each byte.
 *
 * Return: 0 or a negative errno.
 */
int vinka_lcd_wire_transfer(struct vinka_wire *wire, unsigned int first, unsigned int count,
			    u8 *in, const u8 *out)
{
	lcd_wire_start(wire, out ? LCD_WIRE_ID_WRITE : LCD_WIRE_ID_READ);
	lcd_wire_put_field(wire, first, LCD_WIRE_ADDRESS_BITS);

	for (unsigned int address = first; address < first + count; address++) {
		unsigned int shift = address % 2 * LCD_WIRE_NIBBLE_BITS;

		if (in) {
			in[address / 2] &= ~(0xf << shift);
			in[address / 2] |= lcd_wire_get_nibble(wire) << shift;
		}
		if (out)
			lcd_wire_put_nibble(wire, out[address / 2] >> shift);
	}

	return lcd_wire_stop(wire);
}
EXPORT_SYMBOL_GPL(vinka_lcd_wire_transfer);

const struct vinka_protocol vinka_lcd_wire = {
	.select = "cs",
	.has_rd = true,
	.default_hz = 150000,
	.max_hz = 150000,
	.min_phase_ns = LCD_WIRE_WR_PHASE_NS,
	.resync = lcd_wire_resync,
};
EXPORT_SYMBOL_GPL(vinka_lcd_wire);
