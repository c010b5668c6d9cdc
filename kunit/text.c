// SPDX-License-Identifier: GPL-2.0-only
/* Text on digits. Each digit is 16 bits of RAM: its segments, the dot in 14, the colon in 15. */
#include <linux/bitops.h>

#include "pure.h"

#define DIGITS	4
#define DOT	0x4000
#define COLON	0x8000

/* Seven-segment glyphs */
#define ONE	0x06
#define TWO	0x5b
#define THREE	0x4f
#define FOUR	0x66
#define FIVE	0x6d
#define DASH	0x40
#define DEGREE	0x63
#define AS_DOT	0x10	/* what the kernel's map has for '.' and for ':' */
#define AS_COLON 0x48

/* The tables write a NUL as '@'. */
static struct vinka_text make_text(struct kunit *test, const char *source)
{
	struct vinka_text text = { .len = strlen(source) };
	char *bytes = kunit_kmalloc(test, text.len, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	for (int i = 0; i < text.len; i++)
		bytes[i] = source[i] == '@' ? '\0' : source[i];
	text.bytes = bytes;

	return text;
}

struct panel {
	struct vinka_layout layout;
	union vinka_map map;
};

/* Bit i of @dots and of @colons says that digit i has that mark. */
static struct panel *make_panel(struct kunit *test, unsigned int segments, u8 dots, u8 colons)
{
	struct panel *panel = kunit_kzalloc(test, sizeof(*panel), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, panel);
	panel->layout.num_digits = DIGITS;
	panel->layout.num_segments = segments;
	for (int i = 0; i < DIGITS; i++) {
		struct vinka_digit *digit = &panel->layout.digits[i];

		for (int segment = 0; segment < segments; segment++)
			digit->segments[segment] = 16 * i + segment;
		digit->dot = dots & BIT(i) ? 16 * i + 14 : VINKA_NO_BIT;
		digit->colon = colons & BIT(i) ? 16 * i + 15 : VINKA_NO_BIT;
	}
	vinka_digits_default_map(&panel->layout, &panel->map);

