// SPDX-License-Identifier: GPL-2.0-only
/* Runs the scripts of the test tables. */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bench.h"
#include "script.h"

#define START_NS		NSEC_PER_SEC
#define TRACE_EDGES		16

/**
 * bench_word() - take the next word of the statement
 * @b: the bench
 *
 * Return: the word.
 */
const char *bench_word(struct bench *b)
{
	KUNIT_ASSERT_NOT_NULL_MSG(b->test, b->rest, "%s", b->statement);

	return strsep(&b->rest, " ");
}

/**
 * bench_number() - take a number
 * @b: the bench
 * @base: its base
 *
 * Return: the number.
 */
u32 bench_number(struct bench *b, unsigned int base)
{
	u32 value = 0;

	KUNIT_ASSERT_EQ_MSG(b->test, kstrtou32(bench_word(b), base, &value), 0, "%s", b->statement);

	return value;
}

/**
 * bench_choice() - take one of a list of words
 * @b: the bench
 * @names: the list, ended by NULL
 *
 * Return: its index.
 */
unsigned int bench_choice(struct bench *b, const char *const *names)
{
	int index = match_string(names, -1, bench_word(b));

	KUNIT_ASSERT_GE_MSG(b->test, index, 0, "%s", b->statement);

	return index;
}

/**
 * bench_pin() - take a pin's name
 * @b: the bench
 *
 * Return: its &enum vsim_pin.
 */
unsigned int bench_pin(struct bench *b)
{
	static const char *const pins[] = { "clk", "rd", "data", "select", NULL };

	return bench_choice(b, pins);
}

/**
 * bench_expect() - fail the test, quoting the statement, unless two values are equal
 * @b: the bench
 * @actual: what happened
 * @expected: what the script says
 */
void bench_expect(struct bench *b, s64 actual, s64 expected)
{
	KUNIT_EXPECT_EQ_MSG(b->test, actual, expected, "%s", b->statement);
}

static char *copy(struct bench *b, const char *text)
{
	size_t size = strlen(text) + 1;
	char *copied = kunit_kmalloc(b->test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(b->test, copied);

	return memcpy(copied, text, size);
}

static void run_statement(struct bench *b, const char *statement)
{
	static const struct verb *const tables[] = { traffic_verbs, scene_verbs, check_verbs };
	const struct verb *verb;
	const char *name;
	unsigned int i;

	b->statement = statement;
	b->rest = copy(b, statement);
	name = bench_word(b);
	for (i = 0; i < ARRAY_SIZE(tables); i++) {
		for (verb = tables[i]; verb->name; verb++) {
			if (!strcmp(name, verb->name)) {
				verb->run(b);
				return;
			}
		}
	}
	KUNIT_FAIL(b->test, "no such statement: %s", statement);
}

/**
 * bench_run() - run statements
 * @b: the bench
 * @text: the statements
 */
void bench_run(struct bench *b, const char *text)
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
	b->model = bench_add_model(b, script->chip, false);
	if (wires)
		host_init(&b->host, wires, script->chip);

	bench_run(b, script->text);
	bench_expect_violations(b, script->violations);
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
