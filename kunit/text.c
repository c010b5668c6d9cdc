// SPDX-License-Identifier: GPL-2.0-only
/* Text on digits. Each digit is 16 bits of RAM: its segments, and marks in 13 to 15. */
#include <linux/bitops.h>

#include "pure.h"

#define DIGITS	4
#define RING	0x2000	/* the degree mark, on digits of seven segments */
#define DOT	0x4000
#define COLON	0x8000

/* Seven-segment glyphs */
#define ONE	0x06
#define TWO	0x5b
#define THREE	0x4f
#define FOUR	0x66
#define FIVE	0x6d
#define ZERO	0x3f
#define DASH	0x40
#define DEGREE	0x63
#define AS_DOT	0x10	/* what the kernel's map has for '.' and for ':' */
#define AS_COLON 0x48

/* The tables write a NUL as '@'. The copy has the exact size, for KASAN. */
static const char *make_bytes(struct kunit *test, const char *source)
{
	char *bytes = kunit_kmalloc(test, strlen(source), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	for (int i = 0; source[i]; i++)
		bytes[i] = source[i] == '@' ? '\0' : source[i];

	return bytes;
}

enum shape { WHOLE, HALF, HALF_WITH_MINUS, MINUS_ONLY };

static const u8 half_segments[] = {
	[HALF] = ONE, [HALF_WITH_MINUS] = ONE | DASH, [MINUS_ONLY] = DASH,
};

static struct vinka_mark make_mark(u8 digits, unsigned int digit, u16 mask)
{
	return (struct vinka_mark){ digits >> digit & 1, { 16 * digit + __ffs(mask) } };
}

/* Bit i of @dots and of @colons says that digit i has that mark. */
static struct vinka_field *make_field(struct kunit *test, unsigned int segments, u8 dots,
				      u8 colons, enum shape shape)
{
	struct vinka_field *field;

	field = kunit_kzalloc(test, struct_size(field, digits, DIGITS), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, field);
	field->num_digits = DIGITS;
	field->kind = vinka_kind_find(segments);
	for (int i = 0; i < DIGITS; i++) {
		struct vinka_digit *digit = &field->digits[i];

		for (int segment = 0; segment < segments; segment++)
			digit->segments[segment] = 16 * i + segment;
		digit->marks[VINKA_MARK_DOT] = make_mark(dots, i, DOT);
		digit->marks[VINKA_MARK_COLON] = make_mark(colons, i, COLON);
	}

	field->half_digit = shape != WHOLE;
	for (int segment = 0; field->half_digit && segment < segments; segment++)
		if (!(half_segments[shape] & BIT(segment)))
			field->digits[0].segments[segment] = VINKA_NO_BIT;

	return field;
}

static void draw(const struct vinka_field *field, struct vinka_text text, u16 *digits)
{
	u8 ram[VINKA_RAM_SIZE] = { };

	vinka_text_draw(field, vinka_map_format(field)->initial, text, ram);
	for (int i = 0; i < DIGITS; i++)
		digits[i] = ram[2 * i] | ram[2 * i + 1] << 8;
}

static const struct draw_case {
	const char *name;
	const char *text;
	u8 dots, colons;
	enum shape shape;
	u8 rings;
	bool seg14, right, scrolls;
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
	{ "moves to a dot", "1.2", 0x2, .shown = { 0, ONE | DOT, TWO } },
	{ "a leading dot moves too", ".5", 0x4, .shown = { 0, 0, DOT, FIVE } },
	{ "to the nearest dot", "1.2", 0x6, .shown = { 0, ONE | DOT, TWO } },
	{ "the nearest from the right", "1.2", 0x3, .right = true, .shown = { 0, ONE | DOT, TWO } },
	{ "to the most marks", "1.2:3", 0x3, 0x4, .shown = { 0, ONE | DOT, TWO | COLON, THREE } },
	{ "only to its own kind", "1:2", 0x2, .shown = { ONE, AS_COLON, TWO } },
	{ "blanks hold it in place", "1.2  ", 0x3, .right = true, .shown = { ONE | DOT, TWO } },
	{ "a last space does not", "1.2 ", 0x4, .shown = { 0, 0, ONE | DOT, TWO } },
	{ "no room to move", "1.23", 0x8, .shown = { ONE, AS_DOT, TWO, THREE } },
	{ "too long at any place", "1:2:34", 0, 0x6, .scrolls = true,
	  .shown = { ONE, AS_COLON, TWO | COLON, THREE } },
	{ "moves, and stands", "1:2:3", 0, 0x6, .shown = { 0, ONE | COLON, TWO | COLON, THREE } },
	{ "a degree mark", "24.5°1", 0x2, .rings = 0x4,
	  .shown = { TWO, FOUR | DOT, FIVE | RING, ONE } },
	{ "moves to a degree mark", "5°", .rings = 0x4, .shown = { 0, 0, FIVE | RING } },
	{ "a degree sign alone", "°", .rings = 0xf, .shown = { DEGREE } },
	{ "a second degree sign", "5°°", .rings = 0xf, .shown = { FIVE | RING, DEGREE } },
	{ "no dots", "1.2", .shown = { ONE, AS_DOT, TWO } },
	{ "moves to a colon", "1:23", 0, 0x2, .shown = { 0, ONE | COLON, TWO, THREE } },
	{ "degree", "1°º\xb0", .shown = { ONE, DEGREE, DEGREE, DEGREE } },
	{ "degree on 14 segments", "°", .seg14 = true, .shown = { 0xe3 } },
	{ "14 segments", "-.", 0xf, .seg14 = true, .shown = { 0xc0 | DOT } },
	{ "dashes", "−–—－",
	  .shown = { DASH, DASH, DASH, DASH } },
	{ "no glyph", "€1𝄞2", .shown = { 0, ONE, 0, TWO } },
	{ "NUL and tab", "1@\t2", .shown = { ONE, 0, 0, TWO } },
	{ "long", "12345", .scrolls = true, .shown = { ONE, TWO, THREE, FOUR } },
	{ "one step", "12345", .scrolls = true, .steps = 1,
	  .shown = { TWO, THREE, FOUR, FIVE } },
	{ "in a circle", "12345", .scrolls = true, .steps = 4,
	  .shown = { FIVE, ONE, TWO, THREE } },
	{ "a dot leaves with its digit", "1.2345", 0xf, .scrolls = true, .steps = 1,
	  .shown = { TWO, THREE, FOUR, FIVE } },
	{ "a mark with no room", "12:34", .scrolls = true,
	  .shown = { ONE, TWO, AS_COLON, THREE } },
	{ "a colon takes a dot", "12:34", 0xf, .shown = { ONE, TWO | DOT, THREE, FOUR } },
	{ "but only to fit", "1:23", 0xf, .shown = { ONE, AS_COLON, TWO, THREE } },
	{ "nor for a last space", "1:23 ", 0xf, .shown = { ONE, AS_COLON, TWO, THREE } },
	{ "nor in text that scrolls", "12:345", 0xf, .scrolls = true,
	  .shown = { ONE, TWO, AS_COLON, THREE } },
	{ "a colon and a dot for one", "1:2:34", 0xf, 0x2,
	  .shown = { ONE | DOT, TWO | COLON, THREE, FOUR } },
	{ "one last space", "12:34 ", 0xf, .shown = { ONE, TWO | DOT, THREE, FOUR } },
	{ "one last tab", "1234\t", .shown = { ONE, TWO, THREE, FOUR } },
	{ "one last no-break space", "1234\xc2\xa0", .shown = { ONE, TWO, THREE, FOUR } },
	{ "two last spaces", "123  ", .scrolls = true, .shown = { ONE, TWO, THREE } },
	{ "a space parts the rounds", "12345 ", .scrolls = true, .steps = 4,
	  .shown = { FIVE, 0, ONE, TWO } },
	{ "right", "1.2", 0xf, .right = true, .shown = { 0, 0, ONE | DOT, TWO } },
	{ "right, with a space", "12 ", .right = true, .shown = { 0, ONE, TWO } },
	{ "right, to a colon", "1:23", 0, 0x2, .right = true,
	  .shown = { 0, ONE | COLON, TWO, THREE } },
	{ "right, scrolling", "12345", .right = true, .scrolls = true,
	  .shown = { ONE, TWO, THREE, FOUR } },
	{ "half: 1", "123.4", 0x4, 0, HALF, .shown = { ONE, TWO, THREE | DOT, FOUR } },
	{ "half: leading 0", "023.4", 0x4, 0, HALF, .shown = { 0, TWO, THREE | DOT, FOUR } },
	{ "half: blank", " 23.4", 0x4, 0, HALF, .shown = { 0, TWO, THREE | DOT, FOUR } },
	{ "half: skipped", "23.4", 0x4, 0, HALF, .shown = { 0, TWO, THREE | DOT, FOUR } },
	{ "half: 0 alone", "0", 0, 0, HALF, .shown = { 0, ZERO } },
	{ "half: 0.5", "0.5", 0xf, 0, HALF, .shown = { 0, ZERO | DOT, FIVE } },
	{ "half: 1 with its dot", "1.5", 0x3, 0, HALF, .shown = { ONE | DOT, FIVE } },
	{ "half: 1 with the next one's dot", "1.5", 0x2, 0, HALF, .shown = { 0, ONE | DOT, FIVE } },
	{ "half: 1 with the next one's colon", "1:05", 0, 0x2, HALF,
	  .shown = { 0, ONE | COLON, ZERO, FIVE } },
	{ "half: no minus", "-12", 0, 0, HALF, .shown = { 0, DASH, ONE, TWO } },
	{ "half: minus", "-123", 0, 0, HALF_WITH_MINUS, .shown = { DASH, ONE, TWO, THREE } },
	{ "minus only: no 1", "12.3", 0x4, 0, MINUS_ONLY, .shown = { 0, ONE, TWO | DOT, THREE } },
	{ "minus only: minus", "-123", 0, 0, MINUS_ONLY, .shown = { DASH, ONE, TWO, THREE } },
	{ "minus only: too large", "1234", 0, 0, MINUS_ONLY, .scrolls = true,
	  .shown = { 0, ONE, TWO, THREE } },
	{ "half: right", "12", 0, 0, HALF, .right = true, .shown = { 0, 0, ONE, TWO } },
	{ "half: too large", "2345", 0, 0, HALF, .scrolls = true,
	  .shown = { 0, TWO, THREE, FOUR } },
	{ "half: scrolling skips it", "12345", 0, 0, HALF, .scrolls = true, .steps = 5,
	  .shown = { 0, ONE, TWO, THREE } },
};

KUNIT_ARRAY_PARAM_DESC(draw, draw_cases, name);

static void text_draws(struct kunit *test)
{
	const struct draw_case *c = test->param_value;
	struct vinka_field *field = make_field(test, c->seg14 ? 14 : 7, c->dots, c->colons,
					       c->shape);
	u8 chars[32];
	struct vinka_text text = { .chars = chars };
	u16 shown[DIGITS];

	for (int i = 0; i < DIGITS; i++)
		field->digits[i].marks[VINKA_MARK_DEGREE] = make_mark(c->rings, i, RING);

	text.count = vinka_chars_decode(make_bytes(test, c->text), strlen(c->text), chars);
	vinka_text_place(field, &text, c->right);
	KUNIT_ASSERT_EQ(test, text.scrolls, c->scrolls);

	for (int i = 0; i < c->steps; i++)
		vinka_text_step(field, &text);
	draw(field, text, shown);
	KUNIT_EXPECT_MEMEQ(test, shown, c->shown, sizeof(shown));
}

static const struct chars_case {
	const char *name;
	const char *message;
	const char *chars;
	int error;
} chars_cases[] = {
	{ "nothing", "", "" },
	{ "LF alone", "\n", "" },
	{ "line ends", "a\r\n\n\r", "a" },
	{ "lines of blanks", "a\t\n \t\r\n\xc2\xa0\n ", "a\t" },
	{ "a line end inside", "a\nb\n", "a\nb" },
	{ "a letter that ends as a blank does", "\n\xc3\xa0\n", "\n\xe0" },
	{ "UTF-8 mark", "\xef\xbb\xbfx", "x" },
	{ "part of a mark", "\xef\xbb", "\xef\xbb" },
	{ "UTF-16LE", "\xff\xfex@", .error = -EILSEQ },
	{ "UTF-16BE", "\xfe\xff@x", .error = -EILSEQ },
	{ "three forms of a letter", "ée\xcc\x81\xe9", "\xe9\xe9\xe9" },
	{ "a capital and its accent", "C\xcc\xa7", "\xc7" },
	{ "no such letter in Latin-1", "s\xcc\x88z\xcc\x8c", "sz" },
	{ "a mark that stands for no accent", "a\xe2\x83\x97o\xef\xb8\x8f", "ao" },
	{ "marks alone", "\xcc\x81\xe2\x80\x8b", "" },
	{ "Latin Extended", "ŁčțŒ", "LctO" },
	{ "quotes", "‘’“”", "''\"\"" },
	{ "full width", "１２：Ａ　", "12:A " },
	{ "temperatures", "℃℉", "\260C\260F" },
	{ "a tail byte is no degree", "ð", "\xf0" },
	{ "cut sequence", "\342\2021\342", "\342\2001\342" },
	{ "overlong 1", "\300\2612", "\300\2612" },
	{ "surrogate", "\355\240\2002", "\355\240\2002" },
};

KUNIT_ARRAY_PARAM_DESC(chars, chars_cases, name);

static void text_becomes_characters(struct kunit *test)
{
	const struct chars_case *c = test->param_value;
	const char *bytes = make_bytes(test, c->message);
	int len = vinka_chars_trim(&bytes, strlen(c->message));
	u8 chars[32] = { };

	KUNIT_ASSERT_EQ(test, min(len, 0), c->error);
	if (c->error)
		return;

	vinka_chars_decode(bytes, len, chars);
	KUNIT_EXPECT_STREQ(test, (char *)chars, c->chars);
}

/* Only the two signs for temperatures make two, and only marks make none. */
static void text_takes_one_digit_a_code_point(struct kunit *test)
{
	for (u32 code = 0x80; code <= 0x10ffff; code += 1 + code / 0x4000) {
		unsigned int len = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
		unsigned int expected = code == 0x2103 || code == 0x2109 ? 2 : 1;
		char bytes[4];
		u8 chars[4];
		size_t count;

		for (int i = 1; i < len; i++)
			bytes[i] = 0x80 | (code >> 6 * (len - 1 - i) & 0x3f);
		bytes[0] = 0xff00 >> len | code >> 6 * (len - 1);

		count = vinka_chars_decode(bytes, len, chars);
		if (code >> 11 == 0x1b)
			KUNIT_ASSERT_GE_MSG(test, count, 2, "U+%04X", code);
		else if (code >= 0x300 && code < 0x370)
			KUNIT_ASSERT_EQ_MSG(test, count, 0, "U+%04X", code);
		else if (count || (code > 0xad && code < 0x483))
			KUNIT_ASSERT_EQ_MSG(test, count, expected, "U+%04X", code);
	}
}

static struct vinka_text random_text(struct rnd_state *rnd, u8 *chars, unsigned int count,
				     const char *alphabet)
{
	for (int i = 0; i < count; i++)
		chars[i] = alphabet[pick(rnd, strlen(alphabet))];

	return (struct vinka_text){ .chars = chars, .count = count };
}

/* Whatever marks a panel has, each character of text that stands lights one thing. */
static void text_loses_no_mark(struct kunit *test)
{
	unsigned int fitted = 0;
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 1);
	for (int marks = 0; marks < 512; marks++) {
		struct vinka_field *field = make_field(test, 7, marks & 0xf, marks >> 4 & 0xf,
						       marks >> 8 ? HALF : WHOLE);

		for (int round = 0; round < 20; round++) {
			u8 chars[9] = { };
			struct vinka_text text = random_text(&rnd, chars, pick(&rnd, 9), "18.,:");
			unsigned int lit = 0;
			u16 shown[DIGITS];

			vinka_text_place(field, &text, round % 2);
			if (text.scrolls)
				continue;

			draw(field, text, shown);
			for (int i = 0; i < DIGITS; i++)
				lit += !!(shown[i] & 0x7f) + hweight16(shown[i] & (DOT | COLON));
			KUNIT_ASSERT_EQ_MSG(test, lit, text.count, "%s, marks %#x", chars, marks);
			fitted++;
		}
	}
	KUNIT_EXPECT_GT(test, fitted, 4000);
}

