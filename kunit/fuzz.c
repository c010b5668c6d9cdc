// SPDX-License-Identifier: GPL-2.0-only
/*
 * A seeded fuzzer for the two parsers. Each case wires a random panel, damages
 * half of the trees, and draws random bytes on the panels that are accepted.
 */
#include <linux/moduleparam.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "pure.c"

static unsigned int cases = 5000;
module_param(cases, uint, 0444);
MODULE_PARM_DESC(cases, "The number of cases");

static unsigned int seed = 1;
module_param(seed, uint, 0444);
MODULE_PARM_DESC(seed, "The seed that picks them");

struct fuzzer {
	struct rnd_state rnd;
	struct fake_tree tree;
	const struct vinka_outputs *chip;
	u8 spare[VINKA_RAM_BITS][2];	/* coordinates that are still free */
	unsigned int spares;
	u8 font[256 * VINKA_GLYPH_SIZE];
};

static void fuzz_list_coordinates(struct fuzzer *f, unsigned int grids)
{
	u32 segments = f->chip->segments;

	/* On the chip with shared pins, grid 4 costs segment 13, and so on down. */
	if (f->chip->grid_takes)
		segments &= BIT(18 - grids) - 1;

	f->spares = 0;
	for (unsigned int i = 0; i < grids * 32; i++) {
		if (!(segments & BIT(i % 32)))
			continue;
		f->spare[f->spares][0] = i / 32;
		f->spare[f->spares++][1] = i % 32;
	}
}

static void fuzz_append_coordinate(struct fuzzer *f, struct fake_property *property, bool may_lack)
{
	unsigned int i;

	if (!f->spares || (may_lack && !pick(&f->rnd, 16))) {
		fake_append(property, 0xff);
		fake_append(property, 0xff);
		return;
	}

	i = pick(&f->rnd, f->spares--);
	fake_append(property, f->spare[i][0]);
	fake_append(property, f->spare[i][1]);
	memmove(f->spare[i], f->spare[f->spares], sizeof(f->spare[i]));
}

static void fuzz_add_digits(struct fuzzer *f, struct fake_node *root)
{
	struct fake_node *digits = fake_child(&f->tree, root, "digits");
	unsigned int segments = pick(&f->rnd, 4) ? 7 : 14;
	unsigned int count = 1 + pick(&f->rnd, 8);
	unsigned int first = pick(&f->rnd, count);

	for (unsigned int i = 0; i < count; i++) {
		struct fake_node *digit = fake_child(&f->tree, digits, "digit");
		struct fake_property *property = fake_property(digit, "segments");

		for (unsigned int segment = 0; segment < segments; segment++)
			fuzz_append_coordinate(f, property, true);
		fake_append(fake_property(digit, "reg"), (first + i) % count);
		if (pick(&f->rnd, 2))
			fuzz_append_coordinate(f, fake_property(digit, "vinka,dot"), true);
		if (!pick(&f->rnd, 4))
			fuzz_append_coordinate(f, fake_property(digit, "vinka,colon"), true);
	}
}

static void fuzz_add_icons(struct fuzzer *f, struct fake_node *root)
{
	struct fake_node *leds = fake_child(&f->tree, root, "leds");

	for (unsigned int i = pick(&f->rnd, 6); i && f->spares; i--)
		fuzz_append_coordinate(f, fake_property(fake_child(&f->tree, leds, "led"), "reg"),
				       false);
}

