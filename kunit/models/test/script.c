// SPDX-License-Identifier: GPL-2.0-only
/* Runs the scripts of the test tables. */

#include <linux/bottom_half.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../control.h"
#include "../report.h"
#include "../transfer.h"
#include "host.h"
#include "script.h"

#define START_NS		NSEC_PER_SEC
#define TRACE_EDGES		16
#define MAX_BYTES		20

/**
 * struct bench - a host, a controller and a model
 * @test: the running test
 * @host: the host, whose time is everyone's
 * @i2c: the controller of a VK16D32
 * @bus: the controller in use
 * @model: the model
 * @statement: the one being run, for messages
 * @rest: its words that have not been taken
 * @text: what a file reads, after a newline
 */
struct bench {
	struct kunit *test;
	struct host host;
	struct vsim_i2c i2c;
	struct vsim_bus *bus;
	struct vsim_model *model;
	const char *statement;
	char *rest;
	char text[SZ_32K];
};

static void run(struct bench *b, const char *text);

static const char *word(struct bench *b)
{
	KUNIT_ASSERT_NOT_NULL_MSG(b->test, b->rest, "%s", b->statement);

	return strsep(&b->rest, " ");
}

static u32 number(struct bench *b, unsigned int base)
{
	u32 value = 0;

	KUNIT_ASSERT_EQ_MSG(b->test, kstrtou32(word(b), base, &value), 0, "%s", b->statement);

	return value;
}

static unsigned int choice(struct bench *b, const char *const *names)
{
	int index = match_string(names, -1, word(b));

	KUNIT_ASSERT_GE_MSG(b->test, index, 0, "%s", b->statement);

	return index;
}

/* In the order of enum vsim_pin */
static unsigned int pin(struct bench *b)
{
	static const char *const pins[] = { "clk", "rd", "data", "select", NULL };

	return choice(b, pins);
}

static void expect(struct bench *b, s64 actual, s64 expected)
{
	KUNIT_EXPECT_EQ_MSG(b->test, actual, expected, "%s", b->statement);
}

/* Frames and their pieces */

static int i2c_message(struct bench *b, u16 flags)
{
	u8 bytes[MAX_BYTES];
	struct i2c_msg msg = { .addr = 0x42, .flags = flags, .buf = bytes };

	while (b->rest && msg.len < MAX_BYTES)
		bytes[msg.len++] = number(b, 16);

	return vsim_i2c_message(&b->i2c, &msg);
}

static void do_tx(struct bench *b)
{
	if (!b->host.wires) {
		expect(b, i2c_message(b, 0), 0);
		return;
	}

	host_open(&b->host);
	while (b->rest)
		host_send_lsb(&b->host, number(b, 16), 8);
	host_close(&b->host);
}

static void do_refused(struct bench *b)
{
	expect(b, i2c_message(b, 0) < 0, true);
}

static void do_rx(struct bench *b)
{
	expect(b, i2c_message(b, I2C_M_RD), -ENXIO);
}

static void expect_bits(struct bench *b, unsigned int bits)
{
	expect(b, host_receive(&b->host, bits), number(b, 16));
}

static void do_keys(struct bench *b)
{
	host_open(&b->host);
	host_send_lsb(&b->host, 0x42, 8);
	host_release(&b->host);
	while (b->rest)
		expect_bits(b, 8);
	host_close(&b->host);
}

static void do_cmd(struct bench *b)
{
	host_open(&b->host);
	host_send_msb(&b->host, 0x4, 3);
	while (b->rest)
		host_send_msb(&b->host, number(b, 16) << 1, 9);
	host_close(&b->host);
}

