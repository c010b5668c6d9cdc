// SPDX-License-Identifier: GPL-2.0-only
/* From a device tree to a panel, or to the reason why it is none. */
#include "pure.h"

#define GRID(g)		"segments=" #g ",0," #g ",1," #g ",2," #g ",3," #g ",4," #g ",5," #g ",6"
#define DIGIT(reg, g)	"digit{ reg=" #reg " " GRID(g) " } "
#define ICON(g, s)	"leds{ led{ reg=" #g "," #s " } }"
#define LINE(name, g)	"digits-" name "{ " DIGIT(0, g) "} "
#define PIXELS(w, list)	"matrix{ vinka,width=" #w " vinka,pixels=" list " }"
#define FOUR		"vinka,num-digits=4 "
#define FOURTEEN	"segments=0,0,0,1,0,2,0,3,0,4,0,5,0,6,1,0,1,1,1,2,1,3,1,4,1,5,1,6"
#define SIXTEEN		FOURTEEN ",2,0,2,1"

static const struct good_case {
	const char *name;
	const struct vinka_outputs *chip;
	const char *source;
	u8 grids, digits;	/* the digits of all lines */
	u8 pins[2];	/* of the first two RAM bytes */
} good_cases[] = {
	{ "no panel", &fake_shared_pins, "", 7, 0, { 0xff, 0x03 } },
	{ "no digits", &fake_glass, "vinka,num-digits=0", 4, 0, { 0xff, 0xff } },
	{ "never below the fewest", &fake_shared_pins, "vinka,num-digits=2", 4, 2, { 0xff, 0x3b } },
	{ "five grids", &fake_shared_pins, "vinka,num-digits=5", 5, 5, { 0xff, 0x1b } },
	{ "grids as given", &fake_shared_pins, "vinka,num-grids=6", 6, 0, { 0xff, 0x0b } },
	{ "an icon adds a grid", &fake_bytes, "vinka,num-digits=1 " ICON(8, 0), 9, 1,
	  { 0xff, 0xff } },
	{ "an icon on a dot", &fake_bytes, "vinka,num-digits=1 " ICON(0, 7), 1, 1, { 0xff, 0 } },
	{ "an icon beside a matrix", &fake_bytes, "matrix{ vinka,num-grids=8 } " ICON(8, 0), 9, 0,
	  { 0xff, 0xff } },
	{ "glass keeps four", &fake_glass, "digits{ " DIGIT(0, 0) "}", 4, 1, { 0xff, 0xff } },
	{ "eight lines", &fake_bytes,
	  "vinka,num-digits=1 " LINE("a", 1) LINE("b", 2) LINE("c", 3) LINE("d", 4) LINE("e", 5)
	  LINE("f", 6) LINE("g", 7), 8, 8, { 0xff, 0xff } },
	{ "no main line", &fake_bytes, LINE("A_1-b", 0), 1, 1, { 0xff, 0 } },
	{ "a line beside a matrix", &fake_bytes, "matrix{ vinka,num-grids=2 } " LINE("a", 2), 3, 1,
	  { 0xff, 0xff } },
	{ "an icon on a bar", &fake_bytes, "leds{ a{ reg=0,0,1,0 } gauge-b{ vinka,bars=0,0,0,1 } }",
	  2, 0, { 0xff, 0xff } },
	{ "an icon that is named as a gauge", &fake_bytes, "leds{ gauge-b{ reg=1,0 } }", 2, 0,
	  { 0xff, 0xff } },
	{ "a matrix on shared pins", &fake_shared_pins,
	  "matrix{ vinka,num-grids=4 vinka,segments=13,0 }", 4, 0, { 0xff, 0x3b } },
	{ "a matrix of seven rows", &fake_no_dots, "matrix{ }", 5, 0, { 0x7f, 0x7f } },
	{ "a matrix of five rows", &fake_uneven, "matrix{ }", 7, 0, { 0x1f, 0 } },
	{ "pixels on glass", &fake_glass, PIXELS(2, "3,31,255,255"), 4, 0, { 0xff, 0xff } },
	{ "pixels add grids", &fake_bytes, PIXELS(1, "0,0,9,0"), 10, 0, { 0xff, 0xff } },
	{ "glass with three", &fake_glass, "vinka,num-grids=3", 3, 0, { 0x77, 0x77 } },
};

