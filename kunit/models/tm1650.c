// SPDX-License-Identifier: GPL-2.0-only
/*
 * The TM1650, FD6551 and FD655, whose commands stand where I2C has the address. The datasheets are
 * Titan's V2.2, ChipYuan's A3 and Fuda Hisi's A4. The last has no table of commands, so the
 * FD655's control byte is the one that existing software sends.
 */

#include <linux/bitfield.h>
#include <linux/seq_buf.h>
#include <linux/time64.h>

#include "model.h"

#define COMMAND_CONTROL		0x48
#define COMMAND_KEYS		0x49
#define COMMAND_KEYS_SPARE	GENMASK(2, 1)
#define COMMAND_LAST_GRID	0x6e

#define SETTING_CONTROL		BIT(0)

#define CONTROL_ON		BIT(0)
#define TM1650_STANDBY		BIT(2)
#define TM1650_SEVEN_SEGMENTS	BIT(3)
#define TM1650_LEVEL		GENMASK(6, 4)
#define FD6551_DIMMING		GENMASK(3, 1)
#define FD655_KEY_SCAN		BIT(1)
#define FD655_DUTY		GENMASK(6, 5)
#define FD655_SLEEP		BIT(7)

#define KEY_DIG			GENMASK(1, 0)
#define KEY_ALWAYS		BIT(2)
#define KEY_KI			GENMASK(5, 3)
#define KEY_PRESSED		BIT(6)
#define KEY_KI1_AND_KI2		7
#define KEY_AT_RESET		0x2e

/* How long the host may take to write RAM, where it must do so after switching the display on */
#define LOAD_PATIENCE_NS	(50 * NSEC_PER_MSEC)

static unsigned int tm1650_level(u8 control)
{
	return control & TM1650_STANDBY ? 0 : FIELD_GET(TM1650_LEVEL, control) ?: 8;
}

static unsigned int fd6551_level(u8 control)
{
	return 8 - FIELD_GET(FD6551_DIMMING, control);
}

static unsigned int fd655_level(u8 control)
{
	return control & FD655_SLEEP ? 0 : FIELD_GET(FD655_DUTY, control) ?: 3;
}

static unsigned int level(const struct vsim_model *m)
{
	return m->tm1650.control & CONTROL_ON ? m->chip->tm1650->level(m->tm1650.control) : 0;
}

static u8 key_code(unsigned int dig, unsigned int ki)
{
	return KEY_PRESSED | KEY_ALWAYS | FIELD_PREP(KEY_KI, ki) | FIELD_PREP(KEY_DIG, dig);
}

/* Page 6: KI1 with KI2 comes first, then a key that is already held, then the lowest code. */
static u8 choose_key(const struct vsim_keypad *keypad, u8 held, const unsigned long *closed)
{
	unsigned int dig, ki;

	for (dig = 0; dig < keypad->rows; dig++)
		if ((closed[dig] & GENMASK(1, 0)) == GENMASK(1, 0))
			return key_code(dig, KEY_KI1_AND_KI2);

	if (held & KEY_PRESSED && closed[FIELD_GET(KEY_DIG, held)] & BIT(FIELD_GET(KEY_KI, held)))
		return held;

	for (ki = 0; ki < keypad->columns; ki++)
		for (dig = 0; dig < keypad->rows; dig++)
			if (closed[dig] & BIT(ki))
				return key_code(dig, ki);

	return 0;
}

/* Page 7: two scans must agree, and a release only clears bit 6 of the last code. */
static void tm1650_encode(const struct vsim_keypad *keypad, struct vsim_keys *keys,
			  const unsigned long *closed)
{
	u8 code = choose_key(keypad, keys->scanned[0], closed);

	if (code == keys->unconfirmed)
		keys->scanned[0] = code ?: keys->scanned[0] & ~KEY_PRESSED;
	keys->unconfirmed = code;
}

static void tm1650_reset(struct vsim_model *m)
{
	m->tm1650 = (struct vsim_tm1650){ };
	if (m->chip->tm1650->loads_only_while_on)
		m->tm1650.to_load = m->chip->parts.cells;

	if (m->chip->keypad) {
		vsim_keys_reset(m->chip->keypad, &m->keys, m->now);
		m->keys.scanned[0] = KEY_AT_RESET;
	}
}

