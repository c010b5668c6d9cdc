// SPDX-License-Identifier: GPL-2.0-only
/* The frames and RAM of the LCD chips. */

#include <linux/bitrev.h>
#include <linux/seq_buf.h>

#include "model.h"

#define SEGMENTS		32
#define NIBBLE_BITS		4

#define ID_COMMAND		0x4
#define ID_WRITE		0x5
#define ID_READ			0x6

static const unsigned int field_bits[] = {
	[VSIM_LCD_ID] = 3,
	[VSIM_LCD_COMMAND] = 9,
	[VSIM_LCD_ADDRESS] = 6,
	[VSIM_LCD_NIBBLE] = NIBBLE_BITS,
};

static unsigned int addresses(const struct vsim_model *m)
{
	return m->chip->ram_size * 2;
}

static u8 nibble_at(const struct vsim_model *m, unsigned int address)
{
	if (address >= addresses(m))
		return 0xf;

	return m->ram[address / 2] >> (address % 2 * NIBBLE_BITS) & 0xf;
}

static bool check_address(struct vsim_model *m)
{
	if (m->lcd.address < addresses(m))
		return true;

	vsim_violate(m, VSIM_ADDRESS_OVERRUN, "address %u", m->lcd.address);

	return false;
}

static void take_id(struct vsim_model *m, unsigned int id)
{
	struct vsim_frame *frame = &m->record.frame;

	switch (id) {
	case ID_COMMAND:
		frame->kind = VSIM_FRAME_CMD;
		m->lcd.field = VSIM_LCD_COMMAND;
		break;
	case ID_WRITE:
	case ID_READ:
		frame->kind = id == ID_READ ? VSIM_FRAME_READ : VSIM_FRAME_WRITE;
		m->lcd.field = VSIM_LCD_ADDRESS;
		break;
	default:
		vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "frame ID %u", id);
		m->lcd.field = VSIM_LCD_IGNORED;
	}
}

static void write_nibble(struct vsim_model *m, u8 nibble)
{
	unsigned int address = m->lcd.address;
	unsigned int shift = address % 2 * NIBBLE_BITS;

	vsim_frame_add(m, nibble);
	m->lcd.read_bits = 0;
	if (!check_address(m))
		return;

	m->ram[address / 2] = (m->ram[address / 2] & ~(0xf << shift)) | nibble << shift;
	vsim_model_wrote_cell(m, address);
	m->lcd.address++;
}

static void take_field(struct vsim_model *m, unsigned int value)
{
	struct vsim_lcd *lcd = &m->lcd;

	switch (lcd->field) {
	case VSIM_LCD_ID:
		take_id(m, value);
		break;
	case VSIM_LCD_COMMAND:
		/* The ninth bit is spare. */
		vsim_frame_add(m, value >> 1);
		vsim_lcd_command(m, value >> 1);
		break;
	case VSIM_LCD_ADDRESS:
		vsim_frame_add(m, value);
		lcd->address = value;
		lcd->field = VSIM_LCD_NIBBLE;
		check_address(m);
		break;
	default:
		/* D0 came first. */
		write_nibble(m, bitrev8(value) >> NIBBLE_BITS);
	}
}

static bool may_read(const struct vsim_lcd *lcd)
{
	return lcd->field == VSIM_LCD_NIBBLE && !lcd->bits && lcd->read_bits < NIBBLE_BITS;
}

static bool may_write(const struct vsim_model *m)
{
	if (m->lcd.field != VSIM_LCD_NIBBLE)
		return true;

	return m->record.frame.kind != VSIM_FRAME_READ && m->lcd.read_bits % NIBBLE_BITS == 0;
}

static void write_clock(struct vsim_model *m)
{
	struct vsim_lcd *lcd = &m->lcd;
	unsigned int value;

	if (!may_write(m)) {
		vsim_violate(m, VSIM_WRONG_CLOCK, "/WR where /RD was due");
		return;
	}

	value = lcd->shift << 1 | m->pins.level[VSIM_DATA];
	lcd->shift = value;
	if (++lcd->bits < field_bits[lcd->field])
		return;

	lcd->bits = 0;
	lcd->shift = 0;
	take_field(m, value);
}

static void read_clock(struct vsim_model *m)
{
	struct vsim_frame *frame = &m->record.frame;
	struct vsim_lcd *lcd = &m->lcd;

	if (!may_read(lcd)) {
		vsim_violate(m, VSIM_WRONG_CLOCK, "/RD where /WR was due");
		return;
	}

	if (frame->kind == VSIM_FRAME_WRITE)
		frame->kind = VSIM_FRAME_RMW;
	if (++lcd->read_bits < NIBBLE_BITS)
		return;

	/* D3 stays on DATA to be sampled, but from here the host may take the line back. */
	m->pins.talking = false;
	vsim_frame_add(m, nibble_at(m, lcd->address));
	if (check_address(m))
		m->record.count[VSIM_RAM_READS]++;
	if (frame->kind == VSIM_FRAME_READ) {
		lcd->read_bits = 0;
		lcd->address++;
	}
}

