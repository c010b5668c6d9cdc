// SPDX-License-Identifier: GPL-2.0-only
/* The statements that set up what surrounds the chip, and inject faults. */

#include <linux/bottom_half.h>
#include <linux/delay.h>
#include <linux/string.h>

#include "../control.h"
#include "bench.h"

/**
 * bench_add_model() - put a model on the controller
 * @b: the bench
 * @chip: its kind
 * @neighbour: it shares every line with the first model, but the one that frames it
 *
 * Return: the model.
 */
struct vsim_model *bench_add_model(struct bench *b, const char *chip, bool neighbour)
{
	struct vsim_model *m = vsim_model_alloc(chip, neighbour ? "neighbour" : "chip", 1);
	unsigned int i;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, m);
	for (i = 0; b->host.wires && i < VSIM_PINS; i++)
		if (m->chip->pins & BIT(i))
			m->pins.line[i] = i;
	if (neighbour)
		m->pins.line[b->host.has_select ? VSIM_SELECT : VSIM_DATA] = VSIM_PINS;
	vsim_bus_attach(b->bus, m);

	return m;
}

static void do_with(struct bench *b)
{
	const char *what = bench_word(b);
	unsigned int line;

	if (!strcmp(what, "posted")) {
		b->host.wires->posts = true;
	} else if (!strcmp(what, "sleeping")) {
		b->bus->sleeps = true;
	} else if (!strcmp(what, "read-back")) {
		b->host.read_back = true;
	} else if (!strcmp(what, "neighbour")) {
		bench_add_model(b, b->model->chip->name, true);
	} else if (!strcmp(what, "crystal")) {
		b->model->lcd_board.crystal = true;
		b->model->lcd_board.crystal_start_ms = bench_number(b, 10);
	} else if (!strcmp(what, "external-clock")) {
		b->model->lcd_board.external_clock = true;
	} else if (!strcmp(what, "rc-percent")) {
		b->model->lcd_board.rc_percent = bench_number(b, 10);
	} else if (!strcmp(what, "call-ns")) {
		b->host.wires->call_ns = bench_number(b, 10);
	} else if (!strcmp(what, "open-drain")) {
		b->host.open_drain |= BIT(bench_pin(b));
	} else if (!strcmp(what, "pulled-down")) {
		b->host.wires->line[bench_pin(b)].pulled_down = true;
	} else if (!strcmp(what, "stray-edge")) {
		b->model->pins.expects_stray_edge = true;
	} else if (!strcmp(what, "no-ack")) {
		b->model->no_ack = true;
	} else if (!strcmp(what, "mangling")) {
		b->i2c.mangles = true;
	} else if (!strcmp(what, "power-lost")) {
		b->model->loses_power_in_suspend = true;
	} else {
		KUNIT_ASSERT_STREQ(b->test, what, "inverted");
		for (line = 0; line < VSIM_PINS; line++) {
			host_call(&b->host, VSIM_CALL_INPUT, line, true);
			b->host.wires->line[line].inverted = true;
			host_call(&b->host, VSIM_CALL_OUTPUT, line, true);
		}
	}
}

static void do_i2c_hz(struct bench *b)
{
	b->i2c.hz = bench_number(b, 10);
}

static void do_address(struct bench *b)
{
	b->model->i2c.address = bench_number(b, 10);
}

static void do_supply(struct bench *b)
{
	vsim_bus_supply(b->model, bench_number(b, 2));
}

static void do_suspend(struct bench *b)
{
	vsim_bus_suspend(b->bus, bench_number(b, 2));
}

static void do_call(struct bench *b)
{
	const char *how = bench_word(b);

	if (!strcmp(how, "irqs-off")) {
		local_irq_disable();
		host_call(&b->host, VSIM_CALL_GET, VSIM_CLK, false);
		local_irq_enable();
	} else if (!strcmp(how, "atomic")) {
		local_bh_disable();
		host_call(&b->host, VSIM_CALL_GET, VSIM_CLK, false);
		local_bh_enable();
	} else {
		KUNIT_ASSERT_STREQ(b->test, how, "after-sleep");
		msleep(20);
		host_call(&b->host, VSIM_CALL_GET, VSIM_CLK, false);
	}
}

static void do_ctl(struct bench *b)
{
	bench_expect(b, vsim_model_control(b->model, b->rest), 0);
}

static void do_bad(struct bench *b)
{
	bench_expect(b, vsim_model_control(b->model, b->rest), -EINVAL);
}

static void do_bus(struct bench *b)
{
	bench_expect(b, vsim_bus_control(b->bus, b->rest), 0);
}

const struct verb scene_verbs[] = {
	{ "with", do_with },
	{ "i2c-hz", do_i2c_hz },
	{ "address", do_address },
	{ "supply", do_supply },
	{ "suspend", do_suspend },
	{ "call", do_call },
	{ "ctl", do_ctl },
	{ "bad", do_bad },
	{ "bus", do_bus },
	{ }
};