KUNIT_ARRAY_PARAM_DESC(good, good_cases, name);

static void layout_is_accepted(struct kunit *test)
{
	const struct good_case *c = test->param_value;
	struct fake_tree *tree = fake_tree_from(test, c->source);
	unsigned int digits = 0;

	KUNIT_ASSERT_EQ_MSG(test, fake_parse(tree, c->chip), 0, "%s", tree->refusal);
	for (int i = 0; i < tree->layout.num_fields; i++)
		digits += tree->layout.fields[i]->num_digits;
	KUNIT_EXPECT_EQ(test, tree->refusals, 0);
	KUNIT_EXPECT_EQ(test, tree->layout.grids, c->grids);
	KUNIT_EXPECT_EQ(test, digits, c->digits);
	KUNIT_EXPECT_MEMEQ(test, tree->layout.pins, c->pins, sizeof(c->pins));
}

static const struct bad_case {
	const char *name;
	const struct vinka_outputs *chip;
	const char *source;
	const char *reason;
} bad_cases[] = {
	{ "segment with no pin", &fake_shared_pins, ICON(0, 10),
	  "led: reg has <0 10>, which has no pin; the grid must be 0-6 and the segment 0-9,11-13" },
	{ "grid with no pin", &fake_shared_pins, ICON(7, 0), "<7 0>, which has no pin" },
	{ "grid cut to 8 bits", &fake_bytes, ICON(256, 0), "<256 0>, which has no pin" },
	{ "segment cut to 5 bits", &fake_glass, ICON(0, 32), "<0 32>, which has no pin" },
	{ "icon not connected", &fake_bytes, ICON(255, 255), "<255 255>, which has no pin" },
	{ "pin needed both ways", &fake_shared_pins, ICON(4, 13), "with 5 grids" },
	{ "grid after its segment", &fake_shared_pins, "leds{ a{ reg=0,12 } b{ reg=5,0 } }",
	  "b: reg has <5 0>, but the pin of segment 12" },
	{ "segment lost to num-grids", &fake_shared_pins, "vinka,num-grids=7 " ICON(0, 11),
	  "the segments must be 0-9\n" },
	{ "grid not scanned", &fake_bytes, "vinka,num-grids=2 " ICON(2, 0), "must be 3 or more" },
	{ "digits not scanned", &fake_bytes, "vinka,num-grids=2 vinka,num-digits=3",
	  "must be 3 or more" },
	{ "digits with six segments", &fake_uneven, "vinka,num-digits=6",
	  "with 6 grids segment 6 has no pin" },
	{ "too few grids", &fake_shared_pins, "vinka,num-grids=3", "is 3; it must be 4 to 7" },
	{ "grids are fixed", &fake_fixed, "vinka,num-grids=16", "always scans 16" },
	{ "icon on a segment", &fake_bytes, "vinka,num-digits=1 " ICON(0, 6), "used twice" },
	{ "icon in a matrix", &fake_bytes, "matrix{ } " ICON(11, 7), "used twice" },
	{ "two icons", &fake_bytes, "leds{ a{ reg=1,1 } b{ reg=1,1 } }", "used twice" },
	{ "two marks", &fake_bytes,
	  "digits{ a{ reg=0 " GRID(0) " vinka,dot=0,7 } b{ reg=1 " GRID(1) " vinka,colon=0,7 } }",
	  "vinka,colon has <0 7>, which is used twice" },
	{ "a dot twice in a colon", &fake_bytes,
	  "digits{ digit{ reg=0 " GRID(0) " vinka,dot=0,7 vinka,colon=0,7,0,7 } }", "used twice" },
	{ "a dot after its colon", &fake_bytes,
	  "digits{ a{ reg=0 " GRID(0) " vinka,dot=0,7 vinka,colon=2,0 } b{ reg=1 " GRID(1)
	  " vinka,dot=0,7 } }", "b: vinka,dot has <0 7>, which is used twice" },
	{ "a dot on its own segment", &fake_bytes,
	  "digits{ digit{ reg=0 " GRID(0) " vinka,dot=0,6 } }", "used twice" },
	{ "a mark of five", &fake_bytes,
	  "digits{ digit{ reg=0 " GRID(0) " vinka,dot=1,0,1,1,1,2,1,3,1,4 } }", "1 to 4 pairs" },
	{ "two lines", &fake_bytes, "vinka,num-digits=1 " LINE("a", 0), "used twice" },
	{ "nine lines", &fake_bytes,
	  LINE("a", 1) LINE("b", 2) LINE("c", 3) LINE("d", 4) LINE("e", 5) LINE("f", 6) LINE("g", 7)
	  LINE("h", 8), "digits-h: is one line too many" },
	{ "a line with no name", &fake_bytes, LINE("", 0), "it must be 1 to 24" },
	{ "a line's name too long", &fake_bytes, LINE("abcdefghijklmnopqrstuvwxy", 0), "1 to 24" },
	{ "a dot in a line's name", &fake_bytes, LINE("a.b", 0), "name is \"a.b\"" },
	{ "a bar on a dot", &fake_bytes, FOUR "leds{ gauge-a{ vinka,bars=0,7 } }", "used twice" },
	{ "a bar twice", &fake_bytes, "leds{ gauge-a{ vinka,bars=0,7,0,7 } }", "used twice" },
	{ "a bar not connected", &fake_bytes, "leds{ gauge-a{ vinka,bars=255,255 } }", "no pin" },
	{ "no bars", &fake_bytes, "leds{ gauge-a{ } }", "vinka,bars is missing" },
	{ "bars in an icon", &fake_bytes, "leds{ a{ vinka,bars=0,0 } }", "named gauge-<name>" },
	{ "bars and reg", &fake_bytes, "leds{ gauge-a{ reg=0,1 vinka,bars=0,0 } }", "and reg" },
	{ "a half digit alone", &fake_bytes, "digits{ d{ reg=0 vinka,half-digit " GRID(0) " } }",
	  "the only digit" },
	{ "a half digit last", &fake_bytes,
	  "digits{ " DIGIT(0, 1) "d{ reg=1 vinka,half-digit " GRID(0) " } }", "which is 0" },
	{ "a half digit turned to the back", &fake_bytes,
	  "rotation=180 digits{ " DIGIT(1, 1) "d{ reg=0 vinka,half-digit " GRID(0) " } }",
	  "which is 1" },
	{ "no rows", &fake_bytes, "matrix{ vinka,segments }", "1 to 16 cells" },
	{ "a row twice", &fake_bytes, "matrix{ vinka,segments=1,1 }", "<0 1>, which is used" },
	{ "a row with no pin", &fake_bytes, "matrix{ vinka,segments=8 }", "no pin" },
	{ "a row that is a grid", &fake_shared_pins, "matrix{ vinka,segments=13 }", "5 grids" },
	{ "two digits", &fake_bytes, "digits{ " DIGIT(0, 0) DIGIT(1, 0) "}", "used twice" },
	{ "gap in reg", &fake_bytes, "digits{ " DIGIT(0, 0) DIGIT(2, 1) "}", "reg is 2" },
	{ "reg repeats", &fake_bytes, "digits{ " DIGIT(0, 0) DIGIT(0, 1) "}", "reg is 0" },
	{ "no reg", &fake_bytes, "digits{ digit{ " GRID(0) " } }", "reg is missing" },
	{ "no digit", &fake_bytes, "digits{ }", "has 0 digit nodes" },
	{ "short segments", &fake_bytes, "digits{ digit{ reg=0 segments=0,0 } }", "has 2 cells" },
	{ "7 and 14 mixed", &fake_bytes, "digits{ " DIGIT(0, 2) "digit{ reg=1 " FOURTEEN " } }",
	  "has 14 pairs; it must have 7" },
	{ "short icon", &fake_bytes, "leds{ led{ reg=1 } }", "reg has 4 bytes" },
	{ "count cut to 8 bits", &fake_bytes, "vinka,num-digits=260", "260; it must be 0 to 12" },
	{ "count on glass", &fake_glass, "vinka,num-digits=2", "no usual wiring" },
	{ "count and digits", &fake_bytes, "vinka,num-digits=1 digits{ }", "keep only one" },
	{ "digits and matrix", &fake_bytes, "digits{ } matrix{ }", "keep only one" },
	{ "matrix on glass", &fake_glass, "matrix{ }", "vinka,pixels is missing" },
	{ "pixels with no width", &fake_bytes, "matrix{ vinka,pixels=0,0 }", "width is missing" },
	{ "a width with no pixels", &fake_bytes, "matrix{ vinka,width=8 }", "both or neither" },
	{ "a width of 0", &fake_bytes, PIXELS(0, "0,0"), "vinka,width is 0" },
	{ "half a row", &fake_bytes, PIXELS(2, "0,0,0,1,0,2"), "the 3 pairs" },
	{ "half a pixel", &fake_bytes, PIXELS(1, "0,0,0"), "1 to 256 pairs" },
	{ "a pixel twice", &fake_bytes, PIXELS(2, "0,1,0,1"), "<0 1>, which is used twice" },
	{ "a pixel with no pin", &fake_bytes, PIXELS(1, "0,8"), "no pin" },
	{ "pixels and grids", &fake_bytes, PIXELS(1, "0,0 vinka,num-grids=1"), "keep only one" },
	{ "pixels and rows", &fake_bytes, PIXELS(1, "0,0 vinka,segments=0"), "keep only one" },
	{ "no such font", &fake_bytes, "matrix{ vinka,font=wide }", "must be 8x8 or narrow" },
	{ "a degree sign on its dot", &fake_bytes,
	  "digits{ d{ reg=0 " GRID(0) " vinka,dot=0,7 vinka,degree=0,7 } }", "used twice" },
	{ "slanted matrix", &fake_bytes, "matrix{ rotation=45 }", "0, 90, 180 or 270" },
	{ "matrix turned outside", &fake_bytes, "rotation=180 matrix{ }", "in the matrix node" },
	{ "digits on their side", &fake_bytes, "vinka,num-digits=1 rotation=90", "0 or 180" },
};

