// SPDX-License-Identifier: GPL-2.0-only
/* The TM1650, FD6551 and FD655, on GPIO lines and on an I2C adapter. */

#include "script.h"

static const struct script legal[] = {
	{ "tm1650", "a digit",
	  "start; ctl reset; tx 6e 86; frame 18 write 6e 86; is lit 0 0 0 86, min_period_ns 250" },
	{ "tm1650/i2c", "a digit",
	  "start; ctl reset; tx 6e 86; frame 18 write 6e 86; is lit 0 0 0 86, clocks 18" },
	{ "tm1650", "the control byte",
	  "start; tx 68 ff; is level 8; tx 48 11; is level 1; tx 48 79; is level 7, lit 7f 0 0 0;"
	  "tx 48 05; is on 0; tx 48 01; sleep 99; is lit ff 0 0 0" },
	{ "tm1650", "RAM again after off", "start; tx 48 0; tx 48 1; start; sleep 99" },
	{ "fd6551", "the control byte",
	  "start; tx 66 ff; is level 8, lit 7f 0 0 0 0; tx 48 0f; is level 1; tx 48 05;"
	  "is level 6; tx 48 0e; is on 0; tx 48 1; sleep 99" },
	{ "fd6551", "a burst", "start; tx 6a 1 2 3; is lit 0 0 1 2 3" },
	{ "fd655", "the control byte",
	  "start; is level 3; tx 48 21; is level 1; tx 48 43; is level 2; tx 48 81; is on 0" },
	{ "fd655", "RAM loads only while it is on",
	  "start; sleep 99; tx 48 0; tx 66 1; tx 48 1; is lit 0 0 0 0 0; tx 66 1;"
	  "is lit 1 0 0 0 0" },
	{ "tm1650", "its reset takes 60 ms", "supply 0; supply 1; sleep 60; start" },
	{ "fd655", "its reset takes 50 ms", "supply 0; supply 1; sleep 50; start" },
};

KUNIT_ARRAY_PARAM(legal, legal, script_describe);

static const struct script keys[] = {
	{ "tm1650", "a key takes two scans, and so does its release",
	  "start; keys 2e; ctl key 1 4 1; sleep 79; keys 2e; sleep 1; keys 65;"
	  "frame 18 read 4f 65; ctl key 1 4 0; sleep 40; keys 65; sleep 40; keys 25" },
	{ "tm1650/i2c", "a key", "start; ctl key 3 6 1; sleep 80; keys 77; is key_reads 1" },
	{ "tm1650", "a tap within one scan", "start; ctl press 0 0 60; sleep 200; keys 2e" },
	{ "tm1650", "no scan while it is off",
	  "ctl key 0 0 1; sleep 200; keys 2e; start; sleep 80; keys 44" },
	{ "tm1650", "the lowest code, a held key, and the one chord",
	  "start; ctl key 0 3 1; ctl key 3 2 1; sleep 80; keys 57; ctl key 2 0 1; sleep 80;"
	  "keys 57; ctl key 2 1 1; sleep 80; keys 7e" },
};

KUNIT_ARRAY_PARAM(keys, keys, script_describe);

static const struct script illegal[] = {
	{ "tm1650", "clock high", "time high 99; time low 151; tx 68 0", "clock-high" },
	{ "tm1650", "above 4 MHz", "time low 149; tx 68 0", "clock-rate" },
	{ "tm1650", "set-up", "time setup 39; tx 68 0", "data-setup" },
	{ "fd6551", "clock high", "time high 399; time low 601; tx 68 0", "clock-high" },
	{ "fd6551", "above 1 MHz", "time low 599; tx 68 0", "clock-rate" },
	{ "fd6551/i2c", "above 1 MHz", "i2c-hz 1000001; tx 68 0", "clock-rate" },
	{ "fd655", "above 2 MHz", "time low 399; tx 68 0", "clock-rate" },
	{ "tm1650", "59 ms after the supply",
	  "supply 0; supply 1; sleep 59; refused 48 0", "too-early" },
	{ "fd655", "49 ms after the supply",
	  "supply 0; supply 1; sleep 49; refused 48 0", "too-early" },
	{ "tm1650", "a fifth grid", "tx 66 0", "forbidden-command" },
	{ "tm1650/i2c", "another device's address", "tx a0 0", "forbidden-command" },
	{ "tm1650", "an FD6551's level", "start; tx 48 03", "forbidden-command" },
	{ "fd6551", "a TM1650's level", "start; tx 48 11", "forbidden-command" },
	{ "fd655", "an FD6551's level", "start; tx 48 05", "forbidden-command" },
	{ "fd6551", "a key read", "tx 4f ff", "forbidden-command" },
	{ "tm1650", "a burst", "start; tx 68 1 2; is lit 1 0 0 0", "extra-bytes" },
	{ "fd6551", "a burst past RAM", "tx 6e 0 0", "address-overrun" },
	{ "tm1650/i2c", "a command alone", "tx 48", "partial-frame" },
	{ "tm1650/i2c", "a repeated START", "tx-on 68 0", "missing-stop" },
	{ "tm1650", "no ninth clock after the keys",
	  "open; msb 8 4f; ack 1; receive 8 74; close", "partial-frame" },
	{ "tm1650", "two key bytes",
	  "open; msb 8 4f; ack 1; receive 8 74; ack 0; receive 8 ff; ack 1; close", "key-overrun" },
	{ "tm1650", "lit with RAM random", "tx 48 01", "random-ram" },
	{ "tm1650", "no RAM after off", "start; tx 48 0; tx 48 1; sleep 51", "init-order" },
	{ "fd655", "RAM only before it is on",
	  "tx 66 0; tx 68 0; tx 6a 0; tx 6c 0; tx 6e 0; tx 48 1; sleep 51", "init-order" },
};

KUNIT_ARRAY_PARAM(illegal, illegal, script_describe);

static const struct script faults[] = {
	{ "fd6551", "no ACK",
	  "start; with no-ack; refused 66 1; is lit 0 0 0 0 0; blind 66 1; is lit 1 0 0 0 0" },
	{ "fd6551/i2c", "no ACK",
	  "start; with no-ack; blind 66 1; is lit 0 0 0 0 0; with mangling; blind 66 1;"
	  "is lit 1 0 0 0 0" },
	{ "tm1650/i2c", "NAKs",
	  "start; ctl nak 1; refused 68 1; ctl nak 1 1; refused 68 1; frame 18 nak 68;"
	  "is naks 2, lit 0 0 0 0; tx 68 1" },
	{ "fd655", "a NAK puts the loading off", "tx 48 1; ctl nak 1; refused 66 0; sleep 99" },
	{ "tm1650/i2c", "a brown-out",
	  "start; ctl brownout 12; refused 68 1; is on 0; start; is disturbed 0" },
	{ "tm1650/i2c", "a stuck line",
	  "ctl stick data low; refused 68 0; ctl stick data none; start; bad swap" },
};

KUNIT_ARRAY_PARAM(faults, faults, script_describe);

static struct kunit_case cases[] = {
	SCRIPT_TABLE(legal),
	SCRIPT_TABLE(keys),
	SCRIPT_TABLE(illegal),
	SCRIPT_TABLE(faults),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-tm1650",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
