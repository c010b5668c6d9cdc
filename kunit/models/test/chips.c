// SPDX-License-Identifier: GPL-2.0-only
/* What the chips do with legal traffic, and what is recorded of it. */

#include "../keys.h"
#include "script.h"

static const struct script pictures[] = {
	{ "vk1620b", "power-on",
	  "is model vk1620b, powered 1, on 0, level 0, grids 4, lit 0 0 0 0 0 0" },
	{ "vk1q68d", "power-on", "is on 0, grids 7, read_mode 0, fixed_address 0, test_mode 0" },
	{ "vk1620b", "a grid costs a segment",
	  "start; tx c0 06 30 0 0 0 0 0 0 1 0 2; is lit 3006 0 0 0 0 0; tx 01; is on 0; tx 88;"
	  "is level 1, grids 5, lit 1006 0 0 0 1 0; tx 02; tx 8b;"
	  "is level 4, grids 6, lit 6 0 0 0 1 2" },
	{ "vk1q68d", "a grid costs a segment",
	  "start; tx c0 ff 3b; tx cc 80; is lit 3bff 0 0 0 0 0 0; tx 02; tx 8f;"
	  "is lit bff 0 0 0 0 0 0; tx 03; tx 8f; is lit 3ff 0 0 0 0 0 80" },
	{ "vk1640", "the last grid",
	  "start; tx ce 12 a4; is lit 0 0 0 0 0 0 0 0 0 0 0 0 0 0 12 a4" },
	{ "vk1620", "COM and SEG",
	  "start; write 0 1 2; write 1f c; is lit 1 2 80000000 80000000;"
	  "is ram 21 00 00 00 00 00 00 00 00 00 00 00 00 00 00 c0; is level 1, bias 3; cmd 24;"
	  "is bias 2, grids 3, lit 1 2 80000000 0" },
	{ "vk1620", "SYS DIS darkens the glass",
	  "start; write 0 1; cmd 00; is on 0, lcd 1, oscillator 0, lit 0 0 0 0" },
	{ "vk1620", "reads",
	  "start; write 4 1 8 c; read 4 1 8 c; frame 21 read 04 1 8 c; rmw 5 8 3 c 0;"
	  "frame 25 rmw 05 8 3 c 0; read 4 1 3 0; is ram_reads 8" },
	{ "vk16d32", "level and grids",
	  "start; tx 1 5 6; tx 10 2; tx 11 1; is level 3, grids 2, lit 0 5 0 0 0 0 0 0 0 0 0 0" },
	{ "vk16d32", "shutdown",
	  "is shutdown 1; start; tx 11 1; is shutdown 0; tx 12 0;"
	  "is shutdown 1, shutdowns 1, on 0, grids 12" },
	{ "vk16d32", "another address", "address 67; refused 12 1; is frames 0; bus-is naks 1" },
};

KUNIT_ARRAY_PARAM(pictures, pictures, script_describe);

static const struct script records[] = {
	{ "vk1620b", "one byte",
	  "start; ctl reset; tx c0 06; frame 16 write c0 06; picture 8 6 0 0 0 0 0;"
	  "is frames 1, clocks 16, bytes 2, ram_writes 1, pictures 1, wire_ns 17500; tx c0 06;"
	  "is pictures 1" },
	{ "vk1640", "the STOP is not a clock",
	  "start; ctl reset; tx c0 86; frame 16 write c0 86; is clocks 16, wire_ns 18500" },
	{ "vk1620", "commands and nibbles",
	  "start; ctl reset; cmd 01 29; frame 21 cmd 01 29; write 2 a 5; frame 17 write 02 a 5;"
	  "is frames 2, clocks 38, ram_writes 2" },
	{ "vk16d32", "a transfer",
	  "start; ctl reset; bus reset; tx 10 3; frame 27 write 10 03; is frames 1, bytes 2;"
	  "bus-is transfers 1, bytes 2, naks 0, wire_ns 72500" },
	{ "vk1620b", "dark gaps",
	  "start; tx 80; sleep 1; tx 88; tx 80; tx 88; tx 80;"
	  "is dark_count 3, dark_ns 1020000, dark_max_ns 1009500, max_level 8" },
	{ "vk1620b", "a reset leaves the chip alone",
	  "start; tx 8a; tx cf; ctl reset; is frames 0, violations 0, level 3, max_level 3" },
	{ "vk1620b", "calls",
	  "bus reset; set clk 0; set clk 0; get clk 0; input clk;"
	  "bus-is calls 4, sets 2, gets 1, directions 1, edges 2" },
	{ "vk1620b", "spinning and sleeping",
	  "wait 9; open; wait 700; get clk 1; wait 5000; call after-sleep; close; wait 9;"
	  "get clk 1; bus-is spin_ns 700, sleep_ns 5000" },
	{ "vk1620b", "the trace",
	  "bus reset; wait 7; open; lsb 8 0; edge 2 select 1 0; edge 3 select 0 7;"
	  "edge 4 clk 0 1007; bus-is edges 32, trace_dropped 16" },
	{ "vk1q68d", "inverting shifters",
	  "with inverted; start; ctl key 1 1 1; sleep 8; keys 10" },
	{ "vk1620b", "posted writes land after 1 ms",
	  "with posted; bus reset; set clk 0; wait 999999; bus-is edges 0; sleep 5;"
	  "edge 3 clk 0 1000000" },
	{ "vk1620b", "posted writes land at a read",
	  "with posted; with read-back; start; is on 1" },
	{ "vk1620b", "posted writes land bunched",
	  "with posted; tx 40; sleep 1",
	  "clock-low clock-high data-setup data-hold select-setup select-hold" },
};

