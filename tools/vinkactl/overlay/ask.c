// SPDX-License-Identifier: GPL-2.0-only
/* Asking at a terminal for the words of "vinkactl add". */
#include <stdio.h>
#include <string.h>

#include "board/gpio.h"
#include "board/board.h"
#include "dt/chips.h"
#include "dt/dtbo.h"
#include "ask.h"
#include "configure.h"

/* An empty answer stands for @usual, if there is one. */
static const char *ask(const char *question, const char *usual)
{
	char *line = NULL;
	size_t size;

	printf("%s%s > ", question, usual && *usual ? format(" [%s]", usual) : "");
	fflush(stdout);
	if (getline(&line, &size, stdin) < 0) {
		putchar('\n');
		die("nothing was changed.");
	}
	line = trim(line);
	return *line ? line : usual ?: "";
}

static const char *ask_for_name(void)
{
	const char **names = dtbo_shipped_names();
	uint32_t count, number;

	puts("Which chip or panel is it? You may also type the name that is on your chip.");
	for (count = 0; names[count]; count++)
		printf("  %2u  %s\n", count + 1, names[count]);
	for (;;) {
		const char *answer = ask("Its number or name", NULL);

		if (parameter_number(answer, &number) && number >= 1 && number <= count)
			return names[number - 1];
		if (words_contain(names, canonical_name(answer)))
			return canonical_name(answer);
		if (chip_not_driven(answer))
			printf("Sorry: %s\n", chip_not_driven(answer));
	}
}

static const char *usual_value(const struct parameter *parameter)
{
	const struct property *property = property_find(parameter->node, parameter->property);

	if (parameter_is_dormant(parameter))
		return "";
	if (parameter->kind == PARAMETER_NUMBER)
		return format("%u", property_cell(property, 0));
	if (!board_is_pi())
		return NULL;
	return parameter->kind == PARAMETER_PIN ? format("%u", property_cell(property, 1)) : "1";
}

/* Ask until the answer is valid. It is empty for an optional pin that is not wired. */
static const char *ask_for_value(const struct parameter *parameter)
{
	bool optional = parameter_is_dormant(parameter);

	for (;;) {
		const char *problem = NULL, *answer;
		uint32_t number;

		answer = ask(format("%s%s", parameter->name,
				    optional ? " (just Enter if it is not wired)" : ""),
			     usual_value(parameter));
		if (!*answer && optional)
			return answer;
		if (parameter->kind == PARAMETER_PIN)
			pin_parse(answer, &problem);
		else if (parameter->kind == PARAMETER_BUS && !find_i2c_bus(answer))
			problem = "this board has no such I2C bus";
		else if (parameter->kind == PARAMETER_NUMBER && !parameter_number(answer, &number))
			problem = "it must be a whole number";
		if (!problem)
			return answer;
		printf("That will not do: %s.\n", problem);
	}
}

/* The overlay's name, its wiring and its number of digits, and then NULL */
const char **ask_for_overlay(void)
{
	const char *name = ask_for_name(), **words = NULL;
	const struct parameter *parameter = parameters_of(tree_parse(dtbo_shipped(name)));
	int count = 0;

	puts(board_is_pi() ? "A pin is a GPIO number, not a place on the header." :
	     "A pin is a line's name, or such as gpiochip1:5. gpioinfo shows both.");
	APPEND(words, count, name);
	for (; parameter->name; parameter++) {
		const char *value;

		if (!parameter_is_wiring(parameter) &&
		    !(!strcmp(parameter->name, "digits") &&
		      property_find(parameter->node, parameter->property)))
			continue;
		value = ask_for_value(parameter);
		if (*value)
			APPEND(words, count, format("%s=%s", parameter->name, value));
	}
	APPEND(words, count, NULL);
	return words;
}
