// SPDX-License-Identifier: GPL-2.0-only
/* Filling in the text of a question. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "question.h"

/* Add to the explanation above the question. */
void explain(struct question *question, const char *fmt, ...)
{
	size_t len = strlen(question->text);
	va_list args;

	va_start(args, fmt);
	vsnprintf(question->text + len, sizeof(question->text) - len, fmt, args);
	va_end(args);
}

/* Set the question itself. Returns true, so that a step can end with "return ask(...)". */
bool ask(struct question *question, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(question->ask, sizeof(question->ask), fmt, args);
	va_end(args);
	return true;
}
