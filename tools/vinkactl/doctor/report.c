// SPDX-License-Identifier: GPL-2.0-only
/* What the doctor says: each fault with its cure, and what it could not check. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

static int faults;
static char *unchecked;

static void say(const char *before, const char *fmt, va_list args)
{
	fputs(before, stdout);
	vprintf(fmt, args);
	putchar('\n');
}

/* Report a fault. advise() then explains what to do, and cure() prints a command that does it. */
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

void cure(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say("      ", fmt, args);
	va_end(args);
}

/* Print a cure that is a @command of ours, with @words for its operands. */
void cure_with_vinkactl(const char *command, const char * const *words)
{
	const char **quoted = split("", "");

	for (; *words; words++)
		words_add(&quoted, shell_quoted(*words));
	cure("sudo vinkactl %s %s", command, join(quoted, " "));
}

/* Where @load is, as the subject of a sentence. */
char *place_of(const struct load *load)
{
	return format("%s%s", load->line ? format("line %d of ", load->line) : "", load->file);
}

/* Say something that may explain what the user sees, but may also be what they want. */
void note(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	say("Note: ", fmt, args);
	va_end(args);
}

/* Add @what to the list of things that could not be looked at. */
void note_unchecked(const char *what)
{
	if (!unchecked || !strstr(unchecked, what))
		unchecked = format("%s  - %s\n", unchecked ?: "", what);
}

int report_faults(void)
{
	return faults;
}

void report_unchecked(void)
{
	if (!unchecked)
		return;
	printf("\nThese could not be checked%s:\n%s", geteuid() ? " without root" : "", unchecked);
	if (geteuid())
		puts("To check them too, run \"sudo vinkactl doctor\".");
}
