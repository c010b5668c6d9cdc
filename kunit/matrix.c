// SPDX-License-Identifier: GPL-2.0-only
/* Pixels and text on a matrix. */
#include <linux/font.h>

#include "pure.h"

/* Each grid is one byte of RAM, with segment 0 as its top row. */
static struct vinka_matrix wired_plainly(struct vinka_matrix matrix)
{
	unsigned int grids = matrix.rotation % 180 ? matrix.height : matrix.width;
	static u16 pixels[VINKA_MAX_PIXELS];

	for (int i = 0; i < matrix.width * matrix.height; i++)
		pixels[i] = 8 * (i % grids) + i / grids;
	matrix.pixels = pixels;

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

/* Places a text in the narrow font on 16 by 8 pixels, and draws it: a byte for each column. */
static struct vinka_text draw_narrow(const char *string, bool right, u8 *columns)
{
	struct vinka_field field = { .matrix = wired_plainly((struct vinka_matrix){ 16, 8 }) };
	struct vinka_text text = { (const u8 *)string, strlen(string), VINKA_FONT_NARROW };

	vinka_text_place(&field, &text, right);
	memset(columns, 0, VINKA_RAM_SIZE);
	vinka_text_draw(&field, NULL, text, columns);

	return text;
}

static void narrow_font_tells_all_characters_apart(struct kunit *test)
{
	u8 first[VINKA_RAM_SIZE], second[VINKA_RAM_SIZE];

	for (u8 a = ' '; a <= '~' + 1; a++) {
		char string[] = { a <= '~' ? a : VINKA_CHAR_DEGREE, '\0' };
		unsigned int width = vinka_font_width(VINKA_FONT_NARROW, string[0]);

		draw_narrow(string, false, first);
		for (int x = 0; x < 16; x++)
			KUNIT_EXPECT_FALSE_MSG(test, first[x] & (x < width ? 0xc1 : 0xff), "%c", a);
		if (a >= '0' && a <= '9')
			KUNIT_EXPECT_EQ(test, width, 3);

		for (u8 b = ' '; b < a; b++) {
			draw_narrow((char []){ b, '\0' }, false, second);
			if (!memcmp(first, second, sizeof(first)))
				KUNIT_FAIL(test, "%c looks like %c", a, b);
		}
	}
}

/* With a space in place of the colon, only the colon's column changes. */
static void narrow_font_fits_every_time_of_day(struct kunit *test)
{
	for (int minute = 0; minute < 24 * 60; minute++) {
		u8 with[VINKA_RAM_SIZE], without[VINKA_RAM_SIZE];
		char time[8];

		snprintf(time, sizeof(time), "%02d:%02d", minute / 60, minute % 60);
		KUNIT_ASSERT_FALSE_MSG(test, draw_narrow(time, false, with).scrolls, "%s", time);
		time[2] = ' ';
		draw_narrow(time, false, without);
		without[8] |= 0x14;
		KUNIT_ASSERT_EQ_MSG(test, memcmp(with, without, sizeof(with)), 0, "%s", time);
	}
}

static void narrow_text_ends_at_the_last_column(struct kunit *test)
{
	static const u8 expected[16] = { [8] = 0x02, 0x02, 0x3e, 0, 0x20, 0x3e, 0x22, 0x3e };
	u8 columns[VINKA_RAM_SIZE];

	draw_narrow("7.0", true, columns);
	KUNIT_EXPECT_MEMEQ(test, columns, expected, sizeof(expected));
}

/* Though glyphs differ in width, each step moves the whole picture by one column. */
static void narrow_text_scrolls_as_a_whole(struct kunit *test)
{
	struct vinka_field field = { .matrix = wired_plainly((struct vinka_matrix){ 16, 8 }) };
	u8 before[VINKA_RAM_SIZE];
	struct vinka_text text = draw_narrow("Mi 1.5...:", false, before);
	const int round = 6 + 2 + 1 + 4 + 1 + 4 + 2 + 2 + 2 + 1;

	KUNIT_ASSERT_TRUE(test, text.scrolls);
	for (int step = 1; step <= 2 * round; step++) {
		u8 after[VINKA_RAM_SIZE] = { };

		KUNIT_ASSERT_EQ(test, vinka_text_step(&field, &text), step % round == 0);
		vinka_text_draw(&field, NULL, text, after);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(before + 1, after, 15), 0, "step %d", step);
		memcpy(before, after, sizeof(before));
	}
}

static struct kunit_case matrix_cases[] = {
	KUNIT_CASE(narrow_font_tells_all_characters_apart),
	KUNIT_CASE(narrow_font_fits_every_time_of_day),
	KUNIT_CASE(narrow_text_ends_at_the_last_column),
	KUNIT_CASE(narrow_text_scrolls_as_a_whole),
	KUNIT_CASE_PARAM(matrix_maps_each_pixel_to_its_own_bit, corner_gen_params),
	KUNIT_CASE_PARAM(matrix_draws_text, column_gen_params),
	KUNIT_CASE(matrix_of_seven_rows_is_readable),
	{ }
};

static struct kunit_suite matrix_suite = { .name = "vinka-matrix", .test_cases = matrix_cases };

kunit_test_suite(matrix_suite);