KUNIT_ARRAY_PARAM_DESC(bad, bad_cases, name);

static void layout_is_refused(struct kunit *test)
{
	const struct bad_case *c = test->param_value;
	struct fake_tree *tree = fake_tree_from(test, c->source);

	KUNIT_ASSERT_EQ(test, fake_parse(tree, c->chip), -EINVAL);
	KUNIT_EXPECT_EQ(test, tree->refusals, 1);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(tree->refusal, c->reason), "%s", tree->refusal);
}

#define NO	VINKA_NO_BIT

static const struct digit_case {
	const char *name;
	const char *source;
	unsigned int position;
	u16 segments[VINKA_MAX_SEGMENTS];
	struct vinka_mark dot, colon, degree;
	const struct vinka_outputs *chip;	/* fake_bytes by default */
} digit_cases[] = {
	{ "usual wiring", "vinka,num-digits=2", 1, { 8, 9, 10, 11, 12, 13, 14 }, { 1, { 15 } } },
	{ "no eighth segment", "vinka,num-digits=2", 1, { 8, 9, 10, 11, 12, 13, 14 },
	  .chip = &fake_no_dots },
	{ "uneven segments", "vinka,num-digits=4", 1, { 16, 17, 18, 19, 20, 27, 28 }, { 1, { 29 } },
	  .chip = &fake_uneven },
	{ "a grid has the dot's pin", "vinka,num-digits=5", 0, { 0, 1, 2, 3, 4, 11, 12 },
	  .chip = &fake_uneven },
	{ "bit 255 is an output",
	  "digits{ d{ reg=0 segments=0,31,1,31,2,31,3,31,4,31,255,255,6,31 vinka,dot=7,31 } }", 0,
	  { 248, 249, 250, 251, 252, NO, 254 }, { 1, { 255 } }, .chip = &fake_large_glass },
	{ "reg, not node order", "digits{ " DIGIT(1, 0) DIGIT(0, 2) "}", 0,
	  { 16, 17, 18, 19, 20, 21, 22 } },
	{ "not connected",
	  "digits{ d{ reg=0 segments=255,255,0,1,0,2,255,255,0,4,0,5,0,6 vinka,colon=255,255,1,0 } }",
	  0, { NO, 1, 2, NO, 4, 5, 6 }, .colon = { 1, { 8 } } },
	{ "segments on one pin", "digits{ d{ reg=0 segments=0,0,0,1,0,1,0,1,0,4,0,5,0,0 } }", 0,
	  { 0, 1, 1, 1, 4, 5, 0 } },
	{ "a colon with its dot",
	  "digits{ d{ reg=0 " GRID(0) " vinka,dot=0,7 vinka,colon=1,0,0,7 } }", 0,
	  { 0, 1, 2, 3, 4, 5, 6 }, { 1, { 7 } }, { 2, { 8, 7 } } },
	{ "a colon with its degree sign",
	  "digits{ d{ reg=0 " GRID(0) " vinka,degree=0,7 vinka,colon=1,0,0,7 } }", 0,
	  { 0, 1, 2, 3, 4, 5, 6 }, .colon = { 2, { 8, 7 } }, .degree = { 1, { 7 } } },
	{ "a degree sign, upside down",
	  "rotation=180 digits{ " DIGIT(1, 1) "d{ reg=0 " GRID(0) " vinka,degree=0,7 } }", 0,
	  { 11, 12, 13, 8, 9, 10, 14 }, .degree = { 1, { 7 } } },
	{ "the first colon icon",
	  FOUR "leds{ a{ reg=4,0 } b{ reg=4,1,4,2 function=colon } c{ reg=4,3 function=colon } }",
	  1, { 8, 9, 10, 11, 12, 13, 14 }, { 1, { 15 } }, { 2, { 33, 34 } } },
	{ "a colon icon, upside down", FOUR "rotation=180 leds{ b{ reg=4,1 function=colon } }", 1,
	  { 19, 20, 21, 16, 17, 18, 22 }, { 1, { 15 } }, { 1, { 33 } } },
	{ "a colon icon on five digits", "vinka,num-digits=5 leds{ b{ reg=5,1 function=colon } }",
	  1, { 8, 9, 10, 11, 12, 13, 14 }, { 1, { 15 } } },
	{ "a colon icon too large", FOUR "leds{ b{ reg=4,0,4,1,4,2,4,3,4,4 function=colon } }", 1,
	  { 8, 9, 10, 11, 12, 13, 14 }, { 1, { 15 } } },
	{ "upside down, first", "vinka,num-digits=2 rotation=180", 0,
	  { 11, 12, 13, 8, 9, 10, 14 }, { 1, { 7 } } },
	{ "upside down, last", "vinka,num-digits=2 rotation=180", 1, { 3, 4, 5, 0, 1, 2, 6 } },
	{ "upside down, 14", "rotation=180 digits{ digit{ reg=0 " FOURTEEN " } }", 0,
	  { 3, 4, 5, 0, 1, 2, 8, 6, 14, 13, 12, 11, 10, 9 } },
	{ "upside down, 16", "rotation=180 digits{ digit{ reg=0 " SIXTEEN " } }", 0,
	  { 5, 4, 6, 8, 1, 0, 2, 3, 10, 9, 17, 16, 14, 13, 12, 11 } },
};

