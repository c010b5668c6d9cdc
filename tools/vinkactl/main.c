// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl: set up, use and test displays on Vinka controllers. */
#include "cmd/command.h"

static const struct command * const commands[] = {
	&list_command,
	&show_command,
	&text_command,
	&clock_command,
	&test_command,
	&map_command,
	&doctor_command,
	&add_command,
	&remove_command,
	&boot_overlays_command,
	NULL
};

int main(int argc, char **argv)
{
	return command_main(commands, argv + !!argc);
}
