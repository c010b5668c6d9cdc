/* SPDX-License-Identifier: GPL-2.0-only */
/* An I2C bus: messages take their wire time, and go to the models that hear them. */
#ifndef VSIM_TRANSFER_H
#define VSIM_TRANSFER_H

#include "bus.h"

/**
 * struct vsim_i2c - an I2C adapter
 * @bus: what it shares with the GPIO controller
 * @hz: its clock
 * @smbus_only: it says that it cannot do plain I2C
 * @short_counts: it reports a NAK by the count of messages, with no errno
 * @mangles: it honours I2C_M_IGNORE_NAK
 * @transfers: messages
 * @bytes: bytes that a chip took, without the address
 * @naks: messages refused, or with no chip at their address
 * @wire_ns: their wire time
 */
struct vsim_i2c {
	struct vsim_bus bus;
	u32 hz;
	bool smbus_only;
	bool short_counts;
	bool mangles;
	u64 transfers;
	u64 bytes;
	u64 naks;
	u64 wire_ns;
};

void vsim_i2c_init(struct vsim_i2c *i2c, u32 hz);
int vsim_i2c_message(struct vsim_i2c *i2c, const struct i2c_msg *msg, bool stop);

#endif