KUNIT_ARRAY_PARAM(records, records, script_describe);

static const struct script keys[] = {
	{ "vk1q68d", "the first and last keys",
	  "ctl key 0 0 1; ctl key 1 1 1; ctl key 0 9 1; ctl key 1 8 1; sleep 8;"
	  "is keys 11 00 00 00 0a; keys 11 0 0 0 0a; frame 48 read 42 11 00 00 00 0a;"
	  "is key_reads 1, key_bytes 5" },
	{ "vk1q68d", "a scan takes 8 ms",
	  "sleep 1; ctl key 0 2 1; wait 6999999; is keys 00 00 00 00 00; wait 1;"
	  "is keys 00 01 00 00 00; ctl key 0 2 0; sleep 7; is keys 00 01 00 00 00; sleep 1;"
	  "is keys 00 00 00 00 00, key_changed_ns 1008000000" },
	{ "vk1q68d", "a press",
	  "ctl press 0 0 60 5 10; sleep 9; is key_changed_ns 0, keys 00 00 00 00 00; sleep 7;"
	  "is key_changed_ns 1010000000, keys 01 00 00 00 00; sleep 64;"
	  "is key_changed_ns 1070000000, keys 00 00 00 00 00" },
	{ "vk1q68d", "a press between two scans", "ctl press 0 0 6 0 1; sleep 8; keys 0" },
	{ "vk1q68d", "DIO rises slowly",
	  "ctl key 1 0 1; sleep 8; open; lsb 8 42; release; receive 1 0; bus reset;"
	  "receive 1 1; edge 5 data 1 2000" },
};

KUNIT_ARRAY_PARAM(keys, keys, script_describe);

static const struct script tone_and_timer[] = {
	{ "vk1620", "tones",
	  "start; cmd 60 09; is tone_hz 2000; cmd 40 09; is tone_hz 4000, tone_starts 1;"
	  "cmd 08; is tone_hz 0, tone_cuts 1; cmd 40 09 00; is tone_hz 0, tone_cuts 2" },
	{ "vk1620", "a brown-out cuts a tone",
	  "start; cmd 60 09; ctl brownout; is tone_hz 0, tone_cuts 1" },
	{ "vk1620", "the time base at 1 Hz",
	  "start; cmd a0 05 0d 06 88; is timebase_hz 1, timebase_restarts 1; sleep 499;"
	  "is irq 1; sleep 1; is irq 0, irq_falls 1; sleep 9600; is irq 1, irq_falls 10" },
	{ "vk1620", "the time base at 128 Hz",
	  "start; cmd a7 05 0d 06 88; sleep 1000; is timebase_hz 128, irq_falls 128; cmd 00;"
	  "sleep 1000; is timebase_hz 0, irq_falls 128" },
	{ "vk1620", "WDT DIS stops the time base",
	  "start; cmd a0 05 0d 06 88 05; is timebase_hz 0" },
	{ "vk1620", "the watchdog bites",
	  "start; cmd a0 04 0d 0f 07 88; is watchdog_ms 4000; sleep 3999; is irq 1; sleep 1;"
	  "is irq 0; sleep 9000; is irq 0, watchdog_bites 1, irq_falls 1; cmd 0d 0f;"
	  "is irq 1, watchdog_pings 2" },
	{ "vk1620", "a ping",
	  "start; cmd a0 04 0d 0f 07 88; sleep 3900; cmd 0d 0f; sleep 3999;"
	  "is irq 1, watchdog_bites 0" },
	{ "vk1620", "half a ping buys 3 s",
	  "start; cmd a0 04 0d 0f 07 88; write 0 0; sleep 999; cmd 0f; sleep 3001; is irq 0",
	  "half-ping" },
	{ "vk1620", "settings sent again are no ping",
	  "start; cmd a0 04 0d 0f 07 88; sleep 3000; cmd 01 a0 04 07 88; write 0 0; sleep 1000;"
	  "is irq 0; cmd 80; is irq 1, watchdog_ms 0" },
	{ "vk1620", "SYS DIS stops the watchdog",
	  "start; cmd a0 04 0d 0f 07 88 00; sleep 9000; is irq 1, watchdog_ms 0" },
	{ "vk1621", "only WDT EN starts the divider",
	  "start; cmd a3 0d 06 88; sleep 1000; is timebase_hz 0, irq_falls 0;"
	  "cmd 0f 07 0d 06; sleep 1000; is timebase_hz 8, watchdog_ms 0, irq_falls 8;"
	  "cmd 05 0d 06; sleep 1000; is timebase_hz 0, irq_falls 8" },
	{ "vk1621", "WDT EN puts an old time-out on /IRQ",
	  "start; cmd a0 0f 07 0d 06 88; sleep 4100; is irq 1, irq_falls 4; cmd 07;"
	  "is irq 0, timebase_hz 0, watchdog_bites 1" },
	{ "vk1621", "CLR WDT clears the divider too",
	  "start; cmd a0 0f 07 0d 06 88; sleep 600; is irq 0; cmd 0f; is irq 1" },
};

