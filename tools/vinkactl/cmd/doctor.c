// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl doctor: walk from the kernel's headers to a lit panel, and change nothing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor/doctor.h"
#include "command.h"

static struct {
	const char *kernel;
	const char *headers;
} opts;

static const struct command_option options[] = {
	{ "--kernel", "RELEASE", "check only the build for that kernel", .value = &opts.kernel },
	{ "--headers", "RELEASE", "name the packages with that kernel's headers",
	  .value = &opts.headers },
	{}
};

static const char for_the_user[] =
	"\n"
	"Most of these chips cannot answer. If a panel stays dark, only you can check:\n"
	"  - the supply: the chip has its voltage, and shares its ground with the board;\n"
	"  - the levels: a chip on 5 V may need a level shifter to take 3.3 V as high;\n"
	"  - the wires: each goes to the GPIO that the overlay names, which is not the\n"
	"    pin's place on the header, and clock and data are not swapped.\n";

/*
 * Print the names of the packages with the headers of @release, for the installer to read.
 * The report of a fault goes to standard error, so that it is not taken for a name.
 */
static int name_headers(const char *release)
{
	int names = dup(STDOUT_FILENO);

	dup2(STDERR_FILENO, STDOUT_FILENO);
	if (!check_word_size(release))
		return EXIT_FAILURE;
	return dprintf(names, "%s\n", kernel_headers(release)) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

static void check_all(void)
{
	check_kernels();
	check_overlays();
	check_nodes();
	for (const struct display *display = display_all(); display; display = display->next)
		check_use(display);
	check_led_state_service();

	if (!report_faults())
		puts("Found nothing wrong.");
	print_running_pins();
	if (!report_faults())
		fputs(for_the_user, stdout);
}

static int run(const char * const *operands)
{
	if (opts.headers)
		return name_headers(opts.headers);

	if (opts.kernel) {
		check_build(opts.kernel, "the kernel");
		check_signing();
	} else {
		check_all();
	}
	report_unchecked();
	return report_faults() ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "say why a display is dark, and how to mend it",
	.help = "Check each step from the kernel's headers to a lit panel, and print a cure\n"
		"for each fault. Nothing is changed. With sudo, more can be checked.",
	.options = options,
	.run = run,
};
