// SPDX-License-Identifier: GPL-2.0-only
/* Handing the wizard's result to "vinkactl add", which knows how each system boots. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/str.h"
#include "base/wait.h"
#include "offer.h"
#include "parse.h"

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

/*
 * If the user is root, is at a terminal and agrees, replace this process with "vinkactl add
 * @path". Otherwise print that command.
 */
void offer_to_add(const char *path)
{
	/* Without a slash, the name could pass for an option or for one of the chips' overlays. */
	char *file = format("%s%s", strchr(path, '/') && *path != '-' ? "" : "./", path);

	if (!geteuid() && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO) && user_agrees()) {
		fflush(stdout);
		execl("/proc/self/exe", "vinkactl", "add", file, NULL);
		printf("Cannot start \"vinkactl add\": %s.\n", strerror(errno));
	}
	printf("To put it to use, run:\n    %svinkactl add %s\n", geteuid() ? "sudo " : "",
	       shell_quoted(file));
	free(file);
}
