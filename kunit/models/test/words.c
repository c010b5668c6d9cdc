// SPDX-License-Identifier: GPL-2.0-only
/* Takes the words of a statement, and compares results with them. */

#include <linux/string.h>

#include "bench.h"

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
