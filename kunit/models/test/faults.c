// SPDX-License-Identifier: GPL-2.0-only
/* Injected faults strike as asked, and excuse no more than they explain. */

#include "script.h"

static const struct script faults[] = {
	/* Power */
	{ "vk1620b", "a brown-out",
	  "start; ctl brownout; is on 0, disturbed 1, power_ons 1, faults 1;"
	  "picture 0 0 0 0 0 0 0; start; is on 1, disturbed 0" },
	{ "vk1620b", "a brown-out inside a frame",
	  "start; ctl reset; ctl brownout 20; tx c0 1 2 3; frame 20 write c0 01;"
	  "is on 0, ram_writes 1" },
	{ "vk1640", "a brown-out inside a frame",
	  "start; ctl brownout 3; tx c0 1; is on 0; start; is on 1, disturbed 0" },
	{ "vk1620", "a brown-out inside a read",
	  "start; ctl brownout 11; read 0 e; start; is disturbed 0" },
	{ "vk16d32", "a brown-out inside a transfer",
	  "start; ctl brownout 2; refused 0 1 2; is shutdown 1; start; is disturbed 0" },
	{ "vk1q68d", "unplugged",
	  "start; ctl unplug; is powered 0, on 0; keys ff; ctl plug; is powered 1, on 0;"
	  "keys 0" },
	{ "vk16d32", "unplugged", "ctl unplug; refused 12 1; is naks 1; ctl plug; start" },
	{ "vk1620b", "the supply",
	  "start; supply 0; is powered 0; supply 1; sleep 20; is on 0, power_ons 1, disturbed 0" },
	{ "vk1620b", "high lines feed it",
	  "start; supply 0; is fed 3; set clk 0; set data 0; set select 0; is fed 0" },
	{ "vk1620b", "suspend",
	  "start; suspend 1; suspend 0; is on 1; with power-lost; suspend 1; is powered 0;"
	  "suspend 0; is powered 1, on 0; start" },

	/* Noise */
	{ "vk1640", "a lost clock",
	  "start; ctl lose-clock 8; tx c0 06; frame write c0 03; is disturbed 1;"
	  "excused missing-stop" },
	{ "vk1620b", "an extra clock",
	  "start; ctl extra-clock 8; tx c0 05; frame 16 write c0 0b; excused partial-frame" },
	{ "vk1620", "a lost clock",
	  "start; ctl lose-clock 9; write 0 2 0; frame write 00 1; excused partial-frame" },
	{ "vk16d32", "a lost clock", "start; ctl lose-clock 18; refused 0 05; frame nak 00 0b" },
	{ "vk16d32", "an extra clock in the address",
	  "start; ctl extra-clock; refused 0 05; frame 9 nak" },
	{ "vk1620b", "one byte corrupted",
	  "start; ctl corrupt 2 0x81; is lit 0 81 0 0 0 0, disturbed 1; tx c2 0;"
	  "is disturbed 0" },
	{ "vk1620", "every byte corrupted",
	  "start; ctl corrupt; is lit ffffffff ffffffff ffffffff ffffffff; start;"
	  "is disturbed 0" },

	/* Lines */
	{ "vk1q68d", "DIO stuck",
	  "start; ctl stick data high; keys ff; ctl stick data low; keys 0;"
	  "ctl stick data none; start; keys 0; is disturbed 0" },
	{ "vk1620b", "CLK stuck", "start; ctl stick clk high; tx 80; is on 1" },
	{ "vk1620b", "STB stuck",
	  "start; ctl stick select low; tx 40; tx 40; ctl stick select none; start;"
	  "excused select-high extra-bytes" },
	{ "vk16d32", "SDA stuck", "ctl stick data low; refused 12 1; ctl stick data none; start" },
	{ "vk16d32", "NAKs",
	  "start; ctl nak 2; refused 0 1; refused 0 1; tx 0 1; is naks 2, disturbed 0" },
	{ "vk16d32", "a NAK after two bytes",
	  "start; ctl nak always 2; refused 0 1 2; frame nak 00 01;"
	  "is lit 1 0 0 0 0 0 0 0 0 0 0 0; refused 0 1; ctl nak 0; tx 0 1" },
	{ "vk1620b", "a failed call",
	  "start; bus reset; bus fail 1 1; set clk 1; set clk 0; get clk 1; bus-is failed 1;"
	  "is faults 1" },
	{ "vk1620b", "a line left wrong",
	  "start; set clk 0; bus fail always; set clk 1; bus fail 0; tx 40; excused clock-idle;"
	  "start; is disturbed 0" },

	/* What a fault excuses */
	{ "vk1620b", "the state, until it is all written",
	  "start; ctl brownout; tx 00; tx 8f; excused random-ram; start; is disturbed 0" },
	{ "vk1q68d", "nothing after that",
	  "start; ctl brownout; start; keys 0; tx c0 0", "write-in-read-mode" },
	{ "vk1620b", "no timing in a later frame",
	  "start; ctl lose-clock; tx 40; time low 499; tx 40", "clock-low" },
	{ "vk16d32", "nothing after a NAK, which the host sees",
	  "tx 12 1; ctl nak 1; refused 0 0; tx 10 0; tx 11 0; tx 12 3", "random-ram" },
};

KUNIT_ARRAY_PARAM(faults, faults, script_describe);

static const struct script refusals[] = {
	{ "vk1620b", "words",
	  "bad explode; bad reset 1; bad brownout x; bad brownout -1; bad brownout 1 2;"
	  "bad unplug now; bad max-clock-hz; is faults 0, powered 1" },
	{ "vk1620b", "ranges",
	  "bad corrupt 12 1; bad corrupt 0 256; bad corrupt 0; bad stick clk;"
	  "bad stick clk sideways; is faults 0" },
	{ "vk1640", "what it lacks",
	  "bad stick select low; bad stick rd low; bad nak 1; bad key 0 0 1; bad rise-ns 1" },
	{ "vk1q68d", "keys",
	  "bad key 2 0 1; bad key 0 10 1; bad key 0 0 2; bad press 0 0; bad press 0 0 1 1 1 1;"
	  "is key_changed_ns 0" },
	{ "vk16d32", "NAKs", "bad nak; bad nak sometimes; bad nak 1 always; tx 12 1" },
};

KUNIT_ARRAY_PARAM(refusals, refusals, script_describe);

static struct kunit_case cases[] = {
	SCRIPT_TABLE(faults),
	SCRIPT_TABLE(refusals),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-faults",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
