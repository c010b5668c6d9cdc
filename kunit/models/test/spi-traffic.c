// SPDX-License-Identifier: GPL-2.0-only
/* The statements that work the SPI controller, as the SPI core would. */

#include <linux/spi/spi.h>
#include <linux/string.h>

#include "bench.h"

#define MAX_BYTES		20

static void do_spi(struct bench *b)
{
	static const char *const names[] = { "lsb-first", "3wire", "resistor", NULL };
	bool resistor = false;
	bool *const options[] = { &b->spi.lsb_first, &b->spi.three_wire, &resistor };
	u32 mode = bench_number(b, 10);

	b->spi.cpol = mode & SPI_CPOL;
	b->spi.cpha = mode & SPI_CPHA;
	b->spi.hz = bench_number(b, 10);
	while (b->rest)
		*options[bench_choice(b, names)] = true;
	vsim_wires_spi_connect(b->host.wires, VSIM_CLK, VSIM_DATA, resistor);
}

static void do_select(struct bench *b)
{
	vsim_wires_spi_message(b->host.wires, b->spi.cpol);
	host_call(&b->host, VSIM_CALL_SET, VSIM_SELECT, false);
	b->host.now += b->host.wait[WAIT_LEAD];
}

static void do_deselect(struct bench *b)
{
	b->host.now += b->host.wait[WAIT_TAIL];
	host_call(&b->host, VSIM_CALL_SET, VSIM_SELECT, true);
	b->host.now += b->host.wait[WAIT_GAP];
}

static unsigned int take_bytes(struct bench *b, u8 *bytes)
{
	unsigned int count = 0;

	do {
		bytes[count++] = bench_number(b, 16);
	} while (b->rest && count < MAX_BYTES);

	return count;
}

static int send(struct bench *b)
{
	struct vsim_spi_transfer transfer = b->spi;
	u8 bytes[MAX_BYTES];

	transfer.tx = bytes;
	transfer.length = take_bytes(b, bytes);

	return vsim_wires_spi_transfer(b->host.wires, &transfer);
}

static void do_shift(struct bench *b)
{
	bench_expect(b, send(b), 0);
}

static void do_shift_fails(struct bench *b)
{
	bench_expect(b, send(b), -EIO);
}

static void do_fetch(struct bench *b)
{
	u8 expected[MAX_BYTES], received[MAX_BYTES], fill[MAX_BYTES];
	struct vsim_spi_transfer transfer = b->spi;
	char *colon = strchr(b->rest, ':');
	unsigned int i;

	if (colon) {
		*colon = '\0';
		memset(fill, bench_number(b, 16), sizeof(fill));
		transfer.tx = fill;
		b->rest = skip_spaces(colon + 1);
	}
	transfer.rx = received;
	transfer.length = take_bytes(b, expected);
	bench_expect(b, vsim_wires_spi_transfer(b->host.wires, &transfer), 0);
	for (i = 0; i < transfer.length; i++)
		bench_expect(b, received[i], expected[i]);
}

const struct verb spi_verbs[] = {
	{ "spi", do_spi },
	{ "select", do_select },
	{ "deselect", do_deselect },
	{ "shift", do_shift },
	{ "shift-fails", do_shift_fails },
	{ "fetch", do_fetch },
	{ }
};