static void fuzz_build(struct fuzzer *f)
{
	static const struct vinka_outputs * const chips[] = {
		&fake_shared_pins, &fake_bytes, &fake_fixed, &fake_glass
	};
	const struct vinka_outputs *chip = chips[pick(&f->rnd, ARRAY_SIZE(chips))];
	unsigned int grids = chip->min_grids + pick(&f->rnd, chip->max_grids - chip->min_grids + 1);
	struct fake_node *root = fake_root(&f->tree);
	unsigned int kind = pick(&f->rnd, 6);

	f->chip = chip;
	fuzz_list_coordinates(f, grids);
	if (chip != &fake_fixed && pick(&f->rnd, 2))
		fake_append(fake_property(root, "vinka,num-grids"), grids);

	if (kind == 0 && chip->matrix) {
		struct fake_node *matrix = fake_child(&f->tree, root, "matrix");

		fake_append(fake_property(matrix, "vinka,num-grids"), 1 + pick(&f->rnd, grids));
		fake_append(fake_property(matrix, "rotation"), 90 * pick(&f->rnd, 4));
		if (pick(&f->rnd, 2))
			fake_property(matrix, "vinka,mirror");
		return;
	}

	fake_append(fake_property(root, "rotation"), pick(&f->rnd, 4) ? 0 : 180);
	if (kind == 1 && !chip->lcd) {
		fake_append(fake_property(root, "vinka,num-digits"), 1 + pick(&f->rnd, grids));
	} else {
		fuzz_add_digits(f, root);
		fuzz_add_icons(f, root);
	}
}

static void fuzz_damage(struct fuzzer *f)
{
	static const u32 offsets[] = { 1, -1, 32, 0x100, 0x10000, 0x80000000 };
	struct fake_node *node = &f->tree.nodes[pick(&f->rnd, f->tree.count)];
	struct fake_property *property;
	u32 *cell;

	if (!node->count) {
		node->name = pick(&f->rnd, 2) ? "matrix" : "digits";
		return;
	}

	property = &node->properties[pick(&f->rnd, node->count)];
	cell = &property->cells[pick(&f->rnd, max(property->size / 4, 1U))];

	switch (pick(&f->rnd, 6)) {
	case 0:
		property->size = pick(&f->rnd, sizeof(property->cells) + 1);
		break;
	case 1:
		property->name = "misspelt";
		break;
	case 2:
		*cell = pick(&f->rnd, 2) ? 0xff : prandom_u32_state(&f->rnd);
		break;
	case 3:
		*cell = pick(&f->rnd, 16);
		break;
	default:
		*cell += offsets[pick(&f->rnd, ARRAY_SIZE(offsets))];
	}
}

/* Each digit must light the coordinates of its own node, taken at their full width. */
static void fuzz_check_digits(struct kunit *test, struct fuzzer *f)
{
	const struct fake_property *rotation = fake_find(&f->tree.nodes[0], "rotation");
	struct fwnode_handle *digits = fake_named_child(f->tree.dev.fwnode, "digits");
	const struct vinka_layout *layout = &f->tree.layout;
	u8 taken[VINKA_RAM_SIZE] = { };
	union vinka_map map = { };

	/* '8' lights every segment, and nothing else lights any. */
	if (layout->num_segments == 7)
		map.seg7.table['8'] = 0xff;
	else
		map.seg14.table['8'] = cpu_to_be16(0xffff);

	for (struct fake_node *node = digits ? to_fake(digits)->child : NULL; node;
	     node = node->sibling) {
		const u32 *cells = fake_find(node, "segments")->cells;
		unsigned int position = fake_find(node, "reg")->cells[0];
		u8 ram[VINKA_RAM_SIZE] = { }, expected[VINKA_RAM_SIZE] = { };
		char bytes[VINKA_MAX_DIGITS] = { };
		struct vinka_text text = { .bytes = bytes, .len = layout->num_digits };

		KUNIT_ASSERT_LT(test, position, layout->num_digits);
		for (unsigned int i = 0; i < layout->num_segments; i++, cells += 2) {
			u64 bit = (u64)cells[0] * f->chip->grid_stride +
				  (u64)cells[1] * f->chip->segment_stride;

			if (cells[0] == 0xff && cells[1] == 0xff)
				continue;
			KUNIT_ASSERT_TRUE(test, cells[0] < layout->grids && cells[1] < 32 &&
					  f->chip->segments & BIT(cells[1]));
			KUNIT_ASSERT_FALSE(test, vinka_ram_test(taken, bit));
			vinka_ram_set(taken, bit);
			vinka_ram_set(expected, bit);
		}

		bytes[rotation && rotation->cells[0] ? text.len - 1 - position : position] = '8';
		vinka_digits_draw(layout, &map, text, ram);
		KUNIT_ASSERT_EQ(test, memcmp(ram, expected, sizeof(ram)), 0);
	}
}

