// SPDX-License-Identifier: GPL-2.0-only
/* The rules that a host can break, and the tally of those that it did. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "rules.h"

const char *const vsim_rule_names[VSIM_RULES] = {
	[VSIM_CLOCK_LOW] = "clock-low",
	[VSIM_CLOCK_HIGH] = "clock-high",
	[VSIM_CLOCK_RATE] = "clock-rate",
	[VSIM_CLOCK_STALL] = "clock-stall",
	[VSIM_READ_LOW] = "read-low",
	[VSIM_READ_HIGH] = "read-high",
	[VSIM_READ_RATE] = "read-rate",
	[VSIM_READ_WAIT] = "read-wait",
	[VSIM_DATA_SETUP] = "data-setup",
	[VSIM_DATA_HOLD] = "data-hold",
	[VSIM_SELECT_SETUP] = "select-setup",
	[VSIM_SELECT_HOLD] = "select-hold",
	[VSIM_SELECT_HIGH] = "select-high",
	[VSIM_START_HOLD] = "start-hold",
	[VSIM_STOP_SETUP] = "stop-setup",
	[VSIM_BUS_FREE] = "bus-free",
	[VSIM_CLOCK_IDLE] = "clock-idle",
	[VSIM_CONTENTION] = "contention",
	[VSIM_SAMPLE_PHASE] = "sample-phase",
	[VSIM_SLOW_RISE] = "slow-rise",
	[VSIM_FALSE_STOP] = "false-stop",
	[VSIM_MISSING_STOP] = "missing-stop",
	[VSIM_PARTIAL_FRAME] = "partial-frame",
	[VSIM_EXTRA_BYTES] = "extra-bytes",
	[VSIM_WRONG_CLOCK] = "wrong-clock",
	[VSIM_UNPOWERED] = "unpowered",
	[VSIM_TOO_EARLY] = "too-early",
	[VSIM_FORBIDDEN_COMMAND] = "forbidden-command",
	[VSIM_TEST_MODE] = "test-mode",
	[VSIM_CURRENT_LIMIT] = "current-limit",
	[VSIM_ADDRESS_OVERRUN] = "address-overrun",
	[VSIM_KEY_OVERRUN] = "key-overrun",
	[VSIM_UNUSED_BIT] = "unused-bit",
	[VSIM_SUSPENDED] = "suspended",
	[VSIM_ATOMIC_CALL] = "atomic-call",
	[VSIM_IRQS_OFF] = "irqs-off",
	[VSIM_RANDOM_RAM] = "random-ram",
	[VSIM_INIT_ORDER] = "init-order",
	[VSIM_WRITE_IN_READ_MODE] = "write-in-read-mode",
	[VSIM_WRITE_IN_SHUTDOWN] = "write-in-shutdown",
	[VSIM_SILENT_PITCH] = "silent-pitch",
	[VSIM_TIMER_CONFLICT] = "timer-conflict",
	[VSIM_HALF_PING] = "half-ping",
};
EXPORT_SYMBOL_GPL(vsim_rule_names);

/**
 * vsim_tally_add() - count a breach, and keep the detail of the first
 * @tally: where to count it
 * @rule: the rule broken
 * @now: the time
 * @fmt: format of the detail
 * @args: its arguments
 */
void vsim_tally_add(struct vsim_tally *tally, enum vsim_rule rule, s64 now, const char *fmt,
		    va_list args)
{
	struct vsim_breach *breach = &tally->rule[rule];

	tally->total++;
	if (breach->count++)
		return;

	breach->first = now;
	vsnprintf(breach->detail, sizeof(breach->detail), fmt, args);
}
