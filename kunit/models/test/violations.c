// SPDX-License-Identifier: GPL-2.0-only
/* Legal traffic breaks no rule, and each rule can be broken. */

#include <linux/string.h>

#include "../rules.h"
#include "script.h"

static const struct script legal[] = {
	/* The host's waits are the minimums. */
	{ "vk1620b", "start-up", "start; is on 1, min_period_ns 1000" },
	{ "vk1q68d", "start-up and keys", "start; keys 0 0 0 0 0; tx 40; tx c0 1" },
	{ "vk1q68d", "keys at full speed",
	  "ctl rise-ns 500; time read-low 500; time read-high 500; ctl key 0 0 1; sleep 8;"
	  "keys 01; is min_read_period_ns 1000" },
	{ "vk1640", "start-up", "start; is on 1, min_period_ns 1000" },
	{ "vk1620", "start-up and reads",
	  "start; read 0 0 0; rmw 0 0 f 0 5; is min_period_ns 6680, min_read_period_ns 13340" },
	{ "vk16d32", "start-up", "start; is on 1, min_period_ns 2500" },
	{ "vk1q68d", "at the ceilings",
	  "ctl max-clock-hz 1000000; ctl max-read-hz 500000; keys 0" },

	/* Things that only look wrong */
	{ "vk1620", "lines taken in any order",
	  "input select; input data; input clk; input rd; output data 1; output select 1;"
	  "output rd 1; output clk 1; bus-is edges 0" },
	{ "vk1620b", "an empty select pulse", "open; close; frame 0 empty; start" },
	{ "vk1620", "an empty select pulse", "open; close; frame 0 empty; start" },
	{ "vk1640", "a lone STOP", "close; is frames 0; start" },
	{ "vk1640", "a STOP right after a START", "tx; frame 0 empty" },
	{ "vk1640", "SCLK moves outside a frame",
	  "set clk 0; set clk 1; set clk 0; set clk 1; start" },
	{ "vk1640", "a shared clock", "with neighbour; close; start" },
	{ "vk1q68d", "a shared clock and DIO",
	  "with neighbour; start; ctl key 0 0 1; sleep 8; keys 1 0" },
	{ "vk1q68d", "reading back each write", "with read-back; start; keys 0 0" },
	{ "vk1620", "reading back each write", "with read-back; start; rmw 0 0 f; read 0 f" },
	{ "vk1q68d", "a short key read", "keys 0; keys" },
	{ "vk1620b", "the same mode again", "start; tx 00; is on 1, dark_count 0" },
	{ "vk1620b", "fixed addresses",
	  "start; tx 44; tx c2 5; is fixed_address 1, lit 0 5 0 0 0 0" },
	{ "vk1620b", "RAM that is not scanned stays random",
	  "tx 00; tx 40; tx c0 0 0 0 0 0 0 0 0; tx 88" },
	{ "vk1620", "a pitch and TONE ON in two frames", "start; cmd 60; cmd 09; sleep 2000" },
	{ "vk1620", "a new pitch while it sounds", "start; cmd 60 09; cmd 40; cmd 08" },
	{ "vk1620", "a ping in two frames", "start; cmd a0 04 0d 0f 07 88; cmd 0d; cmd 0f" },
	{ "vk16d32", "a refresh", "start; tx 12 1; tx 10 7; tx 12 3; tx 11 b; tx 0 0" },
	{ "vk16d32", "a probe with no bytes", "tx; frame 9 empty" },
	{ "vk1620b", "an atomic call that cannot sleep", "call atomic" },
};

KUNIT_ARRAY_PARAM(legal, legal, script_describe);

