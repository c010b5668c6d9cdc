// SPDX-License-Identifier: GPL-2.0-only
/* terminal INPUT PROGRAM [ARGUMENT]...: run a program on a terminal, and type INPUT there. */
#include <pty.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	int master, status;
	pid_t pid = argc > 2 ? forkpty(&master, NULL, NULL, NULL) : -1;
	char c;

	if (!pid)
		execvp(argv[2], argv + 2);
	if (pid <= 0 || write(master, argv[1], strlen(argv[1])) < 0) {
		perror("terminal");
		return 125;
	}
	while (read(master, &c, 1) == 1)
		if (c != '\r')
			putchar(c);
	waitpid(pid, &status, 0);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
