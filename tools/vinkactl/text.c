// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl text, and how the driver fits text to a panel */
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "display.h"
#include "text.h"
#include "util.h"

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/*
 * The number of digits in use when @text follows @start blanks. It depends on
 * the place, because a mark is free only after a digit that has it.
 */
int text_end(const struct panel *panel, int start, const char *text)
{
	unsigned int marks_lit = 0;
	int end = start;

	for (; *text; text += utf8_length(text)) {
		int mark = *text == ':' ? PART_COLON : strchr(".,", *text) ? PART_DOT : 0;

		if (mark && panel_has(panel, end - 1, mark) && !(marks_lit & BIT(mark))) {
			marks_lit |= BIT(mark);
		} else {
			marks_lit = mark == PART_DOT ? BIT(mark) : 0;
			end++;
		}
	}
	return end;
}

int cmd_text(const struct args *args)
{
	const struct display *display = display_find(args->name);
	int size = display_num_chars(display);
	const char *text = args->text;
	int blanks = 0;
	char *padded;

	display_need_text(display);

	if (args->right && *text) {
		/* Behind blanks it would no longer lead, and would take a digit. */
		if (!strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)))
			text += strlen(BYTE_ORDER_MARK);
		blanks = size;
		while (blanks && text_end(&display->panel, blanks, text) > size)
			blanks--;
	}

	padded = format("%*s%s", blanks, "", text);
	display_write_message(display, padded);
	free(padded);
	return EXIT_SUCCESS;
}