static const struct script timing[] = {
	/* Each is one nanosecond short. The three-wire chips share one table of minimums. */
	{ "vk1620b", "clock low", "time low 499; tx 40", "clock-low" },
	{ "vk1620b", "clock high", "time high 499; tx 40", "clock-high" },
	{ "vk1620b", "set-up", "time setup 99; tx 40", "data-setup" },
	{ "vk1620b", "hold", "time hold 99; tx 40", "data-hold" },
	{ "vk1620b", "STB to clock", "time lead 999; tx 40", "select-setup" },
	{ "vk1620b", "clock to STB", "time tail 999; tx 40", "select-hold" },
	{ "vk1620b", "STB high", "time gap 999; tx 40; tx 40", "select-high" },
	{ "vk1q68d", "wait after the read command", "time turn 1999; keys 0", "read-wait" },
	{ "vk1q68d", "clock low in a read", "time read-low 499; keys 0", "clock-low" },
	{ "vk1q68d", "clock high in a read", "time read-high 499; keys 0", "clock-high" },
	{ "vk1q68d", "DIO released early", "time hold 99; keys 0", "data-hold" },
	{ "vk1q68d", "DIO not risen",
	  "ctl key 1 0 1; sleep 8; time read-high 999; keys 00; frame read 42 02", "slow-rise" },
	{ "vk1q68d", "the host's ceiling",
	  "ctl max-clock-hz 500000; time low 1499; tx 40", "clock-rate" },
	{ "vk1q68d", "the chip's ceiling",
	  "ctl max-read-hz 100000; time read-low 8999; keys 0", "read-rate" },
	{ "vk1640", "clock low", "time low 499; tx 40", "clock-low" },
	{ "vk1640", "clock high", "time high 499; tx 40", "clock-high" },
	{ "vk1640", "set-up", "time setup 99; tx 40", "data-setup" },
	{ "vk1640", "hold", "time tail 99; tx 40", "data-hold stop-setup" },
	{ "vk1640", "START hold", "time lead 999; tx 40", "start-hold" },
	{ "vk1640", "STOP set-up", "time tail 999; tx 40", "stop-setup" },
	{ "vk1640", "bus free", "time gap 999; tx 40; tx 40", "bus-free" },
	{ "vk1640", "bus free after a lone STOP", "time gap 999; close; tx 40", "bus-free" },
	{ "vk1620", "/WR low", "time low 3339; cmd 01", "clock-low" },
	{ "vk1620", "/WR high", "time high 3339; cmd 01", "clock-high" },
	{ "vk1620", "/RD low", "start; time read-low 6669; read 0 0", "read-low" },
	{ "vk1620", "/RD high", "start; time read-high 6669; read 0 0", "read-high" },
	{ "vk1620", "set-up", "time setup 119; cmd 01", "data-setup" },
	{ "vk1620", "hold", "time hold 119; cmd 01", "data-hold" },
	{ "vk1620", "/CS to clock", "time lead 99; cmd 01", "select-setup" },
	{ "vk1620", "clock to /CS", "time tail 99; cmd 01", "select-hold" },
	{ "vk1620", "/CS high", "time gap 3999; cmd 01; cmd 01", "select-high" },
	{ "vk1622", "/WR low for too long", "time low 125001; cmd 01", "clock-stall" },
	{ "vk16d32", "the chip's ceiling", "i2c-hz 400001; tx 12 1", "clock-rate" },
};

KUNIT_ARRAY_PARAM(timing, timing, script_describe);

