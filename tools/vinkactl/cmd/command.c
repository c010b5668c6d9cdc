// SPDX-License-Identifier: GPL-2.0-only
/* Parsing the command line, and printing the help. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command.h"

#define MAX_SECONDS	86400
#define HELP_COLUMN	34

static const struct command_option *first_option(const struct command *command)
{
	static const struct command_option none;

	return command->options ?: &none;
}

/* Finish a row of the help, which is @width columns long so far, with its description. */
static void end_row(FILE *out, int width, const char *text)
{
	if (width >= HELP_COLUMN - 1) {
		fputc('\n', out);
		width = 0;
	}
	fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", text);
}

static void print_options(FILE *out, const struct command *command, const char *indent)
{
	for (const struct command_option *each = first_option(command); each->name; each++)
		end_row(out, fprintf(out, "%s%s %s", indent, each->name, each->argument ?: ""),
			each->help);
}

static void print_help(FILE *out, const struct command * const *commands)
{
	fputs("Usage: vinkactl COMMAND [OPTION]... [NAME]\n"
	      "Use the displays on Vinka controllers. With one display, NAME is not needed.\n"
	      "LINE is one line of text of a display, as in front/temp.\n\n", out);
	for (; *commands; commands++) {
		const struct command *command = *commands;

		if (!command->summary)
			continue;
		end_row(out, fprintf(out, "  %s %s", command->name, command->operands ?: ""),
			command->summary);
		print_options(out, command, "      ");
	}
	fputc('\n', out);
	end_row(out, fprintf(out, "  -h, --help"), "print this, or tell more of one command");
	end_row(out, fprintf(out, "  -V, --version"), "print the version");
	fputs("\n\"man vinkactl\" has the details.\n", out);
}

static void print_command_help(const struct command *command)
{
	printf("Usage: vinkactl %s%s%s%s\n%s\n", command->name,
	       command->options ? " [OPTION]..." : "", command->operands ? " " : "",
	       command->operands ?: "", command->help);
	if (command->options)
		putchar('\n');
	print_options(stdout, command, "  ");
	if (command->print_more_help)
		command->print_more_help();
}

/* getopt() is not used, because it would take text such as "-12.5" or "----" for options. */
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

/*
 * Parse the option at @argv. Returns its last word, which is its value if that is a
 * separate one.
 */
static char **parse_option(const struct command *command, char **argv)
{
	size_t len = strcspn(*argv, "=");
	const char *value = (*argv)[len] ? *argv + len + 1 : NULL;

	for (const struct command_option *option = first_option(command); option->name; option++) {
		if (strlen(option->name) != len || strncmp(option->name, *argv, len))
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
	      command->takes_text ? " If that is the text, put -- before it." : "");
}

/* Store the options, and move the operands to the start of @argv. */
static void parse_arguments(const struct command *command, char **argv)
{
	bool options_ended = false;
	char **operands = argv;
	int count = 0;

	for (; *argv; argv++) {
		if (!options_ended && !strcmp(*argv, "--"))
			options_ended = true;
		else if (!options_ended && is_option(*argv))
			argv = parse_option(command, argv);
		else if (count < command->max_operands)
			operands[count++] = *argv;
		else
			usage("\"%s\" is one argument too many.%s", *argv,
			      command->takes_text ? " Put text with spaces in quotes." : "");
	}
	operands[count] = NULL;
}

static const struct command *find_command(const struct command * const *commands, const char *name)
{
	while (*commands && !(name && !strcmp((*commands)->name, name)))
		commands++;
	return *commands;
}

static int run(const struct command * const *commands, char **argv)
{
	bool asks_for_help = *argv && !strcmp(*argv, "help");
	const struct command *command = find_command(commands, argv[asks_for_help]);

	for (char **word = argv; *word && strcmp(*word, "--"); word++) {
		if (asks_for_help || !strcmp(*word, "--help") || !strcmp(*word, "-h")) {
			if (command)
				print_command_help(command);
			else
				print_help(stdout, commands);
			return EXIT_SUCCESS;
		}
		if (!strcmp(*word, "--version") || !strcmp(*word, "-V")) {
			puts("vinkactl " VERSION);
			return EXIT_SUCCESS;
		}
	}

	if (!*argv) {
		print_help(stderr, commands);
		return EXIT_USAGE;
	}
	if (!command)
		usage("there is no command \"%s\".", *argv);
	parse_arguments(command, argv + 1);
	return command->run((const char * const *)argv + 1);
}

/* Run the one of @commands that @argv names, and return the program's exit status. */
int command_main(const struct command * const *commands, char **argv)
{
	int status = run(commands, argv);

	if ((fflush(stdout) || ferror(stdout)) && status == EXIT_SUCCESS)
		die("cannot write to standard output.");
	return status;
}
