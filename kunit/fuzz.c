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
	u8 glyphs[256 * VINKA_GLYPH_SIZE];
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

static struct fake_property *fuzz_add_list(struct fuzzer *f, struct fake_node *node,
					   const char *name, unsigned int count, bool may_lack)
{
	struct fake_property *property = fake_property(node, name);

	while (count-- && (may_lack || f->spares))
		fuzz_append_coordinate(f, property, may_lack);

	return property;
}

static void fuzz_add_digits(struct fuzzer *f, struct fake_node *root, const char *name, bool turned)
{
	static const u8 kinds[] = { 7, 7, 7, 14, 16 };
	struct fake_node *digits = fake_child(&f->tree, root, name);
	unsigned int segments = kinds[pick(&f->rnd, ARRAY_SIZE(kinds))];
	unsigned int count = 1 + pick(&f->rnd, 8);
	unsigned int first = pick(&f->rnd, count);

	for (unsigned int i = 0; i < count; i++) {
		struct fake_node *digit = fake_child(&f->tree, digits, "digit");
		u32 *cells = fuzz_add_list(f, digit, "segments", segments, true)->cells;
		unsigned int reg = (first + i) % count;
		struct fake_property *dot = NULL;

		/* Two segments on one pin */
		if (!pick(&f->rnd, 4))
			memmove(cells, cells + 2 * pick(&f->rnd, segments), 2 * sizeof(*cells));
		fake_append(fake_property(digit, "reg"), reg);
		if (count > 1 && reg == (turned ? count - 1 : 0) && !pick(&f->rnd, 3))
			fake_property(digit, "vinka,half-digit");
		if (pick(&f->rnd, 2))
			dot = fuzz_add_list(f, digit, "vinka,dot", 1 + pick(&f->rnd, 2), true);
		if (!pick(&f->rnd, 8))
			fuzz_add_list(f, digit, "vinka,degree", 1, true);
		if (pick(&f->rnd, 4))
			continue;

		cells = fuzz_add_list(f, digit, "vinka,colon", 1 + pick(&f->rnd, 4), true)->cells;
		if (dot && pick(&f->rnd, 2))
			memcpy(cells, dot->cells, 2 * sizeof(*cells));
	}
}

static void fuzz_add_icons(struct fuzzer *f, struct fake_node *root)
{
	struct fake_node *leds = fake_child(&f->tree, root, "leds");

	for (unsigned int i = pick(&f->rnd, 6); i && f->spares; i--) {
		bool gauge = !pick(&f->rnd, 3);
		struct fake_node *led = fake_child(&f->tree, leds, gauge ? "gauge-a" : "led");

		fuzz_add_list(f, led, gauge ? "vinka,bars" : "reg", 1 + pick(&f->rnd, 5), false);
		if (!pick(&f->rnd, 3))
			fake_property(led, "function")->string = "colon";
	}
}

static void fuzz_add_matrix(struct fuzzer *f, struct fake_node *root, unsigned int grids)
{
	struct fake_node *matrix = fake_child(&f->tree, root, "matrix");

	fake_append(fake_property(matrix, "rotation"), 90 * pick(&f->rnd, 4));
	if (pick(&f->rnd, 2))
		fake_property(matrix, "vinka,mirror");

	if (f->chip->lcd || pick(&f->rnd, 2)) {
		unsigned int width = 1 + pick(&f->rnd, 6);

		fake_append(fake_property(matrix, "vinka,width"), width);
		fuzz_add_list(f, matrix, "vinka,pixels", width * (1 + pick(&f->rnd, 3)), true);
		return;
	}

	fake_append(fake_property(matrix, "vinka,num-grids"), 1 + pick(&f->rnd, grids));
	if (pick(&f->rnd, 2)) {
		struct fake_property *rows = fake_property(matrix, "vinka,segments");

		/* The spare coordinates of grid 0 come first. */
		for (int i = f->spares / grids - 1; i >= 0; i--)
			if (!i || pick(&f->rnd, 4))
				fake_append(rows, f->spare[i][1]);
	}
}

