// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus: messages take their wire time, and go to the model at their address. */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/sched.h>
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

static void sleep_until(ktime_t end)
{
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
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
	unsigned int taken = 0;
	struct vsim_model *m;
	int ret = -ENXIO;
	bool may_sleep;
	ktime_t end;
	s64 start;

	may_sleep = vsim_bus_lock_call(bus);
	start = bus->now;
	end = ktime_add_ns(ktime_get(), duration);
	vsim_bus_unlock(bus);

	if (may_sleep)
		sleep_until(end);

	vsim_bus_lock(bus);
	vsim_for_each_model(m, bus) {
		if (m->i2c.address != msg->addr)
			continue;

		ret = vsim_vk16d32_message(m, msg, start, i2c->hz, &taken);
		if (!ret && !stop)
			vsim_violate(m, VSIM_MISSING_STOP, "a repeated START");
	}
	i2c->transfers++;
	i2c->bytes += taken;
	i2c->naks += ret < 0;
	i2c->wire_ns += duration;
	vsim_bus_unlock(bus);

	return ret;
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
