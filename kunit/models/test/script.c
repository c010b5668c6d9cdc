// SPDX-License-Identifier: GPL-2.0-only
/* Runs the scripts of the test tables. */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bench.h"
#include "script.h"

#define START_NS		NSEC_PER_SEC
#define TRACE_EDGES		16

static char *copy(struct bench *b, const char *text)
{
	size_t size = strlen(text) + 1;
	char *copied = kunit_kmalloc(b->test, size, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(b->test, copied);

	return memcpy(copied, text, size);
}

static void run_statement(struct bench *b, const char *statement)
{
	static const struct verb *const tables[] = {
		traffic_verbs, spi_verbs, scene_verbs, check_verbs,
	};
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

static void run_statements(struct bench *b, const char *text)
{
	char *statements = copy(b, text);

	while (statements)
		run_statement(b, strim(strsep(&statements, ";")));
}

static void run_script(struct bench *b, const char *text)
{
	char *statements = copy(b, text);

	while (statements) {
		const char *statement = strim(strsep(&statements, ";"));

		run_statements(b, strcmp(statement, "start") ? statement : b->chip->start);
	}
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
	char *model;

	test->priv = b;
	KUNIT_ASSERT_NOT_NULL(test, b);
	b->test = test;
	b->host.now = START_NS;
	b->chip = host_find_chip(script->chip);
	KUNIT_ASSERT_NOT_NULL(test, b->chip);

	if (!b->chip->waits) {
		vsim_i2c_init(&b->i2c, 400000);
		b->bus = &b->i2c.bus;
	} else {
		wires = vsim_wires_alloc(TRACE_EDGES);
		KUNIT_ASSERT_NOT_NULL(test, wires);
		b->host.wires = wires;
		b->bus = &wires->bus;
	}
	b->bus->test_clock = &b->host.now;
	model = copy(b, script->chip);
	b->model = bench_add_model(b, strsep(&model, "/"), false);
	if (wires)
		host_init(&b->host, wires, b->chip);

	run_script(b, script->text);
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
