// SPDX-License-Identifier: GPL-2.0-only
/* The TM1637, by itself and on the usual module with its slow lines. */

#include "script.h"

/* A chip with no capacitors, and a push-pull host at the datasheet's minimums */
#define BARE	"ctl rise-ns 0;"

/* The usual module, and a host that gives every released line 121 us */
#define SLOW	"with open-drain data; time low 131000; time setup 121000; time high 131000;" \
		"time lead 9000; time tail 131000; time gap 131000;" \
		"time read-low 131000; time read-high 131000;"
#define OPEN	SLOW "with open-drain clk;"

static const struct script legal[] = {
	{ "tm1637", "six grids",
	  BARE "start; ctl reset; tx c5 86; frame 18 write c5 86;"
	  "is lit 0 0 0 0 0 86, level 8, clocks 18, bytes 2, min_period_ns 2000" },
	{ "tm1637", "keys",
	  BARE "start; keys ff; ctl key 0 0 1; sleep 4; keys f7; frame 18 read 42 f7;"
	  "ctl key 0 0 0; ctl key 1 7 1; sleep 4; keys e8; is min_read_period_ns 4000" },
	{ "tm1637", "no scan while it is off",
	  BARE "start; tx 80; ctl key 0 1 1; sleep 9; keys ff; tx 88; sleep 4; keys f6" },
	{ "tm1637", "a STOP right after a START", BARE "tx; frame 0 empty" },
	{ "tm1637", "a read-back in the low phase",
	  BARE "start; open; lsb 8 42; ack 1; set clk 0; get data 1; receive 8 ff; ack 1; close" },
	{ "tm1637", "a push-pull clock on the module",
	  SLOW "start; tx c0 ff; ctl key 1 2 1; sleep 9; keys ed; is lit ff 0 0 0 0 0" },
	{ "tm1637", "two open drains on the module",
	  OPEN "start; tx c0 ff; ctl key 1 2 1; sleep 9; keys ed; is lit ff 0 0 0 0 0" },
	{ "tm1637", "the host reads a high before the chip does",
	  "output clk 0; sleep 1; bus reset; input clk; wait 59999; get clk 0; wait 1; get clk 1;"
	  "sleep 1; edge 2 clk 1 120000" },
};

KUNIT_ARRAY_PARAM(legal, legal, script_describe);

static const struct script illegal[] = {
	{ "tm1637", "clock low", BARE "time low 999; tx 40", "clock-low" },
	{ "tm1637", "clock high", BARE "time high 999; tx 40", "clock-high" },
	{ "tm1637", "set-up", BARE "time setup 99; tx 40", "data-setup" },
	{ "tm1637", "START hold", BARE "time lead 999; tx 40", "start-hold" },
	{ "tm1637", "STOP set-up", BARE "time tail 999; tx 40", "stop-setup" },
	{ "tm1637", "bus free", BARE "time gap 999; tx 40; tx 40", "bus-free" },
	{ "tm1637", "keys above 250 kHz", BARE "time read-low 1999; keys ff", "read-rate" },
	{ "tm1637", "DIO left high into the ACK",
	  BARE "open; lsb 8 80; wait 1000; set clk 0", "contention" },
	{ "tm1637", "DIO driven high in the ACK",
	  BARE "open; lsb 8 40; wait 1000; set clk 0; set data 1", "contention" },
	{ "tm1637", "DIO held low in the key byte",
	  BARE "open; lsb 8 42; ack 1; output data 0; set clk 0", "contention" },
	{ "tm1637", "a key bit sampled only with CLK low",
	  BARE "open; lsb 8 42; ack 1; set clk 0; get data 1; wait 2000; set clk 1; wait 2000;"
	  "set clk 0", "sample-phase" },
	{ "tm1637", "two key bytes", BARE "keys ff ff", "key-overrun" },
	{ "tm1637", "a STOP drops half a byte",
	  BARE "start; open; lsb 8 c0; ack 1; lsb 7 7f; close; is lit 0 0 0 0 0 0",
	  "partial-frame" },
	{ "tm1637", "a repeated START",
	  BARE "open; lsb 8 40; ack 1; lsb 1 1; wait 1000; tx 80", "missing-stop" },
	{ "tm1637", "a mode", BARE "tx 00", "forbidden-command" },
	{ "tm1637", "a burst past RAM", BARE "tx 40; tx c5 0 0", "address-overrun" },
	{ "tm1637", "a write after a key read", BARE "start; keys ff; tx c0 1",
	  "write-in-read-mode" },
	{ "tm1637", "the supply is off", BARE "supply 0; refused 40", "unpowered" },
	{ "tm1637", "a clock of 100 us on the module",
	  OPEN "time high 100000; open; lsb 2 0; sleep 1", "slow-rise" },
	{ "tm1637", "a 1 that never arrives",
	  SLOW "time setup 9000; time high 9000; open; lsb 2 1; sleep 1", "slow-rise" },
	{ "tm1637", "a START before the STOP has arrived",
	  OPEN "time gap 100000; tx 40; open", "slow-rise" },
	{ "tm1637", "a fast key read on the module",
	  SLOW "time read-low 20000; open; lsb 8 42; ack 1; receive 1 1", "false-stop" },
};

KUNIT_ARRAY_PARAM(illegal, illegal, script_describe);

static const struct script faults[] = {
	{ "tm1637", "unplugged",
	  OPEN "ctl unplug; refused 40; ctl plug; start; sleep 1; is on 1, disturbed 0" },
	{ "tm1637", "unplugged from a pull-down, it seems to acknowledge",
	  OPEN "with pulled-down data; input data; get data 1; ctl unplug; get data 0; tx 40" },
	{ "tm1637", "swapped wires",
	  OPEN "ctl swap; refused 40; refused c0; is on 0, faults 1; sleep 1; ctl unswap; start;"
	  "sleep 1; is on 1, disturbed 0" },
	{ "tm1637", "a NAK",
	  BARE "start; ctl nak 1 2; refused c0 1 2; frame 27 nak c0 01;"
	  "is lit 1 0 0 0 0 0, naks 1; tx c1 2" },
	{ "tm1637", "a lost clock shows in the ACK",
	  BARE "with open-drain data; start; ctl lose-clock; refused c0 1; blind 40; blind 40;"
	  "start; is disturbed 0" },
	{ "tm1637", "a brown-out", BARE "start; ctl brownout 12; refused c0 1; is on 0; start" },
	{ "vk1640", "only a chip with an ACK is swapped", "bad swap" },
};

KUNIT_ARRAY_PARAM(faults, faults, script_describe);

static struct kunit_case cases[] = {
	SCRIPT_TABLE(legal),
	SCRIPT_TABLE(illegal),
	SCRIPT_TABLE(faults),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-tm1637",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
