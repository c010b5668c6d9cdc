// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shift register of an SPI controller, which drives two lines of a GPIO controller. A transfer
 * is a row of steps, half a clock apart. It begins with its first edge and ends with its last, so
 * the times around the select are wholly the host's to keep.
 */

#include <linux/kernel.h>
#include <linux/time64.h>

#include "shifter.h"

static void put(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value, s64 time)
{
	vsim_lines_land(w, &(struct vsim_write){ call, line, value }, time);
}

/**
 * vsim_shifter_idle() - put the clock at its idle level
 * @w: the controller, locked
 * @cpol: that level
 */
void vsim_shifter_idle(struct vsim_wires *w, bool cpol)
{
	put(w, VSIM_CALL_OUTPUT, w->spi.clk_line, cpol, w->bus.now);
}

/**
 * vsim_shifter_start() - begin a transfer
 * @w: the controller, locked, with no transfer under way
 * @transfer: the transfer, whose buffers must last until it ends
 *
 * Return: when it will end.
 */
s64 vsim_shifter_start(struct vsim_wires *w, const struct vsim_spi_transfer *transfer)
{
	struct vsim_shifter *s = &w->spi;

	s->transfer = *transfer;
	s->half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->hz);
	s->step = 0;
	/* With CPHA clear, one more step takes the clock back to its idle level. */
	s->steps = transfer->length * BITS_PER_BYTE * 2 + !transfer->cpha;
	/* @step_at is still half a clock after the last edge of the transfer before. */
	s->step_at = max(s->step_at, w->bus.now);

	return s->step_at + (s64)(s->steps - 1) * s->half_ns;
}

static void shift_out(struct vsim_wires *w, unsigned int byte, u8 mask)
{
	const struct vsim_shifter *s = &w->spi;
	const struct vsim_spi_transfer *t = &s->transfer;

	if (t->three_wire && t->rx)
		put(w, VSIM_CALL_INPUT, s->data_line, false, s->step_at);
	else
		put(w, VSIM_CALL_OUTPUT, s->data_line, t->tx && t->tx[byte] & mask, s->step_at);
}

/* Without the resistor MISO is not wired, and reads 0. */
static void shift_in(struct vsim_wires *w, unsigned int byte, u8 mask)
{
	const struct vsim_shifter *s = &w->spi;
	const struct vsim_spi_transfer *t = &s->transfer;
	bool wired = t->three_wire || w->line[s->data_line].weak;

	if (wired && vsim_lines_sample(w, s->data_line, s->step_at))
		t->rx[byte] |= mask;
	else
		t->rx[byte] &= ~mask;
}

static void take_step(struct vsim_wires *w)
{
	const struct vsim_shifter *s = &w->spi;
	const struct vsim_spi_transfer *t = &s->transfer;
	unsigned int byte = s->step / 2 / BITS_PER_BYTE;
	unsigned int bit = s->step / 2 % BITS_PER_BYTE;
	u8 mask = BIT(t->lsb_first ? bit : BITS_PER_BYTE - 1 - bit);
	bool latching = s->step % 2;

	if (!latching && byte < t->length)
		shift_out(w, byte, mask);
	put(w, VSIM_CALL_OUTPUT, s->clk_line, t->cpol ^ t->cpha ^ latching, s->step_at);
	if (latching && t->rx)
		shift_in(w, byte, mask);
}

/**
 * vsim_shifter_run() - take the steps that have fallen due, each at its own time
 * @w: the controller, locked
 */
void vsim_shifter_run(struct vsim_wires *w)
{
	struct vsim_shifter *s = &w->spi;

	while (s->step < s->steps && s->step_at <= w->bus.now) {
		vsim_lines_settle(w, s->step_at);
		take_step(w);
		s->step++;
		s->step_at += s->half_ns;
	}
}
