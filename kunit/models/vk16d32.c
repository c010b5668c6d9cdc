// SPDX-License-Identifier: GPL-2.0-only
/* The VK16D32: an I2C target. */

#include <linux/i2c.h>
#include <linux/seq_buf.h>

#include "model.h"

#define GRIDS			12
#define CLOCKS_PER_BYTE		9

#define REG_CURRENT		0x10
#define REG_GRIDS		0x11
#define REG_STATE		0x12
#define REG_PART(reg)		BIT((reg) - REG_CURRENT)

#define CURRENT_MAX		7
#define STATE_AWAKE		BIT(0)
#define STATE_LIT		BIT(1)

static void vk16d32_reset(struct vsim_model *m)
{
	m->i2c.current_code = CURRENT_MAX;
	m->i2c.last_grid = GRIDS - 1;
	m->i2c.state = 0;
}

static void forbid(struct vsim_model *m, unsigned int reg, u8 value)
{
	vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "%#04x to register %#04x", value, reg);
}

static void write_state(struct vsim_model *m, u8 value)
{
	bool was_awake = m->i2c.state & STATE_AWAKE;

	if (value == STATE_LIT || value > (STATE_AWAKE | STATE_LIT))
		forbid(m, REG_STATE, value);

	if (value & STATE_AWAKE) {
		if (!was_awake && (value & STATE_LIT))
			vsim_violate(m, VSIM_INIT_ORDER, "lit straight from shutdown");
		m->i2c.state = value;
	} else if (was_awake) {
		m->record.count[VSIM_SHUTDOWNS]++;
		vsim_model_forget(m);
	}

	/* A shutdown empties the chip, so no earlier fault can excuse the host any longer. */
	if (!(value & STATE_AWAKE) && !m->garbled)
		m->disturbed = (struct vsim_parts){ };
}

static void write_register(struct vsim_model *m, unsigned int reg, u8 value)
{
	if (reg == REG_STATE) {
		write_state(m, value);
	} else if (!(m->i2c.state & STATE_AWAKE)) {
		vsim_violate(m, VSIM_WRITE_IN_SHUTDOWN, "register %#04x", reg);
		return;
	} else if (reg == REG_CURRENT) {
		if (value > CURRENT_MAX)
			forbid(m, reg, value);
		m->i2c.current_code = value & CURRENT_MAX;
	} else if (reg == REG_GRIDS) {
		if (value >= GRIDS)
			forbid(m, reg, value);
		m->i2c.last_grid = min(value, (u8)(GRIDS - 1));
	} else {
		m->ram[reg] = value;
		vsim_model_wrote_cell(m, reg);
		return;
	}

	vsim_model_wrote_settings(m, REG_PART(reg));
}

static void take_byte(struct vsim_model *m, unsigned int index, u8 byte)
{
	unsigned int reg = m->i2c.pointer;

	m->record.count[VSIM_BYTES]++;
	vsim_frame_add(m, byte);

	if (!index)
		m->i2c.pointer = byte;
	else if (reg > REG_STATE)
		forbid(m, reg, byte);
	else if (reg >= REG_CURRENT && index > 1)
		vsim_violate(m, VSIM_EXTRA_BYTES, "a burst to register %#04x", reg);
	else if (reg >= REG_CURRENT)
		write_register(m, reg, byte);
	else if (reg >= GRIDS)
		vsim_violate(m, VSIM_ADDRESS_OVERRUN, "write to address %#04x", reg);
	else
		write_register(m, m->i2c.pointer++, byte);
}

/*
 * Clock a byte and its acknowledge in, highest bit first. A chip that loses a clock takes the
 * idle acknowledge slot for its last bit. Either slip puts its own acknowledge out of step.
 * Returns whether the host sees one.
 */
static bool clock_byte(struct vsim_model *m, u8 *byte)
{
	unsigned int wire = *byte << 1 | 1;
	unsigned int bits = 0, shift = 0;
	int i;

	for (i = CLOCKS_PER_BYTE - 1; i >= 0; i--) {
		unsigned int seen = 1;

		seen += vsim_model_due(m, &m->extra_clock);
		seen -= vsim_model_due(m, &m->lose_clock);
		for (; seen; seen--)
			if (bits++ < 8)
				shift = shift << 1 | (wire >> i & 1);
	}
	m->record.frame.clocks += CLOCKS_PER_BYTE;
	*byte = shift;

	return bits == CLOCKS_PER_BYTE;
}

static int vk16d32_receive(struct vsim_model *m, const struct i2c_msg *msg, unsigned int *taken)
{
	bool refused = vsim_model_refuses(m);
	u8 byte = msg->addr << 1 | (msg->flags & I2C_M_RD ? 1 : 0);

	if (!clock_byte(m, &byte) || vsim_pins_faulty(m) || (refused && !m->nak_after))
		return -ENXIO;

	if (msg->flags & I2C_M_RD) {
		vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "a read");
		return -ENXIO;
	}

	while (*taken < msg->len && !(refused && *taken == m->nak_after)) {
		bool acknowledged;

		byte = msg->buf[*taken];
		acknowledged = clock_byte(m, &byte);
		take_byte(m, (*taken)++, byte);
		if (!acknowledged)
			return -EIO;

		m->record.frame.kind = VSIM_FRAME_WRITE;
		vsim_model_step_brownout(m);
		if (!m->record.in_frame)
			return *taken < msg->len || refused ? -EIO : 0;
	}
	if (refused)
		return -EIO;

	if (msg->len == 1)
		vsim_violate(m, VSIM_PARTIAL_FRAME, "register %#04x, and no value", msg->buf[0]);

	return 0;
}

static struct vsim_parts vk16d32_look(const struct vsim_model *m, struct vsim_picture *picture)
{
	unsigned int grid;

	if (m->i2c.state & STATE_LIT)
		picture->level = m->i2c.current_code + 1;
	picture->grids = m->i2c.last_grid + 1;
	for (grid = 0; grid < picture->grids; grid++)
		picture->lit[grid] = m->ram[grid];

	return (struct vsim_parts){
		.cells = VSIM_CELLS(picture->grids),
		.settings = REG_PART(REG_CURRENT) | REG_PART(REG_GRIDS),
	};
}

static void vk16d32_state(const struct vsim_model *m, struct seq_buf *out)
{
	seq_buf_printf(out, "shutdown %d\n", !(m->i2c.state & STATE_AWAKE));
}

const struct vsim_chip vsim_vk16d32 = {
	.name = "vk16d32",
	.ram_size = GRIDS,
	.grids = GRIDS,
	.parts.cells = VSIM_CELLS(GRIDS),
	.parts.settings = REG_PART(REG_CURRENT) | REG_PART(REG_GRIDS) | REG_PART(REG_STATE),
	.pins = BIT(VSIM_CLK) | BIT(VSIM_DATA),
	.max_clock_hz = 400000,
	.receive = vk16d32_receive,
	.reset = vk16d32_reset,
	.look = vk16d32_look,
	.state = vk16d32_state,
};
