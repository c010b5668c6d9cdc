// SPDX-License-Identifier: GPL-2.0-only
/* Two wires with an ACK: bytes of nine clocks between a START and a STOP, with no address. */

#include <linux/i2c.h>

#include "model.h"

#define DATA_CLOCKS		8
#define BYTE_CLOCKS		9

/* Returns the bit of the byte that the next rising edge carries. */
static u8 next_bit(const struct vsim_model *m)
{
	unsigned int n = m->acked.clocks;

	return BIT(m->chip->serial->acked->msb_first ? DATA_CLOCKS - 1 - n : n);
}

/**
 * vsim_acked_begin() - expect a command
 * @m: the model
 */
void vsim_acked_begin(struct vsim_model *m)
{
	m->acked = (struct vsim_acked_frame){ .refusing = vsim_model_refuses(m) };
}

/* A byte counts at its eighth falling edge, so a STOP that comes any sooner drops it. */
static void end_byte(struct vsim_model *m)
{
	const struct vsim_acked *ops = m->chip->serial->acked;
	struct vsim_acked_frame *f = &m->acked;

	vsim_pins_release(m);
	if (f->refusing && f->index == m->nak_after) {
		f->refused = true;
		m->record.count[VSIM_NAKS]++;
		m->record.frame.kind = VSIM_FRAME_NAK;
		return;
	}

	ops->take(m, f->index, f->byte);
	if (!m->no_ack && (!f->sending || ops->acks_own_byte))
		vsim_pins_ack(m);
}

static void begin_byte(struct vsim_model *m)
{
	struct vsim_acked_frame *f = &m->acked;

	vsim_pins_release(m);
	f->index++;
	f->clocks = 0;
	f->byte = 0;
	f->sending = m->chip->serial->acked->give(m, f->index, &f->byte);
}

/**
 * vsim_acked_fall() - begin or end an ACK, or put out the chip's next bit
 * @m: the model
 * @clock: VSIM_CLK
 */
void vsim_acked_fall(struct vsim_model *m, enum vsim_pin clock)
{
	struct vsim_acked_frame *f = &m->acked;

	if (!f->clock_high || f->refused)
		return;

	f->clock_high = false;
	if (f->clocks == DATA_CLOCKS)
		end_byte(m);
	else if (f->clocks == BYTE_CLOCKS)
		begin_byte(m);

	if (f->sending && f->clocks < DATA_CLOCKS)
		vsim_pins_talk(m, f->byte & next_bit(m));
}

/**
 * vsim_acked_rise() - latch a bit
 * @m: the model
 * @clock: VSIM_CLK
 */
void vsim_acked_rise(struct vsim_model *m, enum vsim_pin clock)
{
	struct vsim_acked_frame *f = &m->acked;

	/* An injected extra clock comes as two rising edges with no falling edge between. */
	vsim_acked_fall(m, clock);
	if (f->refused)
		return;

	if (!f->sending && f->clocks < DATA_CLOCKS && m->pins.level[VSIM_DATA])
		f->byte |= next_bit(m);
	f->clocks++;
	f->clock_high = true;
}

/**
 * vsim_acked_end() - judge where the STOP came
 * @m: the model
 */
void vsim_acked_end(struct vsim_model *m)
{
	const struct vsim_acked_frame *f = &m->acked;

	if (!m->record.frame.clocks)
		return;

	/* A STOP raises the clock once more. That edge carries no bit, so it is not counted. */
	m->record.frame.clocks--;
	if (f->refused || m->pins.data_late)
		return;

	if (f->clocks != 1)
		vsim_violate(m, VSIM_PARTIAL_FRAME, "%u clocks", m->record.frame.clocks);
	else if (f->index == 1 && m->chip->serial->acked->needs_data && !m->no_ack)
		vsim_violate(m, VSIM_PARTIAL_FRAME, "a command, and no data");
}

/* One clock from an I2C adapter, which offers @bit. Returns the level of SDA. */
static bool adapter_clock(struct vsim_model *m, bool bit)
{
	if (!m->record.in_frame)
		return bit;

	vsim_acked_fall(m, VSIM_CLK);
	bit &= !m->pins.pulls_low;
	m->pins.level[VSIM_DATA] = bit;
	vsim_pins_clock(m, VSIM_CLK);

	return bit;
}

static u8 adapter_byte(struct vsim_model *m, u8 offered)
{
	u8 seen = 0;
	int i;

	for (i = DATA_CLOCKS - 1; i >= 0; i--)
		if (adapter_clock(m, offered & BIT(i)))
			seen |= BIT(i);

	return seen;
}

/* Returns whether the adapter goes on after the byte. */
static bool adapter_send(struct vsim_model *m, const struct i2c_msg *msg, u8 byte)
{
	adapter_byte(m, byte);

	return !adapter_clock(m, true) || msg->flags & I2C_M_IGNORE_NAK;
}

static int adapter_message(struct vsim_model *m, const struct i2c_msg *msg, unsigned int *taken)
{
	if (!adapter_send(m, msg, msg->addr << 1 | (msg->flags & I2C_M_RD ? 1 : 0)))
		return -ENXIO;

	for (; *taken < msg->len; ++*taken) {
		if (msg->flags & I2C_M_RD) {
			msg->buf[*taken] = adapter_byte(m, U8_MAX);
			adapter_clock(m, *taken == msg->len - 1);
		} else if (!adapter_send(m, msg, msg->buf[*taken])) {
			return -EIO;
		}
	}

	return 0;
}

/**
 * vsim_acked_receive() - take a message from an I2C adapter, clock by clock
 * @m: the model, with a frame open
 * @msg: the message, whose address byte is the chip's command
 * @taken: 0 on entry; counts the bytes after that one
 *
 * Return: 0, -ENXIO if the address was not acknowledged, or -EIO if a byte was not.
 */
int vsim_acked_receive(struct vsim_model *m, const struct i2c_msg *msg, unsigned int *taken)
{
	int ret;

	if (vsim_pins_faulty(m))
		return -ENXIO;

	vsim_acked_begin(m);
	ret = adapter_message(m, msg, taken);

	/* The STOP */
	adapter_clock(m, false);
	if (m->record.in_frame)
		vsim_acked_end(m);
	vsim_pins_release(m);

	return ret;
}
