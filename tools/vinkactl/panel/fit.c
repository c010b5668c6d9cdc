// SPDX-License-Identifier: GPL-2.0-only
/* How the driver fits text to a line. The answers come from its own source, in drivers/panel/. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../drivers/panel/text.h"
#include "base/util.h"
#include "fit.h"

/* A text on a line, in the driver's terms. Which outputs the line has does not matter. */
struct fitting {
	struct vinka_stroke strokes[VINKA_MAX_SEGMENTS];
	struct vinka_kind kind;
	struct vinka_field *field;
	struct vinka_text text;
};

static void describe_digits(struct fitting *fitting, const struct line *line)
{
	struct vinka_field *field = fitting->field;
	struct vinka_kind *kind = &fitting->kind;

	field->kind = kind;
	field->half_digit = line->digit[0].half;
	field->num_digits = line->num_digits;
	kind->strokes = fitting->strokes;
	kind->num_segments = line->num_segments < VINKA_MAX_SEGMENTS ? line->num_segments :
								       VINKA_MAX_SEGMENTS;
	for (int seg = 0; seg < kind->num_segments; seg++)
		snprintf(fitting->strokes[seg].name, sizeof(fitting->strokes[seg].name), "%s",
			 line->stroke[seg].name);

	for (int i = 0; i < line->num_digits; i++) {
		field->digits[i] = (struct vinka_digit){
			.marks[VINKA_MARK_DOT].count = line_has_mark(line, i, MARK_DOT),
			.marks[VINKA_MARK_COLON].count = line_has_mark(line, i, MARK_COLON),
		};
		for (int seg = 0; seg < kind->num_segments; seg++)
			if (line->digit[i].segment[seg] == NO_LED)
				field->digits[i].segments[seg] = VINKA_NO_BIT;
	}
}

/* The text is at its start, and not yet placed. */
static void fitting_init(struct fitting *fitting, const struct line *line, const char *text)
{
	struct vinka_field *field;
	u8 *chars = resize(NULL, strlen(text));

	field = resize(NULL, sizeof(*field) + line->num_digits * sizeof(*field->digits));
	*field = (struct vinka_field){ .matrix.width = line->width };
	*fitting = (struct fitting){
		.field = field,
		.text = { .chars = chars, .count = vinka_chars_decode(text, strlen(text), chars) },
	};
	if (line->num_digits)
		describe_digits(fitting, line);
}

static void fitting_free(struct fitting *fitting)
{
	free((u8 *)fitting->text.chars);
	free(fitting->field);
}

/* What the driver keeps of @text, which the caller frees. Dies if the driver would refuse it. */
char *fit_trim(const char *text)
{
	int len = vinka_chars_trim(&text, strlen(text));

	if (len == -EMSGSIZE)
		die("the text has %zu bytes. Shorten it to %d.", strlen(text), VINKA_MAX_TEXT);
	if (len < 0)
		die("the text is UTF-16. \"vinkactl text --file\" converts that.");
	return format("%.*s", len, text);
}

/* The line's "num_chars". */
int fit_size(const struct line *line)
{
	struct vinka_field field = { .num_digits = line->num_digits, .matrix.width = line->width };

	return vinka_field_num_chars(&field, VINKA_FONT_8X8);
}

/*
 * The digits that @text takes from the left, or some number over fit_size().
 * A space at its end takes one, and no colon becomes a dot.
 */
int fit_end(const struct line *line, const char *text)
{
	struct fitting fitting;
	int end = 0;

	fitting_init(&fitting, line, text);
	if (!line->num_digits)
		end = fitting.text.count;
	for (; line->num_digits && end <= line->num_digits; end++) {
		fitting.field->num_digits = end;
		if (vinka_digits_fit(fitting.field, fitting.text).chars == fitting.text.count)
			break;
	}
	fitting_free(&fitting);
	return end;
}

/* How many characters of @text the digits hold after @blanks. */
static int held_after(const struct line *line, int blanks, const char *text, bool colons_as_dots)
{
	char *padded = format("%*s%s", blanks, "", text);
	struct fitting fitting;
	int count;

	fitting_init(&fitting, line, padded);
	fitting.text.colons_as_dots = colons_as_dots;
	count = vinka_digits_fit(fitting.field, fitting.text).chars;
	fitting_free(&fitting);
	free(padded);
	return count - blanks;
}

/* The blanks that move @text as far to the right as it fits. */
int fit_right(const struct line *line, const char *text)
{
	struct fitting fitting;
	int blanks;

	fitting_init(&fitting, line, text);
	vinka_text_place(fitting.field, &fitting.text, true);
	if (fitting.text.scrolls) {
		blanks = 0;
	} else if (!line->num_digits) {
		blanks = fitting.text.indent / VINKA_GLYPH_SIZE;
	} else {
		int count = vinka_digits_fit(fitting.field, fitting.text).chars;

		/* This can be more than the indent, because a blank can carry a mark that leads. */
		for (blanks = line->num_digits; blanks; blanks--)
			if (held_after(line, blanks, text, fitting.text.colons_as_dots) >= count)
				break;
	}
	fitting_free(&fitting);
	return blanks;
}

/* The steps in one round of scrolling; 0 if @text stands. */
int fit_round(const struct line *line, const char *text)
{
	struct fitting fitting;
	int steps;

	fitting_init(&fitting, line, text);
	vinka_text_place(fitting.field, &fitting.text, false);
	steps = fitting.text.scrolls;
	while (steps && !vinka_text_step(fitting.field, &fitting.text))
		steps++;
	fitting_free(&fitting);
	return steps;
}

/* Give a line that no layout describes the strokes of one of the driver's kinds of digit. */
void line_set_kind(struct line *line, int num_segments)
{
	const struct vinka_kind *kind = vinka_kind_find(num_segments);

	line->num_segments = kind ? kind->num_segments : 0;
	for (int seg = 0; seg < line->num_segments; seg++) {
		const struct vinka_stroke *stroke = &kind->strokes[seg];

		line->stroke[seg] = (struct stroke){
			.name = stroke->name,
			.from = { stroke->from.x, stroke->from.y },
			.to = { stroke->to.x, stroke->to.y },
		};
	}
}
