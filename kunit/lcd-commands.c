// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the VK1620, VK1621 and VK1622, from one state to another. */
#include "pure.h"

#define GLASS	.coms = 4, .bias = 3
#define AWAKE	GLASS, .oscillator = true
#define LIT	AWAKE, .lcd = true
#define RC	.source = VK1621_RC, .quirks = VK1620_WDT_RUNS_TIMEBASE
#define VK1622	.source = VK1621_RC, .quirks = VK1620_FIXED_BIAS | VK1620_NO_TONE_ON

static const struct lcd_case {
	const char *name;
	struct vk1620_state from, to;
	unsigned int flags;
	const char *commands;
} lcd_cases[] = {
	{ "no change", { LIT }, { LIT }, 0, "" },
	{ "start", { }, { AWAKE }, VK1620_SEND_SETUP, "e3 01 29 80 04 05 08" },
	{ "start dark", { }, { GLASS }, VK1620_SEND_SETUP, "e3 29 80 04 05 08" },
	{ "2 COMs at 1/2", { }, { .coms = 2, .bias = 2 }, VK1620_SEND_SETUP, "e3 20 80 04 05 08" },
	{ "3 COMs at 1/3", { }, { .coms = 3, .bias = 3 }, VK1620_SEND_SETUP, "e3 25 80 04 05 08" },
	{ "light", { GLASS }, { LIT }, 0, "01 03" },
	{ "go dark", { LIT }, { GLASS }, 0, "02 00" },
	{ "stay dark", { GLASS }, { GLASS }, VK1620_SEND_LCD, "02 00" },
	{ "2 kHz in the dark", { GLASS }, { AWAKE, .tone_khz = 2 }, 0, "01 60 09" },
	{ "4 kHz", { LIT, .tone_khz = 2 }, { LIT, .tone_khz = 4 }, 0, "40 09" },
	{ "silence", { LIT, .tone_khz = 4 }, { LIT }, 0, "08" },
	{ "arm", { LIT }, { LIT, .watchdog_hz = 1 }, VK1620_SEND_PING, "a0 04 0d 0f 07 88" },
	{ "ping", { LIT, .watchdog_hz = 1 }, { LIT, .watchdog_hz = 1 }, VK1620_SEND_PING, "0d 0f" },
	{ "shorter time-out", { LIT, .watchdog_hz = 1 }, { LIT, .watchdog_hz = 4 }, 0,
	  "a2 04 0d 0f 07 88" },
	{ "disarm", { LIT, .watchdog_hz = 1 }, { LIT }, VK1620_SEND_PING, "80 04 05" },
	{ "time base", { LIT }, { LIT, .timebase_hz = 128 }, 0, "a7 05 0d 06 88" },
	{ "refresh with a watchdog", { LIT, .watchdog_hz = 1 }, { LIT, .watchdog_hz = 1 },
	  VK1620_SEND_SETUP, "e3 01 29 a0 04 07 88 08" },
	{ "refresh with a time base and a tone", { LIT, .timebase_hz = 2, .tone_khz = 2 },
	  { LIT, .timebase_hz = 2, .tone_khz = 2 }, VK1620_SEND_SETUP, "e3 01 29 a1 06 88 60 09" },
	{ "VK1621: RC", { }, { AWAKE, RC }, VK1620_SEND_SETUP, "e3 18 01 29 80 04 05 08" },
	{ "VK1621: crystal, dark", { }, { GLASS, .source = VK1621_CRYSTAL }, VK1620_SEND_SETUP,
	  "e3 14 29 80 04 05 08" },
	{ "VK1621: external", { }, { AWAKE, .source = VK1621_EXTERNAL }, VK1620_SEND_SETUP,
	  "e3 1c 01 29 80 04 05 08" },
	{ "VK1621: time base", { LIT, RC }, { LIT, RC, .timebase_hz = 128 }, 0,
	  "a7 80 0f 07 0d 06 88" },
	{ "VK1621: refresh with a time base", { LIT, RC, .timebase_hz = 2 },
	  { LIT, RC, .timebase_hz = 2 }, VK1620_SEND_SETUP, "e3 18 01 29 a1 06 88 08" },
	{ "VK1622: start", { }, { AWAKE, VK1622 }, VK1620_SEND_SETUP, "e3 18 01 80 04 05 08" },
	{ "VK1622: 4 kHz", { LIT, VK1622 }, { LIT, VK1622, .tone_khz = 4 }, 0, "40" },
	{ "VK1622: time base", { LIT, VK1622 }, { LIT, VK1622, .timebase_hz = 128 }, 0,
	  "a7 05 0d 06 88" },
};

KUNIT_ARRAY_PARAM_DESC(lcd, lcd_cases, name);

static void lcd_gets_its_commands(struct kunit *test)
{
	const struct lcd_case *c = test->param_value;
	char text[3 * VK1620_MAX_COMMANDS];
	u8 commands[VK1620_MAX_COMMANDS];

	snprintf(text, sizeof(text), "%*ph", vk1620_commands(&c->from, &c->to, c->flags, commands),
		 commands);
	KUNIT_EXPECT_STREQ(test, text, c->commands);
}

static struct vk1620_state random_state(struct rnd_state *rnd)
{
	struct vk1620_state state = {
		.quirks = pick(rnd, 8),
		.coms = 2 + pick(rnd, 3),
		.bias = 2 + pick(rnd, 2),
		.source = pick(rnd, 4),
		.lcd = pick(rnd, 2),
		.tone_khz = 2 * pick(rnd, 3),
	};

	if (pick(rnd, 2))
		state.watchdog_hz = BIT(pick(rnd, 4)) / 2;
	else
		state.timebase_hz = BIT(pick(rnd, 9)) / 2;
	state.oscillator = state.lcd || state.tone_khz || state.watchdog_hz || state.timebase_hz;

	return state;
}

static void lcd_commands_fit_and_a_refresh_disturbs_nothing(struct kunit *test)
{
	u8 commands[2 * VK1620_MAX_COMMANDS];
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 3);
	for (int round = 0; round < 5000; round++) {
		struct vk1620_state from = random_state(&rnd), to = random_state(&rnd);
		unsigned int count = vk1620_commands(&from, &to, pick(&rnd, 8), commands);

		KUNIT_ASSERT_LE(test, count, VK1620_MAX_COMMANDS);

		count = vk1620_commands(&to, &to, VK1620_SEND_SETUP | VK1620_SEND_LCD, commands);
		KUNIT_ASSERT_NULL(test, memchr(commands, 0x0d, count));
		KUNIT_ASSERT_NULL(test, memchr(commands, 0x0f, count));
		KUNIT_ASSERT_EQ(test, !memchr(commands, 0x00, count), to.oscillator);
		KUNIT_ASSERT_EQ(test, !memchr(commands, 0x08, count), !!to.tone_khz);
		KUNIT_ASSERT_EQ(test, !memchr(commands, 0x05, count),
				to.watchdog_hz || to.timebase_hz);
	}
}

static struct kunit_case lcd_command_cases[] = {
	KUNIT_CASE_PARAM(lcd_gets_its_commands, lcd_gen_params),
	KUNIT_CASE(lcd_commands_fit_and_a_refresh_disturbs_nothing),
	{ }
};

static struct kunit_suite lcd_command_suite = {
	.name = "vinka-lcd-commands",
	.test_cases = lcd_command_cases,
};

kunit_test_suite(lcd_command_suite);
