// SPDX-License-Identifier: GPL-2.0-only
/* The three-wire chips behind the SPI controller, and behind a host like the kernel's spi-gpio. */

#include "script.h"

#define KEY		"ctl key 1 0 1; sleep 8;"
#define READ_KEYS	KEY "select; shift 42; wait 2000;"

/* The clock is low when the select falls, and is raised only then. */
#define STRAY_EDGE	"set clk 0; open; wait 1000; set clk 1; wait 1000;"

static const struct script legal[] = {
	{ "vk1620b", "LSB first at 1 MHz",
	  "start; wait 1000; spi 3 1000000 lsb-first; ctl reset; select; shift c0; shift 06;"
	  "deselect; frame 16 write c0 06; is min_period_ns 1000, wire_ns 17500;"
	  "bus-is spi_messages 1, spi_transfers 2, spi_bytes 2, spi_wire_ns 15500" },
	{ "vk1620b", "MSB first", "spi 3 500000; select; shift 02; deselect; frame 8 write 40" },
	{ "vk1q68d", "keys on three wires",
	  "spi 3 100000 lsb-first 3wire;" READ_KEYS "fetch 02 00; deselect; select; shift 40;"
	  "deselect; is read_mode 0" },
	{ "vk1q68d", "keys on four wires",
	  "spi 3 1000000 lsb-first resistor;" READ_KEYS "fetch ff: 02 00; deselect" },
	{ "vk1q68d", "MISO echoes the command, and a missing chip reads as ff",
	  "spi 3 100000 resistor; ctl unplug; select; fetch 42: 42; fetch ff: ff; deselect" },
	{ "vk1620b", "a failed transfer",
	  "spi 3 500000; bus spi-fail 1 1; select; shift 02; shift-fails 02; deselect;"
	  "frame 8 write 40; is faults 1; bus-is failed 1, spi_transfers 2, spi_bytes 1" },
	{ "vk1620b", "calls that take time",
	  "with call-ns 1000; time lead 0; time tail 0; time gap 0; time low 0; time high 0;"
	  "time setup 0; time hold 0; start; is on 1" },
	{ "vk1620b", "a stray first edge shifts the frame",
	  "with stray-edge;" STRAY_EDGE "lsb 8 40; close; frame 9 write 81;"
	  "excused clock-idle partial-frame" },
};

KUNIT_ARRAY_PARAM(legal, legal, script_describe);

static const struct script illegal[] = {
	{ "vk1620b", "above 1 MHz",
	  "spi 3 1002005; select; shift 02; deselect", "clock-low clock-high" },
	{ "vk1620b", "mode 0", "spi 0 100000; select; shift 02; deselect", "clock-idle" },
	{ "vk1620b", "no delays around the select",
	  "spi 3 100000; time lead 0; time tail 0; select; shift 02; deselect",
	  "select-setup select-hold" },
	{ "vk1q68d", "no wait before the keys",
	  "spi 3 500000 lsb-first 3wire; select; shift 42; fetch 00", "read-wait" },
	{ "vk1q68d", "keys too fast for a pull-up of 10 k",
	  "spi 3 325000 lsb-first 3wire;" READ_KEYS "fetch 00", "slow-rise" },
	{ "vk1q68d", "keys with no resistor",
	  "spi 3 100000 lsb-first;" READ_KEYS "fetch ff: 00", "contention" },
	{ "vk1q68d", "zeros sent through the resistor",
	  "spi 3 100000 lsb-first resistor;" READ_KEYS "fetch 00", "contention" },
	{ "vk1620b", "a second stray edge",
	  "with stray-edge;" STRAY_EDGE "close;" STRAY_EDGE "close", "clock-idle partial-frame" },
	{ "vk1620b", "a stray edge excuses no command that it makes",
	  "with stray-edge;" STRAY_EDGE "lsb 8 01; close", "forbidden-command" },
};

KUNIT_ARRAY_PARAM(illegal, illegal, script_describe);

static struct kunit_case cases[] = {
	SCRIPT_TABLE(legal),
	SCRIPT_TABLE(illegal),
	{ }
};

static struct kunit_suite suite = {
	.name = "vinka-sim-spi",
	.exit = script_exit,
	.test_cases = cases,
};

kunit_test_suite(suite);