static void fuzz_build(struct fuzzer *f)
{
	static const struct vinka_outputs * const chips[] = {
		&fake_shared_pins, &fake_bytes, &fake_fixed, &fake_glass, &fake_large_glass,
		&fake_no_dots,
	};
	const struct vinka_outputs *chip = chips[pick(&f->rnd, ARRAY_SIZE(chips))];
	unsigned int grids = chip->min_grids + pick(&f->rnd, chip->max_grids - chip->min_grids + 1);
	struct fake_node *root = fake_root(&f->tree);
	unsigned int kind = pick(&f->rnd, 6);
	bool turned = !pick(&f->rnd, 4);

	f->chip = chip;
	fuzz_list_coordinates(f, grids);
	if (chip->min_grids != chip->max_grids && pick(&f->rnd, 2))
		fake_append(fake_property(root, "vinka,num-grids"), grids);

	if (kind == 0) {
		fuzz_add_matrix(f, root, grids);
		return;
	}

	fake_append(fake_property(root, "rotation"), turned ? 180 : 0);
	if (kind == 1 && !chip->lcd) {
		fake_append(fake_property(root, "vinka,num-digits"), 1 + pick(&f->rnd, grids));
		return;
	}

	if (kind != 2)
		fuzz_add_digits(f, root, "digits", turned);
	if (kind <= 3)
		fuzz_add_digits(f, root, "digits-a", turned);
	if (kind == 3)
		fuzz_add_digits(f, root, "digits-b", turned);
	fuzz_add_icons(f, root);
}