/* One more space never sets text scrolling, nor changes what stands at the left. */
static void text_ignores_one_last_space(struct kunit *test)
{
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 3);
	for (int marks = 0; marks < 256; marks++) {
		struct vinka_field *field = make_field(test, 7, marks & 0xf, marks >> 4, WHOLE);

		for (int round = 0; round < 10; round++) {
			u8 chars[9] = { };
			struct vinka_text text = random_text(&rnd, chars, pick(&rnd, 8), "1258.:");
			struct vinka_text spaced = { .chars = chars, .count = text.count + 1 };
			u16 plain[DIGITS], shown[DIGITS];

			chars[text.count] = ' ';
			vinka_text_place(field, &text, false);
			vinka_text_place(field, &spaced, false);
			KUNIT_ASSERT_EQ_MSG(test, spaced.scrolls, text.scrolls, "%s", chars);

			draw(field, text, plain);
			draw(field, spaced, shown);
			KUNIT_ASSERT_EQ_MSG(test, memcmp(plain, shown, sizeof(shown)), 0, "%s",
					    chars);
		}
	}
}

/* Every number that stands on three and a half digits reads as itself, however it is padded. */
static void text_on_a_half_digit_keeps_its_value(struct kunit *test)
{
	static const u8 figures[] = { ZERO, ONE, TWO, THREE, FOUR, FIVE, 0x7d, 0x07, 0x7f, 0x6f };
	struct vinka_field *field = make_field(test, 7, 0, 0, HALF);

	for (int i = 0; i < 6 * 2100; i++) {
		int number = i / 6, read = -1;
		char chars[8];
		struct vinka_text text = { .chars = (u8 *)chars };
		u16 shown[DIGITS];

		text.count = snprintf(chars, sizeof(chars), i % 3 == 2 ? "%0*d" : "%*d",
				      i % 3 ? DIGITS : 0, number);
		vinka_text_place(field, &text, i % 2);
		KUNIT_ASSERT_EQ_MSG(test, text.scrolls, number > 1999, "%s", chars);

		draw(field, text, shown);
		for (int digit = 0; digit < DIGITS; digit++)
			for (int figure = 0; figure < 10; figure++)
				if (shown[digit] == figures[figure])
					read = 10 * max(read, 0) + figure;
		if (!text.scrolls)
			KUNIT_ASSERT_EQ_MSG(test, read, number, "%s", chars);
	}
}

