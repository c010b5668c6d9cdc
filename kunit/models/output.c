// SPDX-License-Identifier: GPL-2.0-only
/* The chip's end of the data line. */

#include "model.h"

/* A MOSI that is high behind 2.2 k lifts the line about five times as fast as 10 k alone. */
#define RESISTOR_SPEEDUP	5

static void drive(struct vsim_model *m, bool bit)
{
	struct vsim_pins *p = &m->pins;

	if (!bit)
		p->rises_at = 0;
	else if (p->pulls_low && p->rise_ns && !vsim_is_acked(m))
		p->rises_at = m->now + p->rise_ns / (p->lifted ? RESISTOR_SPEEDUP : 1);
	p->pulls_low = !bit;
}

/**
 * vsim_pins_talk() - put one of the chip's bits on the data line
 * @m: the model
 * @bit: the bit
 */
void vsim_pins_talk(struct vsim_model *m, bool bit)
{
	if (!m->pins.talking && m->pins.host_drives)
		vsim_violate(m, VSIM_CONTENTION, "the host did not let go of the data line");

	m->pins.talking = true;
	drive(m, bit);
}

/**
 * vsim_pins_ack() - pull the data line low for an ACK, which the host may hold low too
 * @m: the model
 */
void vsim_pins_ack(struct vsim_model *m)
{
	if (m->pins.host_drives && m->pins.host_high)
		vsim_violate(m, VSIM_CONTENTION, "the host drove the data line high into an ACK");

	m->pins.acking = true;
	drive(m, false);
}

/**
 * vsim_pins_release() - let go of the data line
 * @m: the model
 */
void vsim_pins_release(struct vsim_model *m)
{
	m->pins.talking = false;
	m->pins.acking = false;
	drive(m, true);
}
