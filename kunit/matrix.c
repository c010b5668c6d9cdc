// SPDX-License-Identifier: GPL-2.0-only
/* Pixels and text on a matrix. */
#include "pure.h"

/* Twelve grids. Where do the viewer's top-left pixel and the one to its right lie? */
static const struct corner_case {
	const char *name;
	struct vinka_matrix matrix;
	u8 first[2], second[2];		/* grid, segment */
} corner_cases[] = {
	{ "upright", { 12, 8, 0 }, { 0, 0 }, { 1, 0 } },
	{ "turned by 90", { 8, 12, 90 }, { 11, 0 }, { 11, 1 } },
	{ "turned by 180", { 12, 8, 180 }, { 11, 7 }, { 10, 7 } },
	{ "turned by 270", { 8, 12, 270 }, { 0, 7 }, { 0, 6 } },
	{ "mirrored", { 12, 8, 0, true }, { 11, 0 }, { 10, 0 } },
	{ "mirrored, turned by 90", { 8, 12, 90, true }, { 11, 7 }, { 11, 6 } },
	{ "mirrored, turned by 180", { 12, 8, 180, true }, { 0, 7 }, { 1, 7 } },
	{ "mirrored, turned by 270", { 8, 12, 270, true }, { 0, 0 }, { 0, 1 } },
};

KUNIT_ARRAY_PARAM_DESC(corner, corner_cases, name);

static void matrix_maps_each_pixel_to_its_own_bit(struct kunit *test)
{
	const struct corner_case *c = test->param_value;
	u8 ram[VINKA_RAM_SIZE] = { };

	KUNIT_EXPECT_EQ(test, vinka_matrix_bit(&c->matrix, 0, 0), 8 * c->first[0] + c->first[1]);
	KUNIT_EXPECT_EQ(test, vinka_matrix_bit(&c->matrix, 1, 0), 8 * c->second[0] + c->second[1]);

	for (int y = 0; y < c->matrix.height; y++)
		for (int x = 0; x < c->matrix.width; x++)
			vinka_ram_set(ram, vinka_matrix_bit(&c->matrix, x, y));
	KUNIT_EXPECT_NULL(test, memchr_inv(ram, 0xff, 12));
}

/* In this font, each column of a character is its code: the top row is bit 0. */
static u8 *make_font(struct kunit *test)
{
	u8 *font = kunit_kzalloc(test, 256 * 8, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, font);
	for (int i = 0; i < 256 * 8; i++)
		font[i] = (i / 8) & BIT(i % 8) ? 0xff : 0;

	return font;
}

static const struct column_case {
	const char *name;
	const char *text;
	u8 width;
	bool scrolls;
	unsigned int steps;
	const char *columns;
} column_cases[] = {
	{ "fits", "ab", 16, false, 0, "aaaaaaaabbbbbbbb" },
	{ "padded", "a", 12, false, 0, "aaaaaaaa    " },
	{ "half a character too long", "ab", 12, true, 0, "aaaaaaaabbbb" },
	{ "one column a step", "ab", 8, true, 3, "aaaaabbb" },
	{ "in a circle", "ab", 8, true, 14, "bbaaaaaa" },
	{ "narrower than a character", "a", 5, true, 6, "aaaaa" },
	{ "marks are characters", "a.", 16, false, 0, "aaaaaaaa........" },
	{ "degree", "\xc2\xb0", 8, false, 0, "\xf8\xf8\xf8\xf8\xf8\xf8\xf8\xf8" },
	{ "no glyph", "\x01\xc3\xa9", 16, false, 0, "                " },
};

KUNIT_ARRAY_PARAM_DESC(column, column_cases, name);

static void matrix_draws_text(struct kunit *test)
{
	const struct column_case *c = test->param_value;
	struct vinka_matrix matrix = { .width = c->width, .height = 8 };
	struct vinka_text text = { .bytes = c->text, .len = strlen(c->text) };
	u8 ram[VINKA_RAM_SIZE + 1] = { };

	text.scrolls = !vinka_matrix_fit(&matrix, text);
	KUNIT_ASSERT_EQ(test, text.scrolls, c->scrolls);

	for (int i = 0; i < c->steps; i++)
		vinka_matrix_step(&text);
	vinka_matrix_draw(&matrix, make_font(test), text, ram);
	KUNIT_EXPECT_STREQ(test, (char *)ram, c->columns);
}

static struct kunit_case matrix_cases[] = {
	KUNIT_CASE_PARAM(matrix_maps_each_pixel_to_its_own_bit, corner_gen_params),
	KUNIT_CASE_PARAM(matrix_draws_text, column_gen_params),
	{ }
};

static struct kunit_suite matrix_suite = { .name = "vinka-matrix", .test_cases = matrix_cases };

kunit_test_suite(matrix_suite);
