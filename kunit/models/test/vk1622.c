// SPDX-License-Identifier: GPL-2.0-only
/* Where the VK1622 differs from the VK1620. */

#include "script.h"

static const struct script legal[] = {
	{ "vk1622", "two nibbles a segment",
	  "start; write 0 1 8 2; write 3e 4 1; is grids 8, bias 4, disturbed 0;"
	  "is lit 1 2 80000000 0 80000000 0 0 1; read 3e 4 1" },
	{ "vk1622", "a pitch starts the tone",
	  "start; cmd 60; is tone_hz 2000; cmd 5f; is tone_hz 4000, tone_starts 1; sleep 2000;"
	  "cmd 08; is tone_hz 0" },
	{ "vk1622", "WDT DIS leaves the time base alone",
	  "start; cmd a3 06 88 05; sleep 1000; is timebase_hz 8, irq_falls 8" },
	{ "vk1622", "a fast RC oscillator bites early",
	  "with rc-percent 150; start; cmd a0 0d 0f 07 88; sleep 2666; is irq 1; sleep 1;"
	  "is irq 0" },
	{ "vk1622", "an external clock that is not fitted", "start; cmd 1c; is source 3, on 0" },
	{ "vk1622", "SYS DIS cannot stop an external clock",
	  "with external-clock; start; cmd 1c 00; is on 1" },
	{ "vk1622", "the slowest clock",
	  "time low 125000; time high 125000; start; is on 1, max_phase_ns 125000" },
	{ "vk1622", "/RD has no longest phase",
	  "start; time read-low 200000; time read-high 200000; rmw 0 0 f 0 5; read 0 f 5" },
	{ "vk1622", "a host that is held up loses the frame",
	  "start; bus stall 126 9; write 0 1; is lit 0 0 0 0 0 0 0 0, faults 1, disturbed 1;"
	  "excused clock-stall; start; is disturbed 0" },
	{ "vk1622", "the last byte corrupted",
	  "start; ctl corrupt 31 0x80; is lit 0 0 0 0 0 0 0 80000000; write 3e 0; is disturbed 1;"
	  "write 3f 0; is disturbed 0" },
};

KUNIT_ARRAY_PARAM(legal, legal, script_describe);

static const struct script illegal[] = {
	{ "vk1622", "/WR low", "time low 3339; cmd 01", "clock-low" },
	{ "vk1622", "/RD high", "start; time read-high 6669; read 0 0", "read-high" },
	{ "vk1622", "set-up", "time setup 119; cmd 01", "data-setup" },
	{ "vk1622", "hold", "time hold 599; cmd 01", "data-hold" },
	{ "vk1622", "/CS to clock", "time lead 599; cmd 01", "select-setup" },
	{ "vk1622", "clock to /CS", "time tail 799; cmd 01", "select-hold" },
	{ "vk1622", "/CS high", "time gap 599; cmd 01; cmd 01", "select-high" },
	{ "vk1622", "/WR high for too long",
	  "time high 125001; cmd 01; is oscillator 0", "clock-stall" },
	{ "vk1622", "a bias", "cmd 29; is grids 8", "forbidden-command" },
	{ "vk1622", "a crystal", "cmd 14", "forbidden-command" },
	{ "vk1622", "TONE ON", "cmd 09", "forbidden-command" },
	{ "vk1622", "the other code of CLR WDT", "cmd 0e", "forbidden-command" },
	{ "vk1622", "the other codes of TONE 2K", "cmd 70", "forbidden-command" },
	{ "vk1622", "a write past 63", "write 3f 0 0", "address-overrun" },
	{ "vk1622", "lit with RAM random", "cmd e3 18 01 80 04 05 08 03", "random-ram" },
	{ "vk1622", "lit with no source", "cmd e3 01 80 04 05 08 03", "random-ram init-order" },
};

KUNIT_ARRAY_PARAM(illegal, illegal, script_describe);

static struct kunit_case cases[] = {
	SCRIPT_TABLE(legal),
	SCRIPT_TABLE(illegal),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-vk1622",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
