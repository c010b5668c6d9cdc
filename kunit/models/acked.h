/* SPDX-License-Identifier: GPL-2.0-only */
/* Two wires with an ACK: bytes of nine clocks between a START and a STOP, with no address. */
#ifndef VSIM_ACKED_H
#define VSIM_ACKED_H

#include <linux/types.h>

#include "pins.h"

struct i2c_msg;

/**
 * struct vsim_acked - what a chip does with the bytes of such a frame
 * @msb_first: the highest bit of a byte comes first
 * @acks_own_byte: it also acknowledges a byte that it has sent
 * @needs_data: a frame with only a command is cut short
 * @give: if byte @index of the frame is the chip's, set @byte and return true
 * @take: act on byte @index of the frame, the host's or its own; byte 0 is the command
 */
struct vsim_acked {
	bool msb_first;
	bool acks_own_byte;
	bool needs_data;
	bool (*give)(struct vsim_model *m, unsigned int index, u8 *byte);
	void (*take)(struct vsim_model *m, unsigned int index, u8 byte);
};

/**
 * struct vsim_acked_frame - the frame so far
 * @index: the bytes that are complete, with their ninth clocks
 * @clocks: rising edges in the current byte
 * @clock_high: the falling edge of the last of those is still to come
 * @byte: the byte being assembled or sent
 * @sending: that byte is the chip's
 * @refusing: an injected NAK is due in this frame
 * @refused: it has struck, so the chip ignores the rest
 */
struct vsim_acked_frame {
	unsigned int index;
	unsigned int clocks;
	bool clock_high;
	u8 byte;
	bool sending;
	bool refusing;
	bool refused;
};

void vsim_acked_begin(struct vsim_model *m);
void vsim_acked_fall(struct vsim_model *m, enum vsim_pin clock);
void vsim_acked_rise(struct vsim_model *m, enum vsim_pin clock);
void vsim_acked_end(struct vsim_model *m);
int vsim_acked_receive(struct vsim_model *m, const struct i2c_msg *msg, unsigned int *taken);

/* The callbacks of a &struct vsim_serial with this framing */
#define VSIM_ACKED_FRAMING		\
	.begin = vsim_acked_begin,	\
	.fall = vsim_acked_fall,	\
	.rise = vsim_acked_rise,	\
	.end = vsim_acked_end

#endif
