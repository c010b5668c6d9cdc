// SPDX-License-Identifier: GPL-2.0-only
/* The order of bits in each protocol's frames. The chip models judge their timing. */
#include "../drivers/bitbang/bitbang.h"
#include "recorder.h"

struct fixture {
	struct recorder *recorder;
	struct vinka_wire wire;
};

static struct fixture *connect(struct kunit *test, const struct vinka_protocol *protocol)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	struct device *dev;

	KUNIT_ASSERT_NOT_NULL(test, f);
	f->recorder = recorder_create(test);
	f->recorder->two_wire = protocol == &vinka_two_wire;
	dev = recorder_add_device(test, f->recorder, "vinka-framing", NULL);
	KUNIT_ASSERT_EQ(test, vinka_wire_init(&f->wire, dev, protocol), 0);

	return f;
}

/* A two-wire frame ends with the 0 that its STOP clocks. */
static const struct bytes_case {
	const char *name;
	const struct vinka_protocol *protocol;
	u8 bytes[2];
	size_t count;
	const char *log;
} bytes_cases[] = {
	{ "three wires, a command", &vinka_three_wire, { 0x8a }, 1, "[01010001]" },
	{ "three wires, data", &vinka_three_wire, { 0xc1, 0x06 }, 2, "[1000001101100000]" },
	{ "two wires, ending in 0", &vinka_two_wire, { 0x40 }, 1, "[000000100]" },
	{ "two wires, ending in 1", &vinka_two_wire, { 0xc1, 0x86 }, 2, "[10000011011000010]" },
};

KUNIT_ARRAY_PARAM_DESC(bytes, bytes_cases, name);

static void framing_sends_bytes(struct kunit *test)
{
	const struct bytes_case *c = test->param_value;
	struct fixture *f = connect(test, c->protocol);

	KUNIT_EXPECT_EQ(test, vinka_wire_send(&f->wire, c->bytes, c->count), 0);
	KUNIT_EXPECT_STREQ(test, f->recorder->log, c->log);
}

static void framing_reads_bytes(struct kunit *test)
{
	struct fixture *f = connect(test, &vinka_three_wire);
	const struct vinka_read read = {
		.count = 2, .hz = 500000, .slow_hz = 100000, .slow = 0x1b02, .ignored = 0x0018,
	};
	u8 bytes[2];

	f->recorder->answer = 0x1912;
	KUNIT_EXPECT_EQ(test, vinka_wire_read(&f->wire, 0x42, &read, bytes), 0);
	KUNIT_EXPECT_STREQ(test, f->recorder->log, "[01000010rrrrrrrrrrrrrrrr]");
	KUNIT_EXPECT_EQ(test, bytes[0], 0x02);
	KUNIT_EXPECT_EQ(test, bytes[1], 0x19);
}

/* The VK1620's first frame follows an empty pulse of /CS. */
static void framing_sends_lcd_commands(struct kunit *test)
{
	struct fixture *f = connect(test, &vinka_lcd_wire);
	const u8 commands[] = { 0xe3, 0x01 };

	KUNIT_EXPECT_EQ(test, vinka_lcd_wire_command(&f->wire, commands, 2), 0);
	KUNIT_EXPECT_STREQ(test, f->recorder->log, "[][100111000110000000010]");
}

static const struct nibbles_case {
	const char *name;
	unsigned int first, count;
	bool read, write;
	const char *log;
	u8 found[3];
} nibbles_cases[] = {
	{ "write", 1, 2, false, true, "[][10100000101001100]", { 0xff, 0xff, 0xff } },
	{ "read", 3, 2, true, false, "[][110000011rrrrrrrr]", { 0xff, 0x1f, 0xfc } },
	{ "read and write", 0, 2, true, true, "[][101000000rrrr1000rrrr0100]",
	  { 0xc1, 0xff, 0xff } },
};

KUNIT_ARRAY_PARAM_DESC(nibbles, nibbles_cases, name);

static void framing_moves_nibbles(struct kunit *test)
{
	const struct nibbles_case *c = test->param_value;
	struct fixture *f = connect(test, &vinka_lcd_wire);
	const u8 ram[] = { 0x21, 0x43, 0x65 };
	u8 found[] = { 0xff, 0xff, 0xff };

	f->recorder->answer = 0xc1;
	KUNIT_EXPECT_EQ(test, vinka_lcd_wire_transfer(&f->wire, c->first, c->count,
						      c->read ? found : NULL,
						      c->write ? ram : NULL), 0);
	KUNIT_EXPECT_STREQ(test, f->recorder->log, c->log);
	KUNIT_EXPECT_MEMEQ(test, found, c->found, sizeof(found));
}

/* Wherever a frame fails, the chip has seen only right bits and is left deselected. */
static void framing_stops_at_an_error(struct kunit *test)
{
	struct fixture *f = connect(test, &vinka_three_wire);
	const char *whole = "[01010001]";
	char *log = f->recorder->log;
	const u8 byte = 0x8a;

	for (int calls = 0; calls < 20; calls++) {
		f->recorder->fail_after = -1;
		log[0] = '\0';
		KUNIT_ASSERT_EQ(test, vinka_wire_send(&f->wire, &byte, 1), 0);
		KUNIT_ASSERT_STREQ(test, log, whole);

		f->recorder->fail_after = calls;
		log[0] = '\0';
		KUNIT_ASSERT_EQ(test, vinka_wire_send(&f->wire, &byte, 1), -EIO);
		KUNIT_ASSERT_FALSE(test, f->recorder->in_frame);
		KUNIT_ASSERT_EQ_MSG(test, strncmp(log, whole, strcspn(log, "]")), 0, "%s", log);
	}
}

static struct kunit_case framing_cases[] = {
	KUNIT_CASE_PARAM(framing_sends_bytes, bytes_gen_params),
	KUNIT_CASE(framing_reads_bytes),
	KUNIT_CASE(framing_sends_lcd_commands),
	KUNIT_CASE_PARAM(framing_moves_nibbles, nibbles_gen_params),
	KUNIT_CASE(framing_stops_at_an_error),
	{ }
};

static struct kunit_suite framing_suite = { .name = "vinka-framing", .test_cases = framing_cases };

kunit_test_suite(framing_suite);