static void check_loaded(struct vsim_model *m)
{
	struct vsim_tm1650 *chip = &m->tm1650;

	if (!level(m) || !chip->to_load || m->now - chip->switched_on <= LOAD_PATIENCE_NS)
		return;

	/* A host that met a NAK may wait longer before it tries again. */
	if (m->refused_at < chip->switched_on)
		vsim_violate(m, VSIM_INIT_ORDER, "on, and grids %#x not written", chip->to_load);
	chip->to_load = 0;
}

static void tm1650_advance(struct vsim_model *m, u64 elapsed)
{
	check_loaded(m);
	if (m->chip->keypad && level(m))
		vsim_keys_scan(m->chip->keypad, &m->keys, m->now);
	else if (m->chip->keypad)
		vsim_keys_pause(m->chip->keypad, &m->keys, m->now);
}

static void write_control(struct vsim_model *m, u8 byte)
{
	const struct vsim_tm1650_variant *variant = m->chip->tm1650;
	struct vsim_tm1650 *chip = &m->tm1650;

	if (byte & ~variant->control_bits)
		vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "control byte %#04x", byte);
	if (variant->unlimited && (byte & variant->unlimited) == variant->unlimited)
		vsim_violate(m, VSIM_CURRENT_LIMIT, "control byte %#04x", byte);

	if (!level(m))
		chip->switched_on = m->now;
	if (variant->reloads_after_off && chip->control & ~byte & CONTROL_ON)
		chip->to_load = m->chip->parts.cells;
	chip->control = byte;
	vsim_model_wrote_settings(m, SETTING_CONTROL);
	vsim_record_check_light(m);
}

static void write_ram(struct vsim_model *m, unsigned int grid, u8 byte)
{
	if (grid >= m->chip->grids) {
		vsim_violate(m, VSIM_ADDRESS_OVERRUN, "write to grid %u", grid);
		return;
	}
	if (m->chip->tm1650->loads_only_while_on && !level(m))
		return;

	m->ram[grid] = byte;
	m->tm1650.to_load &= ~BIT(grid);
	vsim_model_wrote_cell(m, grid);
}

static bool reads_keys(const struct vsim_model *m)
{
	return m->chip->keypad && (m->tm1650.command & ~COMMAND_KEYS_SPARE) == COMMAND_KEYS;
}

static bool writes_ram(const struct vsim_model *m)
{
	u8 command = m->tm1650.command;

	return command >= m->chip->tm1650->first_address && command <= COMMAND_LAST_GRID &&
	       command % 2 == 0;
}

/* These chips have been seen to acknowledge any command, so an unknown one is not refused. */
static void take_command(struct vsim_model *m, u8 command)
{
	m->tm1650.command = command;
	m->record.frame.kind = command & 1 ? VSIM_FRAME_READ : VSIM_FRAME_WRITE;
	if (command != COMMAND_CONTROL && !reads_keys(m) && !writes_ram(m))
		vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "command %#04x", command);
}

static void tm1650_take(struct vsim_model *m, unsigned int index, u8 byte)
{
	const struct vsim_tm1650_variant *variant = m->chip->tm1650;
	u8 command = m->tm1650.command;

	m->record.count[VSIM_BYTES]++;
	vsim_frame_add(m, byte);

	if (!index)
		take_command(m, byte);
	else if (writes_ram(m) && (index == 1 || variant->bursts))
		write_ram(m, (command - variant->first_address) / 2 + index - 1, byte);
	else if (index > 1)
		vsim_violate(m, reads_keys(m) ? VSIM_KEY_OVERRUN : VSIM_EXTRA_BYTES,
			     "byte %u after command %#04x", index, command);
	else if (command == COMMAND_CONTROL)
		write_control(m, byte);
	else if (reads_keys(m))
		m->record.count[VSIM_KEY_BYTES]++;
}

static bool tm1650_give(struct vsim_model *m, unsigned int index, u8 *byte)
{
	if (index != 1 || !reads_keys(m))
		return false;

	m->record.count[VSIM_KEY_READS]++;
	*byte = m->keys.scanned[0] | m->keys.noise;

	return true;
}

static struct vsim_parts tm1650_look(const struct vsim_model *m, struct vsim_picture *picture)
{
	const struct vsim_tm1650_variant *variant = m->chip->tm1650;
	u8 segments = m->tm1650.control & variant->seven_segments ? 0x7f : variant->segments;
	unsigned int grid;