/* The buffer has the text's exact size, so that KASAN sees a read past its end. */
static bool fuzz_text_stays_in_bounds(struct fuzzer *f, const char *bytes, unsigned int len)
{
	const struct vinka_layout *layout = &f->tree.layout;
	int start = max(vinka_text_start(bytes, len), 0);
	struct vinka_text text = { .bytes = bytes + start };
	union vinka_map map;

	memset(&map, 0xff, sizeof(map));
	text.len = vinka_text_chomp(text.bytes, len - start);
	text.scrolls = layout->num_digits ? !vinka_digits_fit(layout, text) :
					    !vinka_matrix_fit(&layout->matrix, text);

	for (int step = 0; step < (text.scrolls ? 12 : 1); step++) {
		u8 ram[VINKA_RAM_SIZE] = { };

		if (layout->num_digits) {
			vinka_digits_draw(layout, &map, text, ram);
			vinka_digits_step(layout, &text);
		} else {
			vinka_matrix_draw(&layout->matrix, f->font, text, ram);
			vinka_matrix_step(&text);
		}

		if (text.pos + text.scrolls > text.len)
			return false;
		for (int i = 0; i < VINKA_RAM_SIZE; i++)
			if (ram[i] & ~layout->pins[i])
				return false;
	}

	return true;
}

static void fuzz_check_text(struct kunit *test, struct fuzzer *f)
{
	static const char likely[] =
		"8.,:\r\n\0\xb0\xc2\xe2\x80\x88\x92\xef\xbb\xbf\xf0\xf4\xff\xfe";
	unsigned int len = 1 + pick(&f->rnd, 24);
	char *bytes = kmalloc(len, GFP_KERNEL);
	bool ok;

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	for (unsigned int i = 0; i < len; i++)
		bytes[i] = pick(&f->rnd, 4) ? likely[pick(&f->rnd, sizeof(likely))] :
					      pick(&f->rnd, 256);

	ok = fuzz_text_stays_in_bounds(f, bytes, len);
	KUNIT_EXPECT_TRUE_MSG(test, ok, "text %*ph", len, bytes);
	kfree(bytes);
	KUNIT_ASSERT_TRUE(test, ok);
}

static void fuzz_parsers(struct kunit *test)
{
	struct fuzzer *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	unsigned int refused = 0;

	KUNIT_ASSERT_NOT_NULL(test, f);
	prandom_seed_state(&f->rnd, seed);
	memset(f->font, 0xff, sizeof(f->font));

	for (unsigned int i = 0; i < cases; i++) {
		unsigned int damage = i % 2 ? 1 + pick(&f->rnd, 3) : 0;
		int ret;

		fuzz_build(f);
		for (unsigned int n = 0; n < damage; n++)
			fuzz_damage(f);

		ret = fake_parse(&f->tree, f->chip);
		KUNIT_ASSERT_TRUE_MSG(test, !ret || (damage && ret == -EINVAL), "case %u: %s", i,
				      f->tree.refusal);
		KUNIT_ASSERT_EQ_MSG(test, f->tree.refusals, !!ret, "case %u", i);

		if (ret) {
			refused++;
		} else {
			fuzz_check_digits(test, f);
			fuzz_check_text(test, f);
		}
		cond_resched();
	}

	kunit_info(test, "%u cases from seed %u, %u refused\n", cases, seed, refused);
	KUNIT_EXPECT_GE(test, refused, cases / 4);
}

static struct kunit_case fuzz_cases[] = {
	KUNIT_CASE(fuzz_parsers),
	{ }
};

static struct kunit_suite fuzz_suite = { .name = "vinka-fuzz", .test_cases = fuzz_cases };

kunit_test_suite(fuzz_suite);