static void vk1620_begin(struct vsim_model *m)
{
	struct vsim_lcd *lcd = &m->lcd;

	lcd->field = VSIM_LCD_ID;
	lcd->bits = 0;
	lcd->shift = 0;
	lcd->read_bits = 0;
}

static void vk1620_fall(struct vsim_model *m, enum vsim_pin clock)
{
	if (clock == VSIM_RD && may_read(&m->lcd))
		vsim_pins_talk(m, nibble_at(m, m->lcd.address) & BIT(m->lcd.read_bits));
	else
		vsim_pins_release(m);
}

static void vk1620_rise(struct vsim_model *m, enum vsim_pin clock)
{
	if (m->lcd.field == VSIM_LCD_IGNORED)
		return;

	if (clock == VSIM_RD)
		read_clock(m);
	else
		write_clock(m);
}

static void vk1620_end(struct vsim_model *m)
{
	struct vsim_lcd *lcd = &m->lcd;
	u32 clocks = m->record.frame.clocks;

	if (!m->pins.stalled &&
	    (lcd->bits || lcd->read_bits % NIBBLE_BITS || lcd->field == VSIM_LCD_ADDRESS))
		vsim_violate(m, VSIM_PARTIAL_FRAME, "%u bits", clocks);

	m->record.count[VSIM_BYTES] += clocks / 8;
	vsim_lcd_frame_done(m);
}

static struct vsim_parts vk1620_look(const struct vsim_model *m, struct vsim_picture *picture)
{
	unsigned int nibbles = addresses(m) / SEGMENTS;
	unsigned int com, seg;

	picture->level = m->lcd.running && m->lcd.glass;
	picture->grids = m->lcd.commons;
	for (com = 0; com < m->lcd.commons; com++)
		for (seg = 0; seg < SEGMENTS; seg++)
			if (nibble_at(m, seg * nibbles + com / 4) & BIT(com % 4))
				picture->lit[com] |= BIT(seg);

	/* The datasheet warns that the power-on reset may fail, so no default counts. */
	return m->chip->parts;
}

static void vk1620_state(const struct vsim_model *m, struct seq_buf *out)
{
	const struct vsim_lcd *lcd = &m->lcd;

	seq_buf_printf(out, "oscillator %d\nlcd %d\nbias %u\ntone_hz %u\n", lcd->oscillator,
		       lcd->glass, lcd->bias, vsim_lcd_tone_hz(lcd));
	seq_buf_printf(out, "source %u\nrunning %d\n", lcd->source, lcd->running);
	seq_buf_printf(out, "timebase_hz %u\nwatchdog_ms %u\nirq %d\ntest_mode %d\n",
		       vsim_lcd_timebase_hz(lcd), vsim_lcd_watchdog_ms(lcd), !lcd->timer.low,
		       lcd->test_mode);
}

static const struct vsim_serial vk1620_serial = {
	.phase = { [VSIM_CLK] = 3340, [VSIM_RD] = 6670 },
	.data_setup = 120,
	.data_hold = 120,
	.frame_setup = 100,
	.frame_hold = 100,
	.frame_gap = 4000,
	.begin = vk1620_begin,
	.fall = vk1620_fall,
	.rise = vk1620_rise,
	.end = vk1620_end,
};

/* Page 6 of the HT1622's datasheet at 3 V, with the typical figure where that is the longer */
static const struct vsim_serial vk1622_serial = {
	.phase = { [VSIM_CLK] = 3340, [VSIM_RD] = 6670 },
	.longest_phase = 125000,
	.data_setup = 120,
	.data_hold = 600,
	.frame_setup = 600,
	.frame_hold = 800,
	.frame_gap = 600,
	.begin = vk1620_begin,
	.fall = vk1620_fall,
	.rise = vk1620_rise,
	.end = vk1620_end,
};

#define LCD_CHIP									\
	.pins = BIT(VSIM_CLK) | BIT(VSIM_RD) | BIT(VSIM_DATA) | BIT(VSIM_SELECT),	\
	.reset = vsim_lcd_reset,							\
	.look = vk1620_look,								\
	.advance = vsim_lcd_advance,							\
	.state = vk1620_state

const struct vsim_chip vsim_vk1620 = {
	.name = "vk1620",
	.ram_size = 16,
	.grids = 4,
	.parts = { VSIM_CELLS(32), VSIM_LCD_SETTINGS & ~VSIM_LCD_SOURCE },
	.serial = &vk1620_serial,
	.lcd = VSIM_VK1620,
	LCD_CHIP,
};

const struct vsim_chip vsim_vk1621 = {
	.name = "vk1621",
	.ram_size = 16,
	.grids = 4,
	.parts = { VSIM_CELLS(32), VSIM_LCD_SETTINGS },
	.serial = &vk1620_serial,
	.lcd = VSIM_VK1621,
	LCD_CHIP,
};

const struct vsim_chip vsim_vk1622 = {
	.name = "vk1622",
	.ram_size = 32,
	.grids = 8,
	.parts = { VSIM_CELLS(64), VSIM_LCD_SETTINGS & ~VSIM_LCD_BIAS },
	.serial = &vk1622_serial,
	.lcd = VSIM_VK1622,
	LCD_CHIP,
};
