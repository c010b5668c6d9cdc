// SPDX-License-Identifier: GPL-2.0-only
/* From a device tree to a panel, or to the reason why it is none. */
#include "pure.h"

#define GRID(g)		"segments=" #g ",0," #g ",1," #g ",2," #g ",3," #g ",4," #g ",5," #g ",6"
#define DIGIT(reg, g)	"digit{ reg=" #reg " " GRID(g) " } "
#define ICON(g, s)	"leds{ led{ reg=" #g "," #s " } }"
#define FOURTEEN	"segments=0,0,0,1,0,2,0,3,0,4,0,5,0,6,1,0,1,1,1,2,1,3,1,4,1,5,1,6"

static const struct good_case {
	const char *name;
	const struct vinka_outputs *chip;
	const char *source;
	u8 grids, digits;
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
	{ "glass with three", &fake_glass, "vinka,num-grids=3", 3, 0, { 0x77, 0x77 } },
};

KUNIT_ARRAY_PARAM_DESC(good, good_cases, name);

static void layout_is_accepted(struct kunit *test)
{
	const struct good_case *c = test->param_value;
	struct fake_tree *tree = fake_tree_from(test, c->source);

	KUNIT_ASSERT_EQ_MSG(test, fake_parse(tree, c->chip), 0, "%s", tree->refusal);
	KUNIT_EXPECT_EQ(test, tree->refusals, 0);
	KUNIT_EXPECT_EQ(test, tree->layout.grids, c->grids);
	KUNIT_EXPECT_EQ(test, tree->layout.num_digits, c->digits);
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
	{ "too few grids", &fake_shared_pins, "vinka,num-grids=3", "is 3; it must be 4 to 7" },
	{ "grids are fixed", &fake_fixed, "vinka,num-grids=16", "always scans 16" },
	{ "icon on a segment", &fake_bytes, "vinka,num-digits=1 " ICON(0, 6), "used twice" },
	{ "icon in a matrix", &fake_bytes, "matrix{ } " ICON(11, 7), "used twice" },
	{ "two icons", &fake_bytes, "leds{ a{ reg=1,1 } b{ reg=1,1 } }", "used twice" },
	{ "two marks", &fake_bytes,
	  "digits{ digit{ reg=0 " GRID(0) " vinka,dot=0,7 vinka,colon=0,7 } }",
	  "vinka,colon has <0 7>, which is used twice" },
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
	{ "matrix on glass", &fake_glass, "matrix{ }", "cannot drive a matrix" },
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
	u8 segments[VINKA_MAX_SEGMENTS];
	u8 dot, colon;
} digit_cases[] = {
	{ "usual wiring", "vinka,num-digits=2", 1, { 8, 9, 10, 11, 12, 13, 14 }, 15, NO },
	{ "reg, not node order", "digits{ " DIGIT(1, 0) DIGIT(0, 2) "}", 0,
	  { 16, 17, 18, 19, 20, 21, 22 }, NO, NO },
	{ "not connected",
	  "digits{ d{ reg=0 segments=255,255,0,1,0,2,255,255,0,4,0,5,0,6 vinka,colon=1,0 } }", 0,
	  { NO, 1, 2, NO, 4, 5, 6 }, NO, 8 },
	{ "upside down, first", "vinka,num-digits=2 rotation=180", 0,
	  { 11, 12, 13, 8, 9, 10, 14 }, 7, NO },
	{ "upside down, last", "vinka,num-digits=2 rotation=180", 1,
	  { 3, 4, 5, 0, 1, 2, 6 }, NO, NO },
	{ "upside down, 14", "rotation=180 digits{ digit{ reg=0 " FOURTEEN " } }", 0,
	  { 3, 4, 5, 0, 1, 2, 8, 6, 14, 13, 12, 11, 10, 9 }, NO, NO },
};

KUNIT_ARRAY_PARAM_DESC(digit, digit_cases, name);

static void layout_places_a_digit(struct kunit *test)
{
	const struct digit_case *c = test->param_value;
	struct fake_tree *tree = fake_tree_from(test, c->source);
	const struct vinka_digit *digit = &tree->layout.digits[c->position];

	KUNIT_ASSERT_EQ_MSG(test, fake_parse(tree, &fake_bytes), 0, "%s", tree->refusal);
	KUNIT_EXPECT_MEMEQ(test, digit->segments, c->segments, tree->layout.num_segments);
	KUNIT_EXPECT_EQ(test, digit->dot, c->dot);
	KUNIT_EXPECT_EQ(test, digit->colon, c->colon);
}

static struct kunit_case layout_cases[] = {
	KUNIT_CASE_PARAM(layout_is_accepted, good_gen_params),
	KUNIT_CASE_PARAM(layout_is_refused, bad_gen_params),
	KUNIT_CASE_PARAM(layout_places_a_digit, digit_gen_params),
	{ }
};

static struct kunit_suite layout_suite = { .name = "vinka-layout", .test_cases = layout_cases };

kunit_test_suite(layout_suite);