KUNIT_ARRAY_PARAM(tone_and_timer, tone_and_timer, script_describe);

static const struct script clocks[] = {
	{ "vk1620", "nothing works until the crystal has started",
	  "with crystal 1000; start; cmd 60 09 a3 05 0d 06 88; sleep 990;"
	  "is oscillator 1, running 0, on 0, tone_hz 0, irq_falls 0; sleep 1000;"
	  "is running 1, on 1, pictures 1, tone_starts 1, irq_falls 8" },
	{ "vk1620", "SYS DIS makes it start again, and SYS EN does not",
	  "with crystal 1000; start; sleep 1000; cmd 01; is on 1; cmd 00 01; sleep 999; is on 0;"
	  "sleep 1; is on 1" },
	{ "vk1621", "RC from reset", "is source 2; with crystal 1000; start; is on 1" },
	{ "vk1621", "a source that is not fitted",
	  "start; cmd 14; sleep 5000; is source 1, on 0; cmd 1c; is source 3, on 0; cmd 18;"
	  "is on 1" },
	{ "vk1621", "a crystal",
	  "with crystal 1000; start; cmd 14; is on 0; sleep 1000; cmd 14; is on 1" },
	{ "vk1621", "SYS DIS cannot stop an external clock",
	  "with external-clock; start; cmd 1c 00; is oscillator 0, on 1" },
	{ "vk1621", "a stray clock turns the bias into a source",
	  "start; ctl extra-clock 3; cmd 29; frame cmd 14; is on 0; excused partial-frame" },
};

KUNIT_ARRAY_PARAM(clocks, clocks, script_describe);

static void encode_first_row(const struct vsim_keypad *keypad, struct vsim_keys *pad,
			     const unsigned long *closed)
{
	pad->scanned[0] = closed[0];
}

/* Returns how many of the next 50 scans find the first key closed. */
static unsigned int count_closed(struct vsim_keys *pad)
{
	static const struct vsim_keypad one_key = {
		.rows = 1, .columns = 1, .scan_ns = 8 * NSEC_PER_MSEC, .encode = encode_first_row,
	};
	unsigned int scan, closed = 0;

	for (scan = 0; scan < 50; scan++) {
		vsim_keys_scan(&one_key, pad, pad->next_scan);
		closed += pad->scanned[0];
	}

	return closed;
}

static void a_contact_chatters_while_it_bounces(struct kunit *test)
{
	const s64 fifty_scans = 400 * NSEC_PER_MSEC;
	struct vsim_keys pad = {
		.press[0][0] = { .opens = 2 * fifty_scans, .bounce = fifty_scans },
	};

	KUNIT_EXPECT_LT(test, abs(25 - (int)count_closed(&pad)), 15);
	KUNIT_EXPECT_EQ(test, count_closed(&pad), 50);
	KUNIT_EXPECT_LT(test, abs(25 - (int)count_closed(&pad)), 15);
	KUNIT_EXPECT_EQ(test, count_closed(&pad), 0);
}

static struct kunit_case cases[] = {
	SCRIPT_TABLE(pictures),
	SCRIPT_TABLE(records),
	SCRIPT_TABLE(keys),
	SCRIPT_TABLE(tone_and_timer),
	SCRIPT_TABLE(clocks),
	KUNIT_CASE(a_contact_chatters_while_it_bounces),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-chips",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
