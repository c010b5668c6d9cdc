// SPDX-License-Identifier: GPL-2.0-only
/* The statements that send frames, or pieces of them. */

#include <linux/bitrev.h>
#include <linux/i2c.h>
#include <linux/string.h>

#include "bench.h"

#define MAX_BYTES		20

static bool has_acks(const struct bench *b)
{
	return b->chip->framing == HOST_ACK_LSB || b->chip->framing == HOST_ACK_MSB;
}

/* For a chip with no address, the first byte of the statement takes the address's place. */
static int i2c_message(struct bench *b, u16 flags, bool stop)
{
	u8 bytes[MAX_BYTES];
	struct i2c_msg msg = { .addr = 0x42, .flags = flags, .buf = bytes };

	if (has_acks(b))
		msg.addr = bench_number(b, 16) >> 1;
	while (b->rest && msg.len < MAX_BYTES)
		bytes[msg.len++] = bench_number(b, 16);

	return vsim_i2c_message(&b->i2c, &msg, stop);
}

/* Returns false if an ACK was due and did not come. */
static bool send_byte(struct bench *b, u8 byte)
{
	if (b->chip->framing == HOST_ACK_MSB)
		host_send_msb(&b->host, byte, 8);
	else
		host_send_lsb(&b->host, byte, 8);

	return !has_acks(b) || host_ack(&b->host);
}

/* Returns false if the host gave up for want of an ACK. */
static bool send_frame(struct bench *b, bool blind)
{
	bool going = true;

	if (!b->host.wires)
		return !i2c_message(b, blind ? I2C_M_IGNORE_NAK : 0, true);

	host_open(&b->host);
	while (b->rest && going)
		going = send_byte(b, bench_number(b, 16)) || blind;
	host_close(&b->host);

	return going;
}

static void do_tx(struct bench *b)
{
	bench_expect(b, send_frame(b, false), true);
}

static void do_blind(struct bench *b)
{
	send_frame(b, true);
}

static void do_tx_on(struct bench *b)
{
	bench_expect(b, i2c_message(b, 0, false), 0);
}

static void do_refused(struct bench *b)
{
	bench_expect(b, send_frame(b, false), false);
}

static void do_rx(struct bench *b)
{
	bench_expect(b, i2c_message(b, I2C_M_RD, true), -ENXIO);
}

static void expect_bits(struct bench *b, unsigned int bits)
{
	bench_expect(b, host_receive(&b->host, bits), bench_number(b, 16));
}

static void i2c_keys(struct bench *b)
{
	u8 byte;
	struct i2c_msg msg = { .addr = 0x27, .flags = I2C_M_RD, .len = 1, .buf = &byte };

	bench_expect(b, vsim_i2c_message(&b->i2c, &msg, true), 0);
	bench_expect(b, byte, bench_number(b, 16));
}

/* A TM1637 acknowledges its own key byte, and a TM1650 does not. */
static void acked_keys(struct bench *b)
{
	bool tm1650 = b->chip->framing == HOST_ACK_MSB;

	host_open(&b->host);
	bench_expect(b, send_byte(b, tm1650 ? 0x4f : 0x42), true);
	while (b->rest) {
		u8 byte = host_receive(&b->host, 8);

		bench_expect(b, tm1650 ? bitrev8(byte) : byte, bench_number(b, 16));
		bench_expect(b, host_ack(&b->host), !tm1650);
	}
	host_close(&b->host);
}

static void three_wire_keys(struct bench *b)
{
	host_open(&b->host);
	host_send_lsb(&b->host, 0x42, 8);
	host_release(&b->host);
	while (b->rest)
		expect_bits(b, 8);
	host_close(&b->host);
}

static void do_keys(struct bench *b)
{
	if (!b->host.wires)
		i2c_keys(b);
	else if (has_acks(b))
		acked_keys(b);
	else
		three_wire_keys(b);
}

static void do_ack(struct bench *b)
{
	bench_expect(b, host_ack(&b->host), bench_number(b, 2));
}

