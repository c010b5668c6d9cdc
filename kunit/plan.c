// SPDX-License-Identifier: GPL-2.0-only
/* The planner, with each real driver's facts, against a search of every plan. */
#include <linux/bitops.h>

#include "pure.h"
#include "recorder.h"

/* Wire times in ns, from the chips' timings and not from the drivers' facts. */
static const struct cost_case {
	const char *name;
	const char *driver;
	u32 frame_ns, address_ns;
} cost_cases[] = {
	/* The address byte, then STB set-up, hold and high time, less the last phase */
	{ "VK1620B at 1 MHz", "vk1620b", 8 * 1000 + 3000 - 500, 8 * 1000 },
	{ "VK1620B at 1 kHz", "vk1620b", 8 * 1000000 + 501000, 8 * 1000000 },
	{ "VK1Q68D at 500 kHz", "vk1q68d", 8 * 2000 + 3000 - 1000, 8 * 2000 },
	/* The address byte, the low phase before STOP, and three guards */
	{ "VK1640 at 1 MHz", "vk1640", 8 * 1000 + 500 + 3000, 8 * 1000 },
	{ "VK1640 at 10 kHz", "vk1640", 8 * 100000 + 50000 + 100000, 8 * 100000 },
	/* The ID and the address, /CS set-up and high time */
	{ "VK1620 at 150 kHz", "vk1620", 9 * 6680 + 4100, 4 * 6680 },
	/* START, two bytes with their ACKs, STOP */
	{ "VK16D32 at 100 kHz", "vk16d32", 20 * 10000, 9 * 10000 },
};

KUNIT_ARRAY_PARAM_DESC(cost, cost_cases, name);

/*
 * Tries every first frame that covers the first change, and every plan for the
 * rest. @best remembers the cheapest plan from each address on.
 */
static u64 cheapest(const struct cost_case *c, u64 changes, unsigned int addresses)
{
	u64 best[BITS_PER_TYPE(changes) + 1];

	best[addresses] = 0;
	for (int first = addresses - 1; first >= 0; first--) {
		best[first] = changes & BIT_ULL(first) ? U64_MAX : best[first + 1];
		for (int end = first + 1; end <= addresses; end++)
			best[first] = min(best[first],
					  c->frame_ns + (u64)(end - first) * c->address_ns +
					  best[end]);
	}

	return best[0];
}

static u64 planned(struct kunit *test, const struct vinka_chip *chip, const u8 *old, const u8 *ram,
		   u64 changes)
{
	const struct cost_case *c = test->param_value;
	struct vinka_span span = { };
	u64 sent = 0, cost = 0;

	while (vinka_plan_next(chip, old, ram, &span)) {
		KUNIT_ASSERT_LE(test, span.first + span.count, vinka_chip_addresses(chip));
		sent |= GENMASK_ULL(span.first + span.count - 1, span.first);
		cost += c->frame_ns + (u64)span.count * c->address_ns;
	}
	KUNIT_ASSERT_EQ(test, sent & changes, changes);

	return cost;
}

static void plan_is_the_cheapest(struct kunit *test)
{
	const struct cost_case *c = test->param_value;
	struct recorder *recorder = recorder_create(test);
	const struct vinka_chip *chip;
	unsigned int addresses;
	struct rnd_state rnd;

	/* The VK1620 must read back the pattern that its probe writes. */
	recorder->answer = 0xa6;
	chip = recorder_bind(test, recorder, c->driver, NULL)->chip;
	addresses = vinka_chip_addresses(chip);

	prandom_seed_state(&rnd, 4);
	for (int round = 0; round < 2000; round++) {
		u8 old[VINKA_RAM_SIZE], ram[VINKA_RAM_SIZE];
		unsigned int sparseness = 1 + round % 6;
		u64 changes = 0;

		prandom_bytes_state(&rnd, old, sizeof(old));
		memcpy(ram, old, sizeof(ram));
		for (int address = 0; address < addresses; address++) {
			unsigned int bit = address * chip->address_bits;

			if (pick(&rnd, sparseness))
				continue;
			bit += pick(&rnd, chip->address_bits);
			ram[bit / 8] ^= BIT(bit % 8);
			changes |= BIT_ULL(address);
		}

		KUNIT_ASSERT_EQ_MSG(test, planned(test, chip, old, ram, changes),
				    cheapest(c, changes, addresses), "changes %#llx", changes);
	}
}

static void plan_reaches_the_last_nibble_of_the_largest_ram(struct kunit *test)
{
	struct vinka_chip chip = {
		.outputs = fake_large_glass,
		.address_bits = 4, .address_clocks = 4, .frame_clocks = 9,
	};
	const u8 old[VINKA_RAM_SIZE] = { }, ram[VINKA_RAM_SIZE] = { [16] = 0x01, [31] = 0x80 };
	struct vinka_span span = { };

	KUNIT_ASSERT_TRUE(test, vinka_plan_next(&chip, old, ram, &span));
	KUNIT_EXPECT_TRUE(test, span.first == 32 && span.count == 1);
	KUNIT_ASSERT_TRUE(test, vinka_plan_next(&chip, old, ram, &span));
	KUNIT_EXPECT_TRUE(test, span.first == 63 && span.count == 1);
	KUNIT_EXPECT_FALSE(test, vinka_plan_next(&chip, old, ram, &span));
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(plan_reaches_the_last_nibble_of_the_largest_ram),
	KUNIT_CASE_PARAM(plan_is_the_cheapest, cost_gen_params),
	{ }
};

static struct kunit_suite plan_suite = { .name = "vinka-plan", .test_cases = plan_cases };

kunit_test_suite(plan_suite);