static void lcd_data(struct bench *b, bool reads, bool writes)
{
	host_open(&b->host);
	host_send_msb(&b->host, writes ? 0x5 : 0x6, 3);
	host_send_msb(&b->host, number(b, 16), 6);
	while (b->rest) {
		if (reads && b->host.driving)
			host_release(&b->host);
		if (reads)
			expect_bits(b, 4);
		if (writes)
			host_send_lsb(&b->host, number(b, 16), 4);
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

static void do_start(struct bench *b)
{
	static const char *const starts[][2] = {
		{ "vk1620b", "tx 00; tx 40; tx c0 0 0 0 0 0 0 0 0 0 0 0 0; tx 8f" },
		{ "vk1q68d", "tx 00; tx 40; tx c0 0 0 0 0 0 0 0 0 0 0 0 0 0 0; tx 8f" },
		{ "vk1640", "tx 40; tx c0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0; tx 8f" },
		{ "vk16d32", "tx 12 1; tx 0 0 0 0 0 0 0 0 0 0 0 0 0; tx 10 7; tx 11 b; tx 12 3" },
		{ "vk1620", "cmd e3 01 29 80 04 05 08; write 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0;"
			    "write 10 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0; cmd 03" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(starts); i++)
		if (!strcmp(starts[i][0], b->model->chip->name))
			run(b, starts[i][1]);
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
	unsigned int bits = number(b, 10);

	host_send_lsb(&b->host, number(b, 16), bits);
}

static void do_msb(struct bench *b)
{
	unsigned int bits = number(b, 10);

	host_send_msb(&b->host, number(b, 16), bits);
}

static void do_receive(struct bench *b)
{
	expect_bits(b, number(b, 10));
}

static void write_pin(struct bench *b, enum vsim_call call)
{
	unsigned int line = pin(b);

	host_call(&b->host, call, line, call == VSIM_CALL_INPUT || number(b, 2));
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
	int level = host_call(&b->host, VSIM_CALL_GET, pin(b), false);

	expect(b, level, number(b, 2));
}

static void do_wait(struct bench *b)
{
	b->host.now += number(b, 10);
}

static void do_sleep(struct bench *b)
{
	b->host.now += (s64)number(b, 10) * NSEC_PER_MSEC;
}

static void do_time(struct bench *b)
{
	static const char *const waits[HOST_WAITS + 1] = {
		[WAIT_LOW] = "low", [WAIT_HIGH] = "high", [WAIT_SETUP] = "setup",
		[WAIT_HOLD] = "hold", [WAIT_LEAD] = "lead", [WAIT_TAIL] = "tail",
		[WAIT_GAP] = "gap", [WAIT_TURN] = "turn", [WAIT_READ_LOW] = "read-low",
		[WAIT_READ_HIGH] = "read-high",
	};
	unsigned int which = choice(b, waits);

	b->host.wait[which] = number(b, 10);
}

/* The surroundings */

/* A neighbour shares every line but the one that frames it. */
static struct vsim_model *add_model(struct bench *b, const char *chip, bool neighbour)
{
	struct vsim_model *m = vsim_model_alloc(chip, neighbour ? "neighbour" : "chip", 1);
	unsigned int i;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(b->test, m);
	for (i = 0; i < VSIM_PINS; i++)
		if (m->chip->pins & BIT(i))
			m->pins.line[i] = i;
	if (neighbour)
		m->pins.line[b->host.has_select ? VSIM_SELECT : VSIM_DATA] = VSIM_PINS;
	vsim_bus_attach(b->bus, m);

	return m;
}

static void do_with(struct bench *b)
{
	const char *what = word(b);
	unsigned int line;

	if (!strcmp(what, "posted")) {
		b->host.wires->posts = true;
	} else if (!strcmp(what, "sleeping")) {
		b->bus->sleeps = true;
	} else if (!strcmp(what, "read-back")) {
		b->host.read_back = true;
	} else if (!strcmp(what, "neighbour")) {
		add_model(b, b->model->chip->name, true);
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
	b->i2c.hz = number(b, 10);
}

static void do_address(struct bench *b)
{
	b->model->i2c.address = number(b, 10);
}

static void do_supply(struct bench *b)
{
	vsim_bus_supply(b->model, number(b, 2));
}

static void do_suspend(struct bench *b)
{
	vsim_bus_suspend(b->bus, number(b, 2));
}

static void do_call(struct bench *b)
{
	const char *how = word(b);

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
	expect(b, vsim_model_control(b->model, b->rest), 0);
}

static void do_bad(struct bench *b)
{
	expect(b, vsim_model_control(b->model, b->rest), -EINVAL);
}

static void do_bus(struct bench *b)
{
	expect(b, vsim_bus_control(b->bus, b->rest), 0);
}

/* Checks */

static void report_model(struct vsim_model *m, struct seq_buf *out)
{
	vsim_report_state(m, out);
	vsim_report_counters(m, out);
}

static void report_bus(struct vsim_model *m, struct seq_buf *out)
{
	vsim_report_bus_counters(m->bus, out);
}

static void report_violations(struct vsim_model *m, struct seq_buf *out)
{
	vsim_report_all_violations(m->bus, out);
}

static void report_excused(struct vsim_model *m, struct seq_buf *out)
{
	vsim_report_tally(m->name, &m->excused, out);
}

static void read_file(struct bench *b, void (*report)(struct vsim_model *, struct seq_buf *))
{
	struct seq_buf out;

	seq_buf_init(&out, b->text, sizeof(b->text));
	seq_buf_printf(&out, "\n");
	vsim_bus_lock(b->bus);
	report(b->model, &out);
	vsim_bus_unlock(b->bus);
}

static void expect_lines(struct bench *b)
{
	char line[96];

	while (b->rest) {
		snprintf(line, sizeof(line), "\n%s\n", strim(strsep(&b->rest, ",")));
		if (!strstr(b->text, line))
			KUNIT_FAIL(b->test, "%s: no line%sin%s", b->statement, line, b->text);
	}
}

static void expect_ending(struct bench *b)
{
	const char *text = strim(b->text);
	size_t length = min(strlen(b->rest), strlen(text));

	KUNIT_EXPECT_STREQ_MSG(b->test, text + strlen(text) - length, b->rest, "%s", b->statement);
}

/* The second word of each line is the name of a rule. */
static void expect_rules(struct bench *b, const char *expected)
{
	char names[256] = "";
	const char *line;

	for (line = b->text; line[1]; line = strchr(line + 1, '\n')) {
		const char *name = strchr(line, ' ') + 1;
		size_t used = strlen(names);

		snprintf(names + used, sizeof(names) - used, "%s%.*s", used ? " " : "",
			 (int)strcspn(name, " "), name);
	}
	KUNIT_EXPECT_STREQ_MSG(b->test, names, expected ?: "", "%s", b->text);
}

static void do_is(struct bench *b)
{
	read_file(b, report_model);
	expect_lines(b);
}

static void do_bus_is(struct bench *b)
{
	read_file(b, report_bus);
	expect_lines(b);
}

static void do_frame(struct bench *b)
{
	read_file(b, vsim_report_frames);
	expect_ending(b);
}

static void do_picture(struct bench *b)
{
	read_file(b, vsim_report_history);
	expect_ending(b);
}

static void do_excused(struct bench *b)
{
	read_file(b, report_excused);
	expect_rules(b, b->rest);
}

static void do_edge(struct bench *b)
{
	struct vsim_wires *w = b->host.wires;
	unsigned int n = number(b, 10);

	vsim_bus_lock(b->bus);
	vsim_bus_unlock(b->bus);
	KUNIT_ASSERT_LT_MSG(b->test, n, w->trace_length, "%s", b->statement);
	expect(b, w->trace[n].line, pin(b));
	expect(b, w->trace[n].level, number(b, 2));
	expect(b, w->trace[n].time - w->trace[0].time, number(b, 10));
}

static const struct {
	const char *name;
	void (*run)(struct bench *b);
} verbs[] = {
	{ "start", do_start }, { "tx", do_tx }, { "refused", do_refused }, { "rx", do_rx },
	{ "keys", do_keys }, { "cmd", do_cmd }, { "write", do_write }, { "read", do_read },
	{ "rmw", do_rmw },

	{ "open", do_open }, { "close", do_close }, { "release", do_release }, { "lsb", do_lsb },
	{ "msb", do_msb }, { "receive", do_receive }, { "set", do_set }, { "output", do_output },
	{ "input", do_input }, { "get", do_get }, { "wait", do_wait }, { "sleep", do_sleep },
	{ "time", do_time },

	{ "with", do_with }, { "i2c-hz", do_i2c_hz }, { "address", do_address },
	{ "supply", do_supply }, { "suspend", do_suspend }, { "call", do_call },
	{ "ctl", do_ctl }, { "bad", do_bad }, { "bus", do_bus },

	{ "is", do_is }, { "bus-is", do_bus_is }, { "frame", do_frame }, { "picture", do_picture },
	{ "excused", do_excused }, { "edge", do_edge },
};

static char *copy(struct bench *b, const char *text)
{
	size_t size = strlen(text) + 1;
	char *copied = kunit_kmalloc(b->test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(b->test, copied);

	return memcpy(copied, text, size);
}

static void run_statement(struct bench *b, const char *statement)
{
	const char *verb;
	unsigned int i;

	b->statement = statement;
	b->rest = copy(b, statement);
	verb = word(b);
	for (i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (!strcmp(verb, verbs[i].name)) {
			verbs[i].run(b);
			return;
		}
	}
	KUNIT_FAIL(b->test, "no such statement: %s", statement);
}

static void run(struct bench *b, const char *text)
{
	char *statements = copy(b, text);

	while (statements)
		run_statement(b, strim(strsep(&statements, ";")));
}

/**
 * script_describe() - name a case
 * @script: the case
 * @description: takes the name
 */
void script_describe(const struct script *script, char *description)
{
	snprintf(description, KUNIT_PARAM_DESC_SIZE, "%s: %s", script->chip, script->name);
}

/**
 * script_run() - run the &struct script that is the test's parameter, on a new model
 * @test: the test
 */
void script_run(struct kunit *test)
{
	const struct script *script = test->param_value;
	struct bench *b = kvzalloc(sizeof(*b), GFP_KERNEL);
	struct vsim_wires *wires = NULL;

	test->priv = b;
	KUNIT_ASSERT_NOT_NULL(test, b);
	b->test = test;
	b->host.now = START_NS;

	if (!strcmp(script->chip, "vk16d32")) {
		vsim_i2c_init(&b->i2c, 400000);
		b->bus = &b->i2c.bus;
	} else {
		wires = vsim_wires_alloc(TRACE_EDGES);
		KUNIT_ASSERT_NOT_NULL(test, wires);
		b->host.wires = wires;
		b->bus = &wires->bus;
	}
	b->bus->test_clock = &b->host.now;
	b->model = add_model(b, script->chip, false);
	if (wires)
		host_init(&b->host, wires, script->chip);

	run(b, script->text);
	read_file(b, report_violations);
	expect_rules(b, script->violations);
}

/**
 * script_exit() - free what script_run() made, if it ran
 * @test: the test
 */
void script_exit(struct kunit *test)
{
	struct bench *b = test->priv;

	if (!b)
		return;

	if (b->bus)
		vsim_bus_free_models(b->bus);
	kvfree(b->host.wires);
	kvfree(b);
	test->priv = NULL;
}

MODULE_DESCRIPTION("KUnit tests of the Vinka chip models");
MODULE_LICENSE("GPL");
