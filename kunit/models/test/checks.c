// SPDX-License-Identifier: GPL-2.0-only
/* The statements that check what a model's files say. */

#include <linux/string.h>

#include "../report.h"
#include "bench.h"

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
	unsigned int n = bench_number(b, 10);

	vsim_bus_lock(b->bus);
	vsim_bus_unlock(b->bus);
	KUNIT_ASSERT_LT_MSG(b->test, n, w->trace_length, "%s", b->statement);
	bench_expect(b, w->trace[n].line, bench_pin(b));
	bench_expect(b, w->trace[n].level, bench_number(b, 2));
	bench_expect(b, w->trace[n].time - w->trace[0].time, bench_number(b, 10));
}

/**
 * bench_expect_violations() - fail the test unless exactly these rules were broken
 * @b: the bench
 * @rules: their names, or NULL
 */
void bench_expect_violations(struct bench *b, const char *rules)
{
	read_file(b, report_violations);
	expect_rules(b, rules);
}

const struct verb check_verbs[] = {
	{ "is", do_is },
	{ "bus-is", do_bus_is },
	{ "frame", do_frame },
	{ "picture", do_picture },
	{ "excused", do_excused },
	{ "edge", do_edge },
	{ }
};
