// SPDX-License-Identifier: GPL-2.0-only
/* Where the TM1638, TM1618 and FD620 differ from the VK1Q68D. */

#include "script.h"

static const struct script legal[] = {
	{ "tm1638", "ten segments on eight grids",
	  "start; tx c0 06 01; tx ce 80 02; is grids 8, level 8, lit 106 0 0 0 0 0 0 280" },
	{ "tm1638", "K3 is the lowest bit",
	  "ctl key 2 0 1; ctl key 0 1 1; ctl key 1 7 1; ctl key 0 4 1; wait 4699999;"
	  "is keys 00 00 00 00; wait 1; keys 41 00 04 20; bad key 3 0 1; bad key 0 8 1" },
	{ "tm1618", "SEG12 to SEG14 are segments 5 to 7",
	  "start; tx c0 11 28; tx cc 1f; is lit b1 0 0 0 0 0 0; tx 01; tx 8f;"
	  "is lit 31 0 0 0 0 0 0; tx 03; is on 0; tx 8f; is lit 11 0 0 0 0 0 1f" },
	{ "tm1618", "keys",
	  "ctl key 0 0 1; ctl key 0 3 1; ctl key 0 4 1; sleep 4; keys 02 10 02; bad key 0 5 1" },
	{ "fd620", "SEG8 is also DIG5",
	  "start; tx c0 41 20; tx c8 7f; is lit c1 0 0 0 0; tx 01; tx 8f; is lit 41 0 0 0 7f" },
	{ "fd620", "keys",
	  "ctl key 0 0 1; ctl key 0 3 1; ctl key 0 6 1; sleep 8; keys 01 08 00 01;"
	  "bad key 0 7 1" },
	{ "fd620", "a new mode stops the scan until the display is on",
	  "start; tx 01; ctl key 0 0 1; tx 80; sleep 20; keys 0; tx 88; sleep 8; keys 1" },
	{ "fd620", "the same mode and display-off do not",
	  "start; tx 00; tx 80; ctl key 0 0 1; sleep 8; keys 1" },
};

KUNIT_ARRAY_PARAM(legal, legal, script_describe);

static const struct script illegal[] = {
	{ "tm1638", "a mode", "start; tx 03; is on 1, grids 8", "forbidden-command" },
	{ "tm1638", "SEG11", "tx 40; tx c1 04", "unused-bit" },
	{ "tm1638", "a burst past RAM", "tx 40; tx cf 0 0", "address-overrun" },
	{ "tm1638", "five key bytes", "keys 0 0 0 0 ff", "key-overrun" },
	{ "tm1638", "lit with the last byte random",
	  "tx 40; tx c0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0; tx 88", "random-ram" },
	{ "tm1618", "SEG6", "tx 40; tx c0 20", "unused-bit" },
	{ "tm1618", "four key bytes", "keys 0 0 0 ff", "key-overrun" },
	{ "fd620", "six grids", "tx 02", "forbidden-command" },
	{ "fd620", "fixed addresses", "tx 44", "forbidden-command" },
	{ "fd620", "bit 7 of an even byte", "tx 40; tx c0 80", "unused-bit" },
	{ "fd620", "an address past RAM", "tx ca", "address-overrun" },
	{ "fd620", "five key bytes", "keys 0 0 0 0 ff", "key-overrun" },
};

KUNIT_ARRAY_PARAM(illegal, illegal, script_describe);

static struct kunit_case cases[] = {
	SCRIPT_TABLE(legal),
	SCRIPT_TABLE(illegal),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-three-wire",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