/* Where all digits are alike, a step moves the whole picture by one digit, round after round. */
static void text_scrolls_as_a_whole(struct kunit *test)
{
	struct vinka_field *field = make_field(test, 7, 0xf, 0xf, WHOLE);
	struct rnd_state rnd;

	prandom_seed_state(&rnd, 2);
	for (int round = 0; round < 200; round++) {
		u8 chars[20];
		struct vinka_text text = random_text(&rnd, chars, 20, "0123456789.:\xe9\xb0");
		unsigned int rounds = 0, passed = 0;
		u16 before[DIGITS], after[DIGITS];

		vinka_text_place(field, &text, false);
		for (int step = 0; step < 45; step++) {
			unsigned int pos = text.pos;

			draw(field, text, before);
			rounds += vinka_text_step(field, &text);
			draw(field, text, after);
			KUNIT_ASSERT_EQ(test, memcmp(before + 1, after, 3 * sizeof(u16)), 0);

			passed += (text.pos + text.count - pos) % text.count;
			KUNIT_ASSERT_EQ(test, rounds, passed / text.count);
		}
	}
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(text_draws, draw_gen_params),
	KUNIT_CASE_PARAM(text_becomes_characters, chars_gen_params),
	KUNIT_CASE(text_takes_one_digit_a_code_point),
	KUNIT_CASE(text_loses_no_mark),
	KUNIT_CASE(text_ignores_one_last_space),
	KUNIT_CASE(text_on_a_half_digit_keeps_its_value),
	KUNIT_CASE(text_scrolls_as_a_whole),
	{ }
};

static struct kunit_suite text_suite = { .name = "vinka-text", .test_cases = text_cases };

kunit_test_suite(text_suite);
