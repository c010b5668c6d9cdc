// SPDX-License-Identifier: GPL-2.0-only
/* Handing the wizard's result to "vinkactl add", which knows how each system boots. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "offer.h"
#include "parse.h"
#include "wait.h"

#define PLAIN	"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_./-"

static void print_command(const char *path)
{
	const char *quote = path[strspn(path, PLAIN)] ? "'" : "";

	printf("To put it to use, run:\n    %svinkactl add %s", geteuid() ? "sudo " : "", quote);
	for (const char *c = path; *c; c++)
		printf(*c == '\'' ? "'\\''" : "%c", *c);
	puts(quote);
}

static bool user_agrees(void)
{
	char line[16];

	puts("\"vinkactl add\" can have this board load it at every boot.");
	do {
		fputs("Add it now? (y or n) > ", stdout);
		if (!read_line(line, sizeof(line))) {
			putchar('\n');
			return false;
		}
	} while (!is_yes(trim(line)) && !is_no(trim(line)));
	return is_yes(trim(line));
}

/* Become "vinkactl add @path" if the user can and will, or else print that command. */
void offer_to_add(const char *path)
{
	/* Without a slash, the name could pass for an option or for one of the chips' overlays. */
	char *file = format("%s%s", strchr(path, '/') && *path != '-' ? "" : "./", path);

	if (!geteuid() && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && user_agrees()) {
		fflush(stdout);
		execl("/proc/self/exe", "vinkactl", "add", file, NULL);
		printf("Cannot start \"vinkactl add\": %s.\n", strerror(errno));
	}
	print_command(file);
	free(file);
}
