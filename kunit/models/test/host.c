// SPDX-License-Identifier: GPL-2.0-only
/* A host for the tests. It keeps its own time, and waits exactly as long as it is told to. */

#include <linux/string.h>

#include "host.h"

static void wait_until(struct host *h, s64 time)
{
	h->now = max(h->now, time);
}

/**
 * host_call() - make one GPIO call
 * @h: the host
 * @call: the call
 * @line: its line
 * @level: the level wanted on the chips' side
 *
 * Return: for VSIM_CALL_GET the level on the chips' side, else 0; or an errno.
 */
int host_call(struct host *h, enum vsim_call call, unsigned int line, bool level)
{
	bool inverted = h->wires->line[line].inverted;
	int ret = vsim_wires_call(h->wires, call, line, level != inverted);

	if (call == VSIM_CALL_GET)
		return ret < 0 ? ret : ret != inverted;

	if (line == VSIM_DATA) {
		h->data = level;
		if (call != VSIM_CALL_SET)
			h->driving = call == VSIM_CALL_OUTPUT;
	}
	if (h->read_back)
		vsim_wires_call(h->wires, VSIM_CALL_GET, line, false);

	return ret;
}

static void drive(struct host *h, enum vsim_pin pin, bool level)
{
	bool released = pin == VSIM_DATA && !h->driving;

	if (h->open_drain & BIT(pin))
		host_call(h, level ? VSIM_CALL_INPUT : VSIM_CALL_OUTPUT, pin, level);
	else
		host_call(h, released ? VSIM_CALL_OUTPUT : VSIM_CALL_SET, pin, level);
}

/**
 * host_init() - take the lines at their idle level
 * @h: the host
 * @wires: its GPIO controller
 * @chip: the kind of chip that it talks to
 */
void host_init(struct host *h, struct vsim_wires *wires, const struct host_chip *chip)
{
	unsigned int pin;

	h->wires = wires;
	h->has_select = chip->framing == HOST_SELECT;
	h->read_clock = chip->has_rd ? VSIM_RD : VSIM_CLK;
	memcpy(h->wait, chip->waits, sizeof(h->wait));
	for (pin = 0; pin < VSIM_PINS; pin++)
		host_call(h, VSIM_CALL_OUTPUT, pin, true);
}

/**
 * host_open() - begin a frame
 * @h: the host
 */
void host_open(struct host *h)
{
	wait_until(h, h->next_frame);
	drive(h, h->has_select ? VSIM_SELECT : VSIM_DATA, false);
	h->next_fall[VSIM_CLK] = h->now + h->wait[WAIT_LEAD];
}

/* The data line has the bit only from the set-up time before the edge to the hold time after. */
static void send_bit(struct host *h, bool bit)
{
	if (!h->driving && h->has_select)
		drive(h, VSIM_DATA, true);
	if (h->holding && h->has_select) {
		wait_until(h, h->rose + h->wait[WAIT_HOLD]);
		drive(h, VSIM_DATA, !h->data);
	}

	wait_until(h, h->next_fall[VSIM_CLK]);
	drive(h, VSIM_CLK, false);
	drive(h, VSIM_DATA, !bit);
	h->now += h->wait[WAIT_LOW] - h->wait[WAIT_SETUP];
	drive(h, VSIM_DATA, bit);
	h->now += h->wait[WAIT_SETUP];
	drive(h, VSIM_CLK, true);

	h->holding = true;
	h->rose = h->now;
	h->next_fall[VSIM_CLK] = h->now + h->wait[WAIT_HIGH];
}

/**
 * host_close() - end a frame, and then take the data line back
 * @h: the host
 */
void host_close(struct host *h)
{
	if (!h->has_select)
		send_bit(h, false);

	wait_until(h, h->rose + h->wait[WAIT_TAIL]);
	drive(h, h->has_select ? VSIM_SELECT : VSIM_DATA, true);
	h->holding = false;
	h->next_frame = h->now + h->wait[WAIT_GAP];
	if (!h->driving)
		drive(h, VSIM_DATA, true);
}

/**
 * host_send_lsb() - send bits, the lowest first
 * @h: the host
 * @value: the bits
 * @bits: their number
 */
void host_send_lsb(struct host *h, u32 value, unsigned int bits)
{
	unsigned int i;

	for (i = 0; i < bits; i++)
		send_bit(h, value & BIT(i));
}

/**
 * host_send_msb() - send bits, the highest first
 * @h: the host
 * @value: the bits
 * @bits: their number
 */
void host_send_msb(struct host *h, u32 value, unsigned int bits)
{
	while (bits--)
		send_bit(h, value & BIT(bits));
}

/**
 * host_ack() - give the ninth clock of a byte, with the data line released
 * @h: the host
 *
 * Return: whether the chip pulled the line low.
 */
bool host_ack(struct host *h)
{
	/* A 1 must be let go before the clock falls. To let go of a 0 then would be a STOP. */
	wait_until(h, h->next_fall[VSIM_CLK]);
	if (h->data)
		host_call(h, VSIM_CALL_INPUT, VSIM_DATA, true);
	drive(h, VSIM_CLK, false);
	host_call(h, VSIM_CALL_INPUT, VSIM_DATA, true);
	h->now += h->wait[WAIT_LOW];
	drive(h, VSIM_CLK, true);
	h->rose = h->now;
	h->now += h->wait[WAIT_HIGH];

	return !host_call(h, VSIM_CALL_GET, VSIM_DATA, false);
}

/**
 * host_release() - let go of the data line, for the chip to answer
 * @h: the host
 */
void host_release(struct host *h)
{
	wait_until(h, h->rose + h->wait[WAIT_HOLD]);
	host_call(h, VSIM_CALL_INPUT, VSIM_DATA, true);
	h->holding = false;
	h->next_fall[h->read_clock] = h->rose + h->wait[WAIT_TURN];
}

/**
 * host_receive() - read bits, the lowest first
 * @h: the host
 * @bits: their number
 *
 * On the three-wire bus each is sampled just before the next falling edge.
 *
 * Return: the bits.
 */
u32 host_receive(struct host *h, unsigned int bits)
{
	enum vsim_pin clock = h->read_clock;
	unsigned int i;
	u32 value = 0;

	for (i = 0; i < bits; i++) {
		wait_until(h, h->next_fall[clock]);
		drive(h, clock, false);
		h->now += h->wait[WAIT_READ_LOW];
		drive(h, clock, true);
		h->rose = h->now;
		h->next_fall[clock] = h->now + h->wait[WAIT_READ_HIGH];

		if (clock == VSIM_CLK)
			wait_until(h, h->next_fall[clock]);
		if (host_call(h, VSIM_CALL_GET, VSIM_DATA, false) > 0)
			value |= BIT(i);
	}

	return value;
}
