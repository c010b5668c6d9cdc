// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus: messages take their wire time, and go to the models that hear them. */

#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/seq_buf.h>

#include "transfer.h"

static struct vsim_i2c *to_i2c(struct vsim_bus *bus)
{
	return container_of(bus, struct vsim_i2c, bus);
}

/* Nine clocks for the address and for each byte, and a clock's time each for START and STOP */
static u64 wire_time(const struct vsim_i2c *i2c, const struct i2c_msg *msg)
{
	return div_u64((9ULL * (1 + msg->len) + 2) * NSEC_PER_SEC, i2c->hz);
}

/* A chip that also works on GPIO lines has no address, and takes every message for its own. */
static bool hears(const struct vsim_model *m, const struct i2c_msg *msg)
{
	return m->chip->serial || m->i2c.address == msg->addr;
}

static int deliver(struct vsim_model *m, const struct i2c_msg *msg, s64 start, u32 hz,
		   unsigned int *taken)
{
	u32 ceiling = min_not_zero(m->max_clock_hz, m->chip->max_clock_hz);
	u64 *shortest = &m->record.count[VSIM_MIN_PERIOD_NS];
	int ret;

	if (m->outages) {
		m->record.count[VSIM_NAKS]++;
		vsim_blame_unheard(m, start);
		return -ENXIO;
	}

	vsim_frame_begin(m, start);
	*shortest = min_not_zero(*shortest, (u64)(NSEC_PER_SEC / hz));
	if (hz > ceiling)
		vsim_violate(m, VSIM_CLOCK_RATE, "%u Hz, takes %u", hz, ceiling);

	ret = m->chip->receive(m, msg, taken);
	if (ret && m->record.frame.kind != VSIM_FRAME_NAK) {
		m->record.count[VSIM_NAKS]++;
		m->record.frame.kind = VSIM_FRAME_NAK;
	}
	if (m->record.in_frame)
		vsim_frame_end(m);

	return ret;
}

/* Returns 0 if any chip has acknowledged the whole message, and counts its bytes. */
static int deliver_to_all(struct vsim_i2c *i2c, const struct i2c_msg *msg, s64 start, bool stop)
{
	unsigned int most = 0;
	struct vsim_model *m;
	int result = -ENXIO;

	vsim_for_each_model(m, &i2c->bus) {
		unsigned int taken = 0;
		int ret;

		if (!hears(m, msg))
			continue;

		ret = deliver(m, msg, start, i2c->hz, &taken);
		if (!ret && !stop)
			vsim_violate(m, VSIM_MISSING_STOP, "a repeated START");
		if (!ret || result == -ENXIO)
			result = ret;
		most = max(most, taken);
	}
	i2c->bytes += most;

	return result;
}

/**
 * vsim_i2c_message() - carry one message
 * @i2c: the adapter
 * @msg: the message
 * @stop: a STOP ends it, and not a repeated START
 *
 * It takes effect when its wire time has passed.
 *
 * Return: 0, -ENXIO if the address was not acknowledged, or -EIO if a byte was not.
 */
int vsim_i2c_message(struct vsim_i2c *i2c, const struct i2c_msg *msg, bool stop)
{
	struct vsim_bus *bus = &i2c->bus;
	u64 duration = wire_time(i2c, msg);
	struct i2c_msg sent = *msg;
	bool may_sleep;
	s64 start;
	int ret;

	if (!i2c->mangles)
		sent.flags &= ~I2C_M_IGNORE_NAK;
	if (msg->flags & I2C_M_RD)
		memset(msg->buf, U8_MAX, msg->len);

	may_sleep = vsim_bus_lock_call(bus);
	start = bus->now;
	vsim_bus_unlock_and_sleep(bus, may_sleep ? duration : 0);

	vsim_bus_lock(bus);
	ret = deliver_to_all(i2c, &sent, start, stop);
	i2c->transfers++;
	i2c->naks += ret < 0;
	i2c->wire_ns += duration;
	vsim_bus_unlock(bus);

	return sent.flags & I2C_M_IGNORE_NAK ? 0 : ret;
}
EXPORT_SYMBOL_GPL(vsim_i2c_message);

static void i2c_reset(struct vsim_bus *bus)
{
	struct vsim_i2c *i2c = to_i2c(bus);

	i2c->transfers = 0;
	i2c->bytes = 0;
	i2c->naks = 0;
	i2c->wire_ns = 0;
}

static void i2c_counters(struct vsim_bus *bus, struct seq_buf *out)
{
	struct vsim_i2c *i2c = to_i2c(bus);

	seq_buf_printf(out, "transfers %llu\nbytes %llu\nnaks %llu\nwire_ns %llu\n",
		       i2c->transfers, i2c->bytes, i2c->naks, i2c->wire_ns);
}

static const struct vsim_bus_ops i2c_ops = {
	.reset = i2c_reset,
	.counters = i2c_counters,
};

/**
 * vsim_i2c_init() - set up a zeroed adapter
 * @i2c: the adapter
 * @hz: its clock; not 0
 */
void vsim_i2c_init(struct vsim_i2c *i2c, u32 hz)
{
	vsim_bus_init(&i2c->bus, &i2c_ops);
	i2c->bus.sleeps = true;
	i2c->hz = hz;
}
EXPORT_SYMBOL_GPL(vsim_i2c_init);