	return panel;
}

static void draw(const struct panel *panel, struct vinka_text text, u16 *digits)
{
	u8 ram[VINKA_RAM_SIZE] = { };

	vinka_digits_draw(&panel->layout, &panel->map, text, ram);
	for (int i = 0; i < DIGITS; i++)
		digits[i] = ram[2 * i] | ram[2 * i + 1] << 8;
}

static const struct draw_case {
	const char *name;
	const char *text;
	u8 dots, colons;
	bool seg14, scrolls;
	unsigned int steps;
	u16 shown[DIGITS];
} draw_cases[] = {
	{ "empty", "" },
	{ "short text is padded", "12", .shown = { ONE, TWO } },
	{ "full", "1234", .shown = { ONE, TWO, THREE, FOUR } },
	{ "dot", "12.34", 0xf, .shown = { ONE, TWO | DOT, THREE, FOUR } },
	{ "comma", "1,2", 0xf, .shown = { ONE | DOT, TWO } },
	{ "colon", "12:34", 0, 0x2, .shown = { ONE, TWO | COLON, THREE, FOUR } },
	{ "both marks", "1:.2.:", 0xf, 0xf,
	  .shown = { ONE | DOT | COLON, TWO | DOT | COLON } },
	{ "last dot", "1234.", 0xf, .shown = { ONE, TWO, THREE, FOUR | DOT } },
	{ "leading dot", ".5", 0xf, .shown = { DOT, FIVE } },
	{ "second dot", "1..2", 0xf, .shown = { ONE | DOT, DOT, TWO } },
	{ "dot of the next digit", "1.2", 0x2, .shown = { ONE, DOT, TWO } },
	{ "no dots", "1.2", .shown = { ONE, AS_DOT, TWO } },
	{ "colon in the wrong place", "1:23", 0, 0x2,
	  .shown = { ONE, AS_COLON, TWO, THREE } },
	{ "degree", "1°º\xb0", .shown = { ONE, DEGREE, DEGREE, DEGREE } },
	{ "degree on 14 segments", "°", .seg14 = true, .shown = { 0xe3 } },
	{ "14 segments", "-.", 0xf, .seg14 = true, .shown = { 0xc0 | DOT } },
	{ "dashes", "−–—－",
	  .shown = { DASH, DASH, DASH, DASH } },
	{ "no glyph", "€1𝄞2", .shown = { 0, ONE, 0, TWO } },
	{ "a tail byte is no degree", "ð1", .shown = { 0, ONE } },
	{ "NUL and tab", "1@\t2", .shown = { ONE, 0, 0, TWO } },
	{ "cut sequence", "\342\2021\342", .shown = { 0, 0, ONE } },
	{ "overlong 1", "\300\2612", .shown = { 0, 0, TWO } },
	{ "surrogate", "\355\240\2002", .shown = { 0, 0, 0, TWO } },
	{ "long", "12345", .scrolls = true, .shown = { ONE, TWO, THREE, FOUR } },
	{ "one step", "12345", .scrolls = true, .steps = 1,
	  .shown = { TWO, THREE, FOUR, FIVE } },
	{ "in a circle", "12345", .scrolls = true, .steps = 4,
	  .shown = { FIVE, ONE, TWO, THREE } },
	{ "a dot leaves with its digit", "1.2345", 0xf, .scrolls = true, .steps = 1,
	  .shown = { TWO, THREE, FOUR, FIVE } },
	{ "a mark with no room", "12:34", .scrolls = true,
	  .shown = { ONE, TWO, AS_COLON, THREE } },
};

KUNIT_ARRAY_PARAM_DESC(draw, draw_cases, name);

static void text_draws(struct kunit *test)
{
	const struct draw_case *c = test->param_value;
	struct panel *panel = make_panel(test, c->seg14 ? 14 : 7, c->dots, c->colons);
	struct vinka_text text = make_text(test, c->text);
	u16 shown[DIGITS];

	text.scrolls = !vinka_digits_fit(&panel->layout, text);
	KUNIT_ASSERT_EQ(test, text.scrolls, c->scrolls);

	for (int i = 0; i < c->steps; i++)
		vinka_digits_step(&panel->layout, &text);
	draw(panel, text, shown);
	KUNIT_EXPECT_MEMEQ(test, shown, c->shown, sizeof(shown));
}

static const struct trim_case {
	const char *name;
	const char *text;
	int start;
	size_t end;
} trim_cases[] = {
	{ "nothing", "", 0, 0 },
	{ "LF alone", "\n", 0, 0 },
	{ "CRLF", "a\r\n", 0, 1 },
	{ "one LF only", "a\n\n", 0, 2 },
	{ "CR is text", "a\r", 0, 2 },
	{ "UTF-8 mark", "\xef\xbb\xbfx", 3, 4 },
	{ "part of a mark", "\xef\xbb", 0, 2 },
	{ "UTF-16LE", "\xff\xfex@", -EILSEQ, 4 },
	{ "UTF-16BE", "\xfe\xff@x", -EILSEQ, 4 },
};

KUNIT_ARRAY_PARAM_DESC(trim, trim_cases, name);

static void text_is_trimmed(struct kunit *test)
{
	const struct trim_case *c = test->param_value;
	struct vinka_text text = make_text(test, c->text);

	KUNIT_EXPECT_EQ(test, vinka_text_start(text.bytes, text.len), c->start);
	KUNIT_EXPECT_EQ(test, vinka_text_chomp(text.bytes, text.len), c->end);
}

static void text_takes_one_digit_a_code_point(struct kunit *test)
{
	for (u32 code = 0x80; code <= 0x10ffff; code += 1 + code / 512) {
		unsigned int len = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
		char bytes[4];
		struct vinka_text text = { .bytes = bytes, .len = len };

		for (int i = 1; i < len; i++)
			bytes[i] = 0x80 | (code >> 6 * (len - 1 - i) & 0x3f);
		bytes[0] = 0xff00 >> len | code >> 6 * (len - 1);

		vinka_text_next(&text);
		KUNIT_ASSERT_EQ_MSG(test, text.pos, code >> 11 == 0x1b ? 1 : len, "U+%04X", code);
	}
}

/* Whatever marks a panel has, each character of text that fits lights one thing. */
static void text_loses_no_mark(struct kunit *test)
{
	unsigned int fitted = 0;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 1);
	for (int marks = 0; marks < 256; marks++) {
		struct panel *panel = make_panel(test, 7, marks & 0xf, marks >> 4);

		for (int round = 0; round < 20; round++) {
			char bytes[9] = { };
			struct vinka_text text = { .bytes = bytes, .len = pick(&rnd, 9) };
			unsigned int lit = 0;
			u16 shown[DIGITS];

			for (int i = 0; i < text.len; i++)
				bytes[i] = "18.,:"[pick(&rnd, 5)];
			if (!vinka_digits_fit(&panel->layout, text))
				continue;

			draw(panel, text, shown);
			for (int i = 0; i < DIGITS; i++)
				lit += !!(shown[i] & 0x7f) + hweight16(shown[i] & (DOT | COLON));
			KUNIT_ASSERT_EQ_MSG(test, lit, text.len, "%s, marks %#x", bytes, marks);
			fitted++;
		}
	}
	KUNIT_EXPECT_GT(test, fitted, 2000);
}

/* Where all digits are alike, a step moves the whole picture by one digit. */
static void text_scrolls_as_a_whole(struct kunit *test)
{
	struct panel *panel = make_panel(test, 7, 0xf, 0xf);
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 2);
	for (int round = 0; round < 200; round++) {
		char bytes[21] = { };
		struct vinka_text text = { .bytes = bytes, .len = 20, .scrolls = true };
		u16 before[DIGITS], after[DIGITS];

		for (int i = 0; i < text.len; i++)
			bytes[i] = "0123456789.:\xc2\xb0"[pick(&rnd, 14)];

		for (int step = 0; step < 45; step++) {
			draw(panel, text, before);
			vinka_digits_step(&panel->layout, &text);
			draw(panel, text, after);
			KUNIT_ASSERT_EQ(test, memcmp(before + 1, after, 3 * sizeof(u16)), 0);
		}
	}
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(text_draws, draw_gen_params),
	KUNIT_CASE_PARAM(text_is_trimmed, trim_gen_params),
	KUNIT_CASE(text_takes_one_digit_a_code_point),
	KUNIT_CASE(text_loses_no_mark),
	KUNIT_CASE(text_scrolls_as_a_whole),
	{ }
};

static struct kunit_suite text_suite = { .name = "vinka-text", .test_cases = text_cases };

kunit_test_suite(text_suite);