	picture->level = level(m);
	picture->grids = m->chip->grids;
	for (grid = 0; grid < picture->grids; grid++)
		picture->lit[grid] = m->ram[grid] & segments;

	/* No host can keep such a chip from lighting random RAM; check_loaded() bounds the time. */
	return variant->loads_only_while_on ? (struct vsim_parts){ } : m->chip->parts;
}

static void tm1650_state(const struct vsim_model *m, struct seq_buf *out)
{
	seq_buf_printf(out, "control %u\n", m->tm1650.control);
	if (m->chip->keypad)
		vsim_keys_state(m->chip->keypad, &m->keys, m->now, out);
}

static const struct vsim_acked tm1650_bytes = {
	.msb_first = true,
	.needs_data = true,
	.give = tm1650_give,
	.take = tm1650_take,
};

/* The TM1650's pages 15 and 16, with the longer set-up of its V1.0; the FD655's page 9 */
static const struct vsim_serial tm1650_serial = {
	.phase[VSIM_CLK] = 100,
	.data_setup = 40,
	.data_hold = 10,
	.frame_setup = 100,
	.frame_hold = 100,
	.frame_gap = 100,
	.acked = &tm1650_bytes,
	VSIM_ACKED_FRAMING,
};

/* The FD6551's page 8 gives no times for START and STOP: they get one phase each. */
static const struct vsim_serial fd6551_serial = {
	.phase[VSIM_CLK] = 400,
	.data_setup = 100,
	.data_hold = 100,
	.frame_setup = 400,
	.frame_hold = 400,
	.frame_gap = 400,
	.acked = &tm1650_bytes,
	VSIM_ACKED_FRAMING,
};

#define TM1650_FAMILY				\
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA),	\
	.receive = vsim_acked_receive,		\
	.reset = tm1650_reset,			\
	.look = tm1650_look,			\
	.advance = tm1650_advance,		\
	.state = tm1650_state

const struct vsim_chip vsim_tm1650 = {
	.name = "tm1650",
	.ram_size = 4,
	.grids = 4,
	.parts = { VSIM_CELLS(4), SETTING_CONTROL },
	.start_ms = 60,
	.max_clock_hz = 4000000,
	.max_read_hz = 4000000,
	.serial = &tm1650_serial,
	.tm1650 = &(const struct vsim_tm1650_variant){
		.first_address = 0x68,
		.segments = 0xff,
		.control_bits = CONTROL_ON | TM1650_STANDBY | TM1650_SEVEN_SEGMENTS | TM1650_LEVEL,
		.seven_segments = TM1650_SEVEN_SEGMENTS,
		.reloads_after_off = true,
		.level = tm1650_level,
	},
	.keypad = &(const struct vsim_keypad){
		.rows = 4,
		.columns = 7,
		.bytes = 1,
		.scan_ns = 40 * NSEC_PER_MSEC,
		.encode = tm1650_encode,
	},
	TM1650_FAMILY,
};

const struct vsim_chip vsim_fd6551 = {
	.name = "fd6551",
	.ram_size = 5,
	.grids = 5,
	.parts = { VSIM_CELLS(5), SETTING_CONTROL },
	.max_clock_hz = 1000000,
	.serial = &fd6551_serial,
	.tm1650 = &(const struct vsim_tm1650_variant){
		.first_address = 0x66,
		.segments = 0x7f,
		.control_bits = CONTROL_ON | FD6551_DIMMING,
		.bursts = true,
		.level = fd6551_level,
	},
	TM1650_FAMILY,
};

const struct vsim_chip vsim_fd655 = {
	.name = "fd655",
	.ram_size = 5,
	.grids = 5,
	.parts = { VSIM_CELLS(5), SETTING_CONTROL },
	.start_ms = 50,
	.max_clock_hz = 2000000,
	.serial = &tm1650_serial,
	.tm1650 = &(const struct vsim_tm1650_variant){
		.first_address = 0x66,
		.segments = 0x7f,
		.control_bits = CONTROL_ON | FD655_KEY_SCAN | FD655_DUTY | FD655_SLEEP,
		.unlimited = FD655_DUTY,
		.loads_only_while_on = true,
		.level = fd655_level,
	},
	TM1650_FAMILY,
};
