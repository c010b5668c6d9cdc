// SPDX-License-Identifier: GPL-2.0-only
/* What the four LED drivers send at probe, and for a change of level. */
#include "recorder.h"

#define BLANK4	" 00 00 00 00"
#define BLANK8	" 00 00 00 00 00 00 00 00"

static const struct led_case {
	const char *name;
	const char *driver;
	u32 digits;
	const char *probe, *dim, *off;
} led_cases[] = {
	{ "VK1620B, 4 grids", "vk1620b", 2, "[00][40][c0 06 00 5b 00" BLANK8 "][8f]",
	  "[88]", "[80]" },
	{ "VK1620B, 6 grids", "vk1620b", 6, "[02][40][c0 06 00 5b 00" BLANK8 "][8f]",
	  "[88]", "[80]" },
	{ "VK1Q68D, 7 grids", "vk1q68d", 7, "[03][40][c0 06 00 5b 00 00 00" BLANK8 "][8f]",
	  "[88]", "[80]" },
	{ "VK1640", "vk1640", 16, "[40][c0 06 5b 00 00" BLANK4 BLANK8 "][8f]", "[88]", "[80]" },
	{ "VK16D32, 3 grids", "vk16d32", 3,
	  "[12 01][00 06 5b 00 00" BLANK8 "][10 05][11 02][12 03]", "[10 00]", "[12 00]" },
};

KUNIT_ARRAY_PARAM_DESC(led, led_cases, name);

/* Empties the recorder's log, and compares it as bytes. */
static void expect_frames(struct kunit *test, struct recorder *recorder, const char *expected)
{
	char frames[256] = "";
	unsigned int len = 0, bits = 0, byte = 0;

	for (const char *c = recorder->log; *c; c++) {
		if (recorder->adapter.algo || *c == '[' || *c == ']') {
			len += scnprintf(frames + len, sizeof(frames) - len, "%c", *c);
			bits = 0;
			continue;
		}

		byte = byte >> 1 | (*c == '1') << 7;
		if (++bits % 8 == 0)
			len += scnprintf(frames + len, sizeof(frames) - len, "%s%02x",
					 bits > 8 ? " " : "", byte);
	}

	KUNIT_EXPECT_STREQ(test, frames, expected);
	recorder->log[0] = '\0';
}

static void set_level(struct vinka_display *display, unsigned int level)
{
	led_set_brightness(&display->led, level);
	flush_work(&display->work);
}

static void led_chip_gets_its_commands(struct kunit *test)
{
	const struct led_case *c = test->param_value;
	const struct property_entry entries[] = {
		PROPERTY_ENTRY_U32("vinka,num-digits", c->digits),
		PROPERTY_ENTRY_U32("vinka,refresh-ms", 0),
		PROPERTY_ENTRY_STRING("vinka,default-message", "12"),
		{ }
	};
	struct property_entry *properties = kunit_kmalloc(test, sizeof(entries), GFP_KERNEL);
	struct recorder *recorder = recorder_create(test);
	struct vinka_display *display;

	KUNIT_ASSERT_NOT_NULL(test, properties);
	memcpy(properties, entries, sizeof(entries));

	display = recorder_bind(test, recorder, c->driver, properties);
	expect_frames(test, recorder, c->probe);
	set_level(display, 1);
	expect_frames(test, recorder, c->dim);
	set_level(display, 1);
	expect_frames(test, recorder, "");
	set_level(display, 0);
	expect_frames(test, recorder, c->off);
}

static struct kunit_case led_command_cases[] = {
	KUNIT_CASE_PARAM(led_chip_gets_its_commands, led_gen_params),
	{ }
};

static struct kunit_suite led_command_suite = {
	.name = "vinka-led-commands",
	.test_cases = led_command_cases,
};

kunit_test_suite(led_command_suite);
