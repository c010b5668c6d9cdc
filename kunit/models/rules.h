/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules that a host can break, and the tally of those that it did. */
#ifndef VSIM_RULES_H
#define VSIM_RULES_H

#include <linux/stdarg.h>
#include <linux/types.h>

enum vsim_rule {
	/* Timing */
	VSIM_CLOCK_LOW,
	VSIM_CLOCK_HIGH,
	VSIM_CLOCK_RATE,
	VSIM_CLOCK_STALL,
	VSIM_READ_LOW,
	VSIM_READ_HIGH,
	VSIM_READ_RATE,
	VSIM_READ_WAIT,
	VSIM_DATA_SETUP,
	VSIM_DATA_HOLD,
	VSIM_SELECT_SETUP,
	VSIM_SELECT_HOLD,
	VSIM_SELECT_HIGH,
	VSIM_START_HOLD,
	VSIM_STOP_SETUP,
	VSIM_BUS_FREE,
	/* Wires and frames */
	VSIM_CLOCK_IDLE,
	VSIM_CONTENTION,
	VSIM_SAMPLE_PHASE,
	VSIM_SLOW_RISE,
	VSIM_FALSE_STOP,
	VSIM_MISSING_STOP,
	VSIM_PARTIAL_FRAME,
	VSIM_EXTRA_BYTES,
	VSIM_WRONG_CLOCK,
	VSIM_UNPOWERED,
	VSIM_TOO_EARLY,
	/* Contents */
	VSIM_FORBIDDEN_COMMAND,
	VSIM_TEST_MODE,
	VSIM_CURRENT_LIMIT,
	VSIM_ADDRESS_OVERRUN,
	VSIM_KEY_OVERRUN,
	VSIM_UNUSED_BIT,
	/* Controllers */
	VSIM_SUSPENDED,
	VSIM_ATOMIC_CALL,
	VSIM_IRQS_OFF,
	/* A host can keep the rules from here on only if it knows the chip's state. */
	VSIM_FIRST_STATE_RULE,
	VSIM_RANDOM_RAM = VSIM_FIRST_STATE_RULE,
	VSIM_INIT_ORDER,
	VSIM_WRITE_IN_READ_MODE,
	VSIM_WRITE_IN_SHUTDOWN,
	VSIM_SILENT_PITCH,
	VSIM_TIMER_CONFLICT,
	VSIM_HALF_PING,
	VSIM_RULES
};

/**
 * struct vsim_breach - how one rule was broken
 * @count: how often
 * @first: when first
 * @detail: what happened that time
 */
struct vsim_breach {
	u64 count;
	s64 first;
	char detail[64];
};

/**
 * struct vsim_tally - the breaches of one model or controller
 * @total: the sum of the counts
 * @rule: by &enum vsim_rule
 */
struct vsim_tally {
	u64 total;
	struct vsim_breach rule[VSIM_RULES];
};

extern const char *const vsim_rule_names[VSIM_RULES];

__printf(4, 0)
void vsim_tally_add(struct vsim_tally *tally, enum vsim_rule rule, s64 now, const char *fmt,
		    va_list args);

#endif