static void fuzz_damage(struct fuzzer *f)
{
	static const char * const names[] = { "matrix", "digits", "digits-", "digits-c", "leds" };
	static const u32 offsets[] = { 1, -1, 32, 0x100, 0x10000, 0x80000000 };
	struct fake_node *node = &f->tree.nodes[pick(&f->rnd, f->tree.count)];
	struct fake_property *property;
	u32 *cell;

	if (!node->count) {
		node->name = names[pick(&f->rnd, ARRAY_SIZE(names))];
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
static void fuzz_check_digits(struct kunit *test, struct fuzzer *f, const struct vinka_field *field,
			      u8 *taken)
{
	const struct fwnode_handle *digits = field->node ?:
					     fake_named_child(f->tree.dev.fwnode, "digits");
	unsigned int size = field->kind->glyph_size;
	u8 map[256] = { };

	/* A space, which even a half digit takes, lights every segment. Nothing else does. */
	memset(map + ' ' * size, 0xff, size);

	for (struct fake_node *node = digits ? to_fake(digits)->child : NULL; node;
	     node = node->sibling) {
		const u32 *cells = fake_find(node, "segments")->cells;
		unsigned int position = fake_find(node, "reg")->cells[0];
		u8 ram[VINKA_RAM_SIZE] = { }, expected[VINKA_RAM_SIZE] = { };
		struct vinka_text text = { .chars = (const u8 *)" ", .count = 1 };

		KUNIT_ASSERT_LT(test, position, field->num_digits);
		for (unsigned int i = 0; i < field->kind->num_segments; i++, cells += 2) {
			u64 bit = (u64)cells[0] * f->chip->grid_stride +
				  (u64)cells[1] * f->chip->segment_stride;

			if (cells[0] == 0xff && cells[1] == 0xff)
				continue;
			KUNIT_ASSERT_TRUE(test, cells[0] < f->tree.layout.grids && cells[1] < 32 &&
					  f->chip->segments & BIT(cells[1]));
			KUNIT_ASSERT_FALSE(test, vinka_ram_test(taken, bit));
			vinka_ram_set(expected, bit);
		}
		vinka_ram_merge(taken, expected);

		text.indent = field->upside_down ? field->num_digits - 1 - position : position;
		vinka_text_draw(field, map, text, ram);
		KUNIT_ASSERT_EQ(test, memcmp(ram, expected, sizeof(ram)), 0);
	}
}

static bool fuzz_has_pins(struct fuzzer *f, const u8 *ram)
{
	for (int i = 0; i < VINKA_RAM_SIZE; i++)
		if (ram[i] & ~f->tree.layout.pins[i])
			return false;

	return true;
}

/* @bytes and @chars have the message's exact size, so that KASAN sees an overrun. */
static bool fuzz_text_stays_in_bounds(struct fuzzer *f, const struct vinka_field *field,
				      const char *bytes, u8 *chars, unsigned int size)
{
	int len = vinka_chars_trim(&bytes, size);
	struct vinka_text text = { .chars = chars, .font = pick(&f->rnd, VINKA_FONTS) };

	text.count = vinka_chars_decode(bytes, max(len, 0), chars);
	vinka_text_place(field, &text, pick(&f->rnd, 2));

	for (int step = 0; step < (text.scrolls ? 12 : 1); step++) {
		u8 ram[VINKA_RAM_SIZE] = { };

		vinka_text_draw(field, f->glyphs, text, ram);
		if (text.scrolls)
			vinka_text_step(field, &text);
		if (text.pos + text.scrolls > text.count || !fuzz_has_pins(f, ram))
			return false;
	}

	return true;
}

static void fuzz_check_text(struct kunit *test, struct fuzzer *f, const struct vinka_field *field)
{
	static const char * const pieces[] = {
		"0", "1", "-", "e", ".", ",", ":", " ", "\t", "\r", "\n",
		"\xa0", "\xb0", "\xc2", "\xe2", "\xf0", "\xf4", "\xff\xfe", "\xef\xbb\xbf",
		"\xcc\x81", "\xe2\x80\x8b", "℃", "ſ", "：",
	};
	unsigned int len = 1 + pick(&f->rnd, 24);
	char *bytes = kmalloc(len, GFP_KERNEL);
	u8 *chars = kmalloc(len, GFP_KERNEL);
	bool ok;

	KUNIT_ASSERT_TRUE(test, bytes && chars);
	for (unsigned int i = 0; i < len;) {
		const char *piece = pieces[pick(&f->rnd, ARRAY_SIZE(pieces))];

		if (!pick(&f->rnd, 4))
			bytes[i++] = pick(&f->rnd, 256);
		while (*piece && i < len)
			bytes[i++] = *piece++;
	}

	ok = fuzz_text_stays_in_bounds(f, field, bytes, chars, len);
	KUNIT_EXPECT_TRUE_MSG(test, ok, "text %*ph", len, bytes);
	kfree(bytes);
	kfree(chars);
	KUNIT_ASSERT_TRUE(test, ok);
}

static void fuzz_check_panel(struct kunit *test, struct fuzzer *f)
{
	const struct vinka_layout *layout = &f->tree.layout;
	u8 taken[VINKA_RAM_SIZE] = { };

	for (unsigned int i = 0; i < layout->num_fields; i++) {
		if (layout->fields[i]->kind)
			fuzz_check_digits(test, f, layout->fields[i], taken);
		fuzz_check_text(test, f, layout->fields[i]);
	}

	for (const struct vinka_icon *icon = layout->icons; icon; icon = icon->next) {
		u8 ram[VINKA_RAM_SIZE] = { };

		vinka_icon_draw(icon, vinka_icon_max_level(icon), ram);
		KUNIT_ASSERT_TRUE(test, fuzz_has_pins(f, ram));
		for (unsigned int i = 0; i < icon->count; i++)
			KUNIT_ASSERT_FALSE(test, vinka_ram_test(taken, icon->bits[i]));
	}
}

static void fuzz_parsers(struct kunit *test)
{
	struct fuzzer *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	unsigned int refused = 0;

	KUNIT_ASSERT_NOT_NULL(test, f);
	KUNIT_ASSERT_EQ(test, kunit_add_action(test, fake_free, &f->tree), 0);
	prandom_seed_state(&f->rnd, seed);
	memset(f->glyphs, 0xff, sizeof(f->glyphs));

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

		if (ret)
			refused++;
		else
			fuzz_check_panel(test, f);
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
