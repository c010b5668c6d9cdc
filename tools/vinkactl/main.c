// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl: list, show, test and map displays on Vinka controllers. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "util.h"

#define MAX_SECONDS	86400

static const char help[] =
	"Usage: vinkactl COMMAND [OPTION]... [NAME]\n"
	"Use the displays on Vinka controllers. With one display, NAME is not needed.\n"
	"NAME may also be one line of a display, as in front/temp.\n"
	"\n"
	"  list [--json]                   each display's chip, lines, icons and keys\n"
	"  show [--watch] [NAME]           draw what the panel shows\n"
	"  text [NAME] TEXT                write a message\n"
	"      --file FILE                 read it from FILE; - is standard input\n"
	"      --right                     move it to the right\n"
	"      --once                      show it once, then put back what was there\n"
	"  clock [NAME]                    show the time\n"
	"      --format FORMAT             as for date; the default is %H:%M\n"
	"      --hold SECONDS              leave others' messages this long; default 5\n"
	"      --steady                    do not blink the colon\n"
	"  test [NAME]                     try every segment, digit, icon and key\n"
	"  map [--output FILE] [--restart] [NAME]\n"
	"                                  find a panel's wiring, and write its overlay\n"
	"  doctor [--kernel RELEASE | --headers RELEASE]\n"
	"                                  say why a display is dark, and how to mend it\n"
	"  add [--dry-run] [--force] [OVERLAY [PARAMETER=VALUE]...]\n"
	"                                  set a display up, from a shipped overlay or a file\n"
	"  remove [--dry-run] [NAME]       undo that\n"
	"\n"
	"  -h, --help                      print this\n"
	"  -V, --version                   print the version\n"
	"\n"
	"\"man vinkactl\" has the details.\n";

static const struct command {
	const char *name;
	int (*run)(const struct args *args);
	bool takes_name;
	bool needs_text;
	bool takes_words;
} commands[] = {
	{ "list", cmd_list },
	{ "show", cmd_show, .takes_name = true },
	{ "text", cmd_text, .takes_name = true, .needs_text = true },
	{ "clock", cmd_clock, .takes_name = true },
	{ "test", cmd_test, .takes_name = true },
	{ "map", cmd_map, .takes_name = true },
	{ "doctor", cmd_doctor },
	{ "add", cmd_add, .takes_words = true },
	{ "remove", cmd_remove, .takes_words = true },
	{ "boot-overlays", cmd_boot_overlays, .takes_words = true },
};

static struct args args = { .hold_ms = 5000 };

static const struct option {
	const char *command;
	const char *name;
	bool *flag;
	const char **value;
	int *ms;
} options[] = {
	{ "list", "--json", .flag = &args.json },
	{ "show", "--watch", .flag = &args.watch },
	{ "text", "--right", .flag = &args.right },
	{ "text", "--once", .flag = &args.once },
	{ "text", "--file", .value = &args.file },
	{ "clock", "--format", .value = &args.format },
	{ "clock", "--hold", .ms = &args.hold_ms },
	{ "clock", "--steady", .flag = &args.steady },
	{ "map", "--output", .value = &args.output },
	{ "map", "--restart", .flag = &args.restart },
	{ "doctor", "--kernel", .value = &args.kernel },
	{ "doctor", "--headers", .value = &args.headers },
	{ "add", "--dry-run", .flag = &args.dry_run },
	{ "add", "--force", .flag = &args.force },
	{ "remove", "--dry-run", .flag = &args.dry_run },
};

void usage(const char *fmt, ...)
{
	va_list list;

	fputs("vinkactl: ", stderr);
	va_start(list, fmt);
	vfprintf(stderr, fmt, list);
	va_end(list);
	fputs("\nTry \"vinkactl --help\".\n", stderr);
	exit(EXIT_USAGE);
}

/* getopt() would take text such as "-12.5" or "----" for options. */
static bool is_option(const char *word)
{
	return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

static int parse_seconds(const char *option, const char *value)
{
	char *end;
	double seconds = strtod(value, &end);

	if (*end || !(seconds >= 0 && seconds <= MAX_SECONDS))
		usage("%s takes seconds from 0 to %d, such as 2.5, not \"%s\".", option,
		      MAX_SECONDS, value);
	return seconds * 1000 + 0.5;
}

/* Take the option at @argv, and return the last word that belongs to it. */
static char **parse_option(const struct command *command, char **argv)
{
	size_t len = strcspn(*argv, "=");
	const char *value = (*argv)[len] ? *argv + len + 1 : NULL;

	for (int i = 0; i < ARRAY_SIZE(options); i++) {
		const struct option *option = &options[i];

		if (strcmp(option->command, command->name) || strlen(option->name) != len ||
		    strncmp(option->name, *argv, len))
			continue;

		if (option->flag) {
			if (value)
				usage("%s takes no value.", option->name);
			*option->flag = true;
			return argv;
		}

		value = value ?: *++argv;
		if (!value || !*value)
			usage("%s needs a value.", option->name);
		if (option->ms)
			*option->ms = parse_seconds(option->name, value);
		else
			*option->value = value;
		return argv;
	}
	usage("%s has no option %s.%s", command->name, *argv,
	      command->needs_text ? " If that is the text, put -- before it." : "");
}

static void parse_arguments(const struct command *command, char **argv)
{
	const char *operands[2] = {};
	bool options_ended = false;
	char **words = argv;
	int count = 0;

	args.words = (const char * const *)words;
	for (; *argv; argv++) {
		if (!options_ended && !strcmp(*argv, "--"))
			options_ended = true;
		else if (!options_ended && is_option(*argv))
			argv = parse_option(command, argv);
		else if (command->takes_words)
			*words++ = *argv;
		else if (count < command->takes_name + command->needs_text)
			operands[count++] = *argv;
		else
			usage("\"%s\" is one argument too many.%s", *argv,
			      command->needs_text ? " Put text with spaces in quotes." : "");
	}
	*words = NULL;

	if (args.file && count > 1)
		usage("give the text or --file, not both.");
	if (command->needs_text && !args.file) {
		if (!count)
			usage("%s needs the text to show.", command->name);
		args.text = operands[--count];
	}
	if (count)
		args.name = operands[0];
}

static int run(char **argv)
{
	for (char **word = argv; *word && strcmp(*word, "--"); word++) {
		if (!strcmp(*word, "--help") || !strcmp(*word, "-h") || !strcmp(*argv, "help")) {
			fputs(help, stdout);
			return EXIT_SUCCESS;
		}
		if (!strcmp(*word, "--version") || !strcmp(*word, "-V")) {
			puts("vinkactl " VERSION);
			return EXIT_SUCCESS;
		}
	}

	if (!*argv) {
		fputs(help, stderr);
		return EXIT_USAGE;
	}
	for (int i = 0; i < ARRAY_SIZE(commands); i++) {
		if (!strcmp(*argv, commands[i].name)) {
			parse_arguments(&commands[i], argv + 1);
			return commands[i].run(&args);
		}
	}
	usage("there is no command \"%s\".", *argv);
}

int main(int argc, char **argv)
{
	int status = run(argv + !!argc);

	if ((fflush(stdout) || ferror(stdout)) && status == EXIT_SUCCESS)
		die("cannot write to standard output.");
	return status;
}