static const struct script protocol[] = {
	/* Wires and frames */
	{ "vk1620b", "CLK low at the start", "set clk 0; tx 40", "clock-idle" },
	{ "vk1620b", "CLK low at the end",
	  "open; lsb 8 40; wait 500; set clk 0; close", "clock-idle" },
	{ "vk1q68d", "DIO never released",
	  "open; lsb 8 42; wait 2000; receive 8 0; close", "contention" },
	{ "vk1q68d", "DIO retaken before STB",
	  "open; lsb 8 42; release; receive 8 0; output data 1; close", "contention" },
	{ "vk1620", "DATA never released", "open; msb 9 180; receive 4 0; close", "contention" },
	{ "vk1620", "DATA retaken inside a nibble",
	  "start; open; msb 9 140; release; receive 3 0; output data 0; receive 1 0; close",
	  "contention" },
	{ "vk1q68d", "sampled with CLK low",
	  "open; lsb 8 42; release; wait 2000; set clk 0; get data 0", "sample-phase" },
	{ "vk1620", "sampled with /RD low",
	  "start; open; msb 9 180; release; set rd 0; get data 0", "sample-phase" },
	{ "tm1637", "a fast clock with a slow DIO",
	  "with open-drain data; time lead 9000; time low 9000; time setup 3000;"
	  "open; lsb 1 1; sleep 1", "false-stop" },
	{ "vk1640", "no STOP after a 1",
	  "start; open; lsb 16 80c0; wait 1000; tx 8f;"
	  "is lit 80 8f 0 0 0 0 0 0 0 0 0 0 0 0 0 0", "missing-stop" },
	{ "vk1640", "a STOP on the last bit's clock",
	  "open; lsb 8 40; wait 1000; set data 1", "missing-stop" },
	{ "vk16d32", "a repeated START", "tx-on 12 1", "missing-stop" },
	{ "vk1620b", "seven bits", "start; open; lsb 7 00; close; is on 1", "partial-frame" },
	{ "vk1q68d", "half a key byte",
	  "open; lsb 8 42; release; receive 4 0; close", "partial-frame" },
	{ "vk1640", "six bits", "open; lsb 6 00; close", "partial-frame" },
	{ "vk1620", "no spare bit", "open; msb 11 401; close; is oscillator 0", "partial-frame" },
	{ "vk1620", "no address", "open; msb 3 5; close", "partial-frame" },
	{ "vk1620", "half a nibble read",
	  "start; open; msb 9 180; release; receive 2 0; close", "partial-frame" },
	{ "vk16d32", "a register with no value", "tx 12", "partial-frame" },
	{ "vk1620b", "two commands in a frame", "start; tx 40 80; is on 1", "extra-bytes" },
	{ "vk1620b", "a burst to a fixed address",
	  "start; tx 44; tx c0 1 2; is lit 2 0 0 0 0 0", "extra-bytes" },
	{ "vk16d32", "a burst of registers",
	  "start; tx 10 1 2; is level 2, grids 12", "extra-bytes" },
	{ "vk1620", "/RD in a command",
	  "open; msb 3 4; release; receive 1 1; close", "wrong-clock" },
	{ "vk1620", "/WR in a read", "open; msb 9 180; lsb 4 0; close", "wrong-clock" },
	{ "vk1620", "both clocks low",
	  "start; open; msb 9 140; release; wait 3340; set clk 0; set rd 0", "wrong-clock" },
	{ "vk1620b", "the supply is off", "supply 0; tx 40; is frames 0", "unpowered" },
	{ "vk1640", "the supply is off", "supply 0; tx 40", "unpowered" },
	{ "vk16d32", "the supply is off", "supply 0; refused 12 1", "unpowered" },
	{ "vk1620b", "the supply has just come on",
	  "supply 0; supply 1; sleep 19; tx 40; is frames 0", "too-early" },
	{ "vk16d32", "the supply has just come on",
	  "supply 0; supply 1; sleep 19; refused 12 1", "too-early" },

	/* Contents */
	{ "vk1620b", "seven grids", "tx 03; is grids 4", "forbidden-command" },
	{ "vk1620b", "a key read", "tx 42", "forbidden-command" },
	{ "vk1q68d", "data command 41", "tx 41", "forbidden-command" },
	{ "vk1q68d", "spare bits of a mode", "tx 04", "forbidden-command" },
	{ "vk1q68d", "spare bits of display control", "tx 90", "forbidden-command" },
	{ "vk1640", "a mode", "tx 00", "forbidden-command" },
	{ "vk1640", "fixed addresses", "tx 44", "forbidden-command" },
	{ "vk1620", "the HT1621's crystal", "cmd 14", "forbidden-command" },
	{ "vk1620", "the HT1621's RC oscillator", "cmd 18", "forbidden-command" },
	{ "vk1620", "the HT1621's external clock", "cmd 1c", "forbidden-command" },
	{ "vk1620", "five commons", "cmd 2c", "forbidden-command" },
	{ "vk1620", "frame ID 111",
	  "open; msb 12 e02; close; is oscillator 0", "forbidden-command" },
	{ "vk16d32", "a read", "rx", "forbidden-command" },
	{ "vk16d32", "register 13", "tx 13 0", "forbidden-command" },
	{ "vk16d32", "lit and shut down", "tx 12 2", "forbidden-command" },
	{ "vk16d32", "level 9", "tx 12 1; tx 10 8", "forbidden-command" },
	{ "vk16d32", "13 grids", "tx 12 1; tx 11 c", "forbidden-command" },
	{ "vk1q68d", "test mode", "tx 48; is test_mode 1; tx 40; is test_mode 0", "test-mode" },
	{ "vk1620", "test mode", "cmd e0; is test_mode 1; cmd e3; is test_mode 0", "test-mode" },
	{ "fd655", "a TM1650's level 7", "tx 48 71", "forbidden-command current-limit" },
	{ "fd655", "no current limit", "tx 48 61", "current-limit" },
	{ "vk1620b", "an address past RAM", "tx cc", "address-overrun" },
	{ "vk1q68d", "a burst past RAM", "tx 40; tx cd 0 0", "address-overrun" },
	{ "vk1640", "a burst past RAM", "tx 40; tx cf 0 0", "address-overrun" },
	{ "vk1620", "a write past 31", "write 1f 0 0", "address-overrun" },
	{ "vk1620", "a read past 31", "start; read 1f 0 f", "address-overrun" },
	{ "vk1620", "address 32", "write 20", "address-overrun" },
	{ "vk16d32", "a burst past RAM", "tx 12 1; tx b 0 0", "address-overrun" },
	{ "vk1q68d", "six key bytes", "keys 0 0 0 0 0 ff", "key-overrun" },
	{ "vk1620b", "SEG9", "tx 40; tx c1 01", "unused-bit" },
	{ "vk1q68d", "SEG11", "tx 40; tx c1 04", "unused-bit" },

	/* Controllers */
	{ "vk1620b", "a call in suspend", "suspend 1; get clk 1", "suspended" },
	{ "vk16d32", "a transfer in suspend", "suspend 1; tx 12 1", "suspended" },
	{ "vk1620b", "an atomic call to an expander", "with sleeping; call atomic", "atomic-call" },
	{ "vk1620b", "interrupts off", "call irqs-off", "irqs-off" },

	/* The chip's state */
	{ "vk1620b", "lit with one byte random",
	  "tx 00; tx 40; tx c0 0 0 0 0 0 0 0; tx 8f", "random-ram" },
	{ "vk1640", "lit with no RAM written", "tx 8f", "random-ram" },
	{ "vk1620", "a flash inside a frame", "cmd e3 01 29 80 04 05 08 03 02", "random-ram" },
	{ "vk16d32", "lit after a shutdown",
	  "start; tx 12 0; tx 12 1; tx 10 0; tx 11 b; tx 12 3", "random-ram" },
	{ "vk1620b", "lit after the supply returns",
	  "start; supply 0; supply 1; sleep 20; tx 00; tx 8f", "random-ram" },
	{ "vk1620b", "RAM before a data command", "tx c0 0", "init-order" },
	{ "vk1620b", "lit with no mode", "tx 40; tx c0 0 0 0 0 0 0 0 0; tx 8f", "init-order" },
	{ "vk1620", "lit with no settings", "cmd 01 03", "random-ram init-order" },
	{ "vk1620", "TONE ON with no pitch", "start; cmd 09", "init-order" },
	{ "vk1621", "lit with no source",
	  "cmd e3 01 29 80 04 05 08 03", "random-ram init-order" },
	{ "vk1621", "TIMER EN with no CLR TIMER", "start; cmd 0f 07 06", "init-order" },
	{ "vk1621", "IRQ EN with no CLR TIMER", "start; cmd 07 88", "init-order" },
	{ "vk16d32", "lit with no level",
	  "tx 12 1; tx 0 0; tx 11 0; tx 12 3; is level 8", "init-order" },
	{ "vk16d32", "lit straight from shutdown", "tx 12 3", "random-ram init-order" },
	{ "vk1q68d", "no 40 after a key read",
	  "start; keys 0; tx c0 1; is read_mode 1, lit 0 0 0 0 0 0 0", "write-in-read-mode" },
	{ "vk16d32", "a write in shutdown", "tx 0 1; is ram_writes 0", "write-in-shutdown" },
	{ "vk1620", "a pitch, then TONE OFF", "start; cmd 40 08", "silent-pitch" },
	{ "vk1620", "a pitch, then RAM", "start; cmd 40; write 0 0", "silent-pitch" },
	{ "vk1620", "a pitch, then nothing", "start; cmd 40; sleep 1001", "silent-pitch" },
	{ "vk1620", "time base and watchdog", "start; cmd 06 07 88", "timer-conflict" },
	{ "vk1620", "CLR WDT alone",
	  "start; cmd a0 04 0d 0f 07 88; write 0 0; cmd 0f", "half-ping" },
};

KUNIT_ARRAY_PARAM(protocol, protocol, script_describe);

static bool breaks_only(const struct script *table, size_t count, const char *rule)
{
	while (count--)
		if (!strcmp(table[count].violations, rule))
			return true;

	return false;
}

static void every_rule_has_a_case(struct kunit *test)
{
	unsigned int i;

	for (i = 0; i < VSIM_RULES; i++) {
		const char *rule = vsim_rule_names[i];

		if (!breaks_only(timing, ARRAY_SIZE(timing), rule) &&
		    !breaks_only(protocol, ARRAY_SIZE(protocol), rule))
			KUNIT_FAIL(test, "no case breaks %s alone", rule);
	}
}

static struct kunit_case cases[] = {
	SCRIPT_TABLE(legal),
	SCRIPT_TABLE(timing),
	SCRIPT_TABLE(protocol),
	KUNIT_CASE(every_rule_has_a_case),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-violations",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