static void do_cmd(struct bench *b)
{
	host_open(&b->host);
	host_send_msb(&b->host, 0x4, 3);
	while (b->rest)
		host_send_msb(&b->host, bench_number(b, 16) << 1, 9);
	host_close(&b->host);
}

static void lcd_data(struct bench *b, bool reads, bool writes)
{
	host_open(&b->host);
	host_send_msb(&b->host, writes ? 0x5 : 0x6, 3);
	host_send_msb(&b->host, bench_number(b, 16), 6);
	while (b->rest) {
		if (reads && b->host.driving)
			host_release(&b->host);
		if (reads)
			expect_bits(b, 4);
		if (writes)
			host_send_lsb(&b->host, bench_number(b, 16), 4);
	}
	host_close(&b->host);
}

static void do_write(struct bench *b)
{
	lcd_data(b, false, true);
}

static void do_read(struct bench *b)
{
	lcd_data(b, true, false);
}

static void do_rmw(struct bench *b)
{
	lcd_data(b, true, true);
}

static void do_open(struct bench *b)
{
	host_open(&b->host);
}

static void do_close(struct bench *b)
{
	host_close(&b->host);
}

static void do_release(struct bench *b)
{
	host_release(&b->host);
}

static void do_lsb(struct bench *b)
{
	unsigned int bits = bench_number(b, 10);

	host_send_lsb(&b->host, bench_number(b, 16), bits);
}

static void do_msb(struct bench *b)
{
	unsigned int bits = bench_number(b, 10);

	host_send_msb(&b->host, bench_number(b, 16), bits);
}

static void do_receive(struct bench *b)
{
	expect_bits(b, bench_number(b, 10));
}

static void write_pin(struct bench *b, enum vsim_call call)
{
	unsigned int line = bench_pin(b);

	host_call(&b->host, call, line, call == VSIM_CALL_INPUT || bench_number(b, 2));
}

static void do_set(struct bench *b)
{
	write_pin(b, VSIM_CALL_SET);
}

static void do_output(struct bench *b)
{
	write_pin(b, VSIM_CALL_OUTPUT);
}

static void do_input(struct bench *b)
{
	write_pin(b, VSIM_CALL_INPUT);
}

static void do_get(struct bench *b)
{
	int level = host_call(&b->host, VSIM_CALL_GET, bench_pin(b), false);

	bench_expect(b, level, bench_number(b, 2));
}

static void do_wait(struct bench *b)
{
	b->host.now += bench_number(b, 10);
}

static void do_sleep(struct bench *b)
{
	b->host.now += (s64)bench_number(b, 10) * NSEC_PER_MSEC;
}

static void do_time(struct bench *b)
{
	static const char *const waits[HOST_WAITS + 1] = {
		[WAIT_LOW] = "low", [WAIT_HIGH] = "high", [WAIT_SETUP] = "setup",
		[WAIT_HOLD] = "hold", [WAIT_LEAD] = "lead", [WAIT_TAIL] = "tail",
		[WAIT_GAP] = "gap", [WAIT_TURN] = "turn", [WAIT_READ_LOW] = "read-low",
		[WAIT_READ_HIGH] = "read-high",
	};
	unsigned int which = bench_choice(b, waits);

	b->host.wait[which] = bench_number(b, 10);
}

const struct verb traffic_verbs[] = {
	{ "tx", do_tx },
	{ "blind", do_blind },
	{ "ack", do_ack },
	{ "tx-on", do_tx_on },
	{ "refused", do_refused },
	{ "rx", do_rx },
	{ "keys", do_keys },
	{ "cmd", do_cmd },
	{ "write", do_write },
	{ "read", do_read },
	{ "rmw", do_rmw },
	{ "open", do_open },
	{ "close", do_close },
	{ "release", do_release },
	{ "lsb", do_lsb },
	{ "msb", do_msb },
	{ "receive", do_receive },
	{ "set", do_set },
	{ "output", do_output },
	{ "input", do_input },
	{ "get", do_get },
	{ "wait", do_wait },
	{ "sleep", do_sleep },
	{ "time", do_time },
	{ }
};
