// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding out how the driver will fit a text to a line. This runs the driver's own text
 * engine, from drivers/panel/, so that the two always agree.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../../drivers/panel/text.h"
#include "base/util.h"
#include "fit.h"

/* A line and a text in the driver's structures. Only the line's shape is set, not its wiring. */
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
			.marks[VINKA_MARK_DEGREE].count = line_has_mark(line, i, MARK_DEGREE),
		};
		for (int seg = 0; seg < kind->num_segments; seg++)
			if (line->digit[i].segment[seg] == NO_LED)
				field->digits[i].segments[seg] = VINKA_NO_BIT;
	}
}

/* Describe @line and decode @text. The text is left at the first digit, and not yet placed. */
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

/* Set up @fitting, and place its text as the driver would. */
static void fitting_place(struct fitting *fitting, const struct line *line, enum font font,
			  const char *text, bool right)
{
	fitting_init(fitting, line, text);
	fitting->text.font = font == FONT_NARROW ? VINKA_FONT_NARROW : VINKA_FONT_8X8;
	vinka_text_place(fitting->field, &fitting->text, right);
}

/*
 * How many digits @text takes if it starts at the first one, or more than @line has if
 * it does not fit. A space at its end takes a digit, and no colon becomes a dot.
 */
int fit_end(const struct line *line, const char *text)
{
	struct fitting fitting;
	int end;

	fitting_init(&fitting, line, text);
	for (end = 0; end <= line->num_digits; end++) {
		fitting.field->num_digits = end;
		if (vinka_digits_fit(fitting.field, fitting.text).chars == fitting.text.count)
			break;
	}
	fitting_free(&fitting);
	return end;
}

/* How many blanks before @text, which is not empty, put it where "align" at "right" would. */
int fit_right(const struct line *line, enum font font, const char *text)
{
	struct fitting fitting;
	int blanks;

	fitting_place(&fitting, line, font, text, true);
	blanks = fitting.text.scrolls ? 0 : fitting.text.indent;
	if (!line->num_digits) {
		blanks /= vinka_font_advance(fitting.text.font, ' ', ' ');
	} else if (blanks && line_has_mark(line, blanks, MARK_DOT)) {
		u8 first = vinka_text_peek(&fitting.text);

		/*
		 * A leading dot takes a digit of its own, but after a blank it would light
		 * that blank's dot, one digit too far left. So add a blank.
		 */
		blanks += first == '.' || first == ',';
	}
	fitting_free(&fitting);
	return blanks;
}

/* The steps in one round of scrolling; 0 if @text stands. */
int fit_round(const struct line *line, enum font font, const char *text)
{
	struct fitting fitting;
	int steps;

	fitting_place(&fitting, line, font, text, false);
	steps = fitting.text.scrolls;
	while (steps && !vinka_text_step(fitting.field, &fitting.text))
		steps++;
	fitting_free(&fitting);
	return steps;
}

/*
 * Give @line the strokes of the driver's digit with @num_segments. The wizard needs
 * this, because it has no layout to read them from.
 */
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
