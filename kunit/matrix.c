// SPDX-License-Identifier: GPL-2.0-only
/* Pixels and text on a matrix. */
#include <linux/font.h>

#include "pure.h"

/* Each grid is one byte of RAM, with segment 0 as its top row. */
static struct vinka_matrix wired_plainly(struct vinka_matrix matrix)
{
	matrix.grid_stride = 8;
	for (int i = 0; i < 8; i++)
		matrix.rows[i] = i;

	return matrix;
}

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
	struct vinka_matrix matrix = wired_plainly(c->matrix);
	u8 ram[VINKA_RAM_SIZE] = { };

	KUNIT_EXPECT_EQ(test, vinka_matrix_bit(&matrix, 0, 0), 8 * c->first[0] + c->first[1]);
	KUNIT_EXPECT_EQ(test, vinka_matrix_bit(&matrix, 1, 0), 8 * c->second[0] + c->second[1]);

	for (int y = 0; y < matrix.height; y++)
		for (int x = 0; x < matrix.width; x++)
			vinka_ram_set(ram, vinka_matrix_bit(&matrix, x, y));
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
	bool right;
} column_cases[] = {
	{ "fits", "ab", 16, false, 0, "aaaaaaaabbbbbbbb" },
	{ "padded", "a", 12, false, 0, "aaaaaaaa    " },
	{ "half a character too long", "ab", 12, true, 0, "aaaaaaaabbbb" },
	{ "one column a step", "ab", 8, true, 3, "aaaaabbb" },
	{ "in a circle", "ab", 8, true, 14, "bbaaaaaa" },
	{ "narrower than a character", "a", 5, true, 6, "aaaaa" },
	{ "marks are characters", "a.", 16, false, 0, "aaaaaaaa........" },
	{ "degree", "\xc2\xb0", 8, false, 0, "\xf8\xf8\xf8\xf8\xf8\xf8\xf8\xf8" },
	{ "no glyph", "\x01€", 16, false, 0, "                " },
	{ "the font's own letter", "e\xcc\x81", 8, false, 0, "\x82\x82\x82\x82\x82\x82\x82\x82" },
	{ "a letter that it lacks", "Øã", 16, false, 0, "OOOOOOOOaaaaaaaa" },
	{ "one last space", "a ", 8, false, 0, "aaaaaaaa" },
	{ "right", "a", 11, false, 0, "\0\0\0aaaaaaaa", true },
};

KUNIT_ARRAY_PARAM_DESC(column, column_cases, name);

static void matrix_draws_text(struct kunit *test)
{
	const struct column_case *c = test->param_value;
	u8 ram[VINKA_RAM_SIZE] = { }, chars[8];
	struct vinka_text text = { .chars = chars };
	struct vinka_field field = { };

	field.matrix = wired_plainly((struct vinka_matrix){ c->width, 8 });
	text.count = vinka_chars_decode(c->text, strlen(c->text), chars);
	vinka_text_place(&field, &text, c->right);
	KUNIT_ASSERT_EQ(test, text.scrolls, c->scrolls);

	for (int i = 0; i < c->steps; i++)
		KUNIT_EXPECT_FALSE(test, vinka_text_step(&field, &text));
	vinka_text_draw(&field, make_font(test), text, ram);
	KUNIT_EXPECT_MEMEQ(test, ram, c->columns, c->width);
	KUNIT_EXPECT_NULL(test, memchr_inv(ram + c->width, 0, sizeof(ram) - c->width));
}

static u64 draw_alone(const u8 *font, u8 character, u8 height)
{
	struct vinka_matrix matrix = wired_plainly((struct vinka_matrix){ 8, height });
	u64 columns[VINKA_RAM_SIZE / sizeof(u64)] = { };

	vinka_matrix_draw(&matrix, font, (struct vinka_text){ &character, 1 }, (u8 *)columns);

	return columns[0];
}

/* Characters differ on seven rows, and one with no tail looks as it does on eight. */
static void matrix_of_seven_rows_is_readable(struct kunit *test)
{
	const struct font_desc *font = NULL;

	if (IS_REACHABLE(CONFIG_FONT_SUPPORT))
		font = find_font("VGA8x8");
	if (!font)
		kunit_skip(test, "the kernel has no 8x8 font");

	for (u8 a = ' '; a <= '~'; a++) {
		u64 seven = draw_alone(font->data, a, 7), eight = draw_alone(font->data, a, 8);

		if (!(eight & 0x8080808080808080))
			KUNIT_EXPECT_EQ_MSG(test, seven, eight, "%c", a);
		for (u8 b = ' '; b < a; b++)
			if (seven == draw_alone(font->data, b, 7))
				KUNIT_FAIL(test, "%c looks like %c", a, b);
	}
}

static struct kunit_case matrix_cases[] = {
	KUNIT_CASE_PARAM(matrix_maps_each_pixel_to_its_own_bit, corner_gen_params),
	KUNIT_CASE_PARAM(matrix_draws_text, column_gen_params),
	KUNIT_CASE(matrix_of_seven_rows_is_readable),
	{ }
};

static struct kunit_suite matrix_suite = { .name = "vinka-matrix", .test_cases = matrix_cases };

kunit_test_suite(matrix_suite);
