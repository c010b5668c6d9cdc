// SPDX-License-Identifier: GPL-2.0-only
/* What the doctor says: each fault with its cure, and what it was not allowed to see. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

static int faults;
static char *unseen_list;

static void say(const char *before, const char *fmt, va_list args)
{
	fputs(before, stdout);
	vprintf(fmt, args);
	putchar('\n');
}

/* Name the cause of a broken link. advise() and command() then give its cure. */
void fault(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say(faults++ ? "\nProblem: " : "Problem: ", fmt, args);
	va_end(args);
}

void advise(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say("  ", fmt, args);
	va_end(args);
}

void command(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say("      ", fmt, args);
	va_end(args);
}

/* Say something that may explain what the user sees, but may also be what they want. */
void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say("Note: ", fmt, args);
	va_end(args);
}

void unseen(const char *what)
{
	if (!unseen_list || !strstr(unseen_list, what))
		unseen_list = format("%s  - %s\n", unseen_list ?: "", what);
}

int report_faults(void)
{
	return faults;
}

void report_unseen(void)
{
	if (!unseen_list)
		return;
	printf("\n%s could not see:\n%s", geteuid() ? "Without root, this" : "This", unseen_list);
	if (geteuid())
		puts("To check those too, run \"sudo vinkactl doctor\".");
}