KUNIT_ARRAY_PARAM_DESC(digit, digit_cases, name);

static void layout_places_a_digit(struct kunit *test)
{
	const struct digit_case *c = test->param_value;
	struct fake_tree *tree = fake_tree_from(test, c->source);
	const struct vinka_digit *digit;

	KUNIT_ASSERT_EQ_MSG(test, fake_parse(tree, c->chip ?: &fake_bytes), 0, "%s",
			    tree->refusal);
	digit = &tree->layout.fields[0]->digits[c->position];
	KUNIT_EXPECT_MEMEQ(test, digit->segments, c->segments, sizeof(c->segments));
	KUNIT_EXPECT_MEMEQ(test, &digit->marks[VINKA_MARK_DOT], &c->dot, sizeof(c->dot));
	KUNIT_EXPECT_MEMEQ(test, &digit->marks[VINKA_MARK_COLON], &c->colon, sizeof(c->colon));
	KUNIT_EXPECT_MEMEQ(test, &digit->marks[VINKA_MARK_DEGREE], &c->degree, sizeof(c->degree));
}

static struct kunit_case layout_cases[] = {
	KUNIT_CASE_PARAM(layout_is_accepted, good_gen_params),
	KUNIT_CASE_PARAM(layout_is_refused, bad_gen_params),
	KUNIT_CASE_PARAM(layout_places_a_digit, digit_gen_params),
	{ }
};

static struct kunit_suite layout_suite = { .name = "vinka-layout", .test_cases = layout_cases };

kunit_test_suite(layout_suite);
