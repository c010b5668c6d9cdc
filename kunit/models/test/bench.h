/* SPDX-License-Identifier: GPL-2.0-only */
/* What the statements of a script work on. */
#ifndef VSIM_TEST_BENCH_H
#define VSIM_TEST_BENCH_H

#include <kunit/test.h>
#include <linux/sizes.h>

#include "../transfer.h"
#include "host.h"

/**
 * struct bench - a host, a controller and a model
 * @test: the running test
 * @chip: how to talk to the model
 * @host: the host, whose time is everyone's
 * @i2c: the controller of a chip on an I2C adapter
 * @spi: the mode and clock of SPI transfers
 * @bus: the controller in use
 * @model: the model
 * @statement: the one being run, for messages
 * @rest: its words that have not been taken
 * @text: what a file reads, after a newline
 */
struct bench {
	struct kunit *test;
	const struct host_chip *chip;
	struct host host;
	struct vsim_i2c i2c;
	struct vsim_spi_transfer spi;
	struct vsim_bus *bus;
	struct vsim_model *model;
	const char *statement;
	char *rest;
	char text[SZ_32K];
};

/**
 * struct verb - a kind of statement
 * @name: its first word; NULL ends a table
 * @run: takes the other words, and acts
 */
struct verb {
	const char *name;
	void (*run)(struct bench *b);
};

extern const struct verb traffic_verbs[], spi_verbs[], scene_verbs[], check_verbs[];

const char *bench_word(struct bench *b);
u32 bench_number(struct bench *b, unsigned int base);
unsigned int bench_choice(struct bench *b, const char *const *names);
unsigned int bench_pin(struct bench *b);
void bench_expect(struct bench *b, s64 actual, s64 expected);
struct vsim_model *bench_add_model(struct bench *b, const char *chip, bool neighbour);
void bench_expect_violations(struct bench *b, const char *rules);

#endif
