// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl list */
#include <stdio.h>
#include <stdlib.h>

#include "base/str.h"
#include "display/evdev.h"
#include "display/keynames.h"
#include "command.h"

static struct {
	bool json;
} opts;

static const struct command_option options[] = {
	{ "--json", NULL, "print JSON, for programs", .flag = &opts.json },
	{}
};

static bool has_half_digit(const struct line *line)
{
	return line->digit[0].half;
}

static void print_size(const struct line *line)
{
	if (line->width)
		printf("%dx%d matrix\n", line->width, line->height);
	else
		printf("%d%s digit%s of %d segments\n", line->num_digits - has_half_digit(line),
		       has_half_digit(line) ? " and a half" : "", line->num_digits == 1 ? "" : "s",
		       line->num_segments);
}

static void print_icons(const struct display *display, bool gauges)
{
	int count = 0;

	for_each_icon_in(display->panel) {
		if (!!icon->num_bars != gauges)
			continue;
		printf("%s%s", count++ ? ", " : gauges ? "  gauges: " : "  icons: ",
		       display_icon_name(display, icon));
		if (gauges)
			printf(" (%d bar%s)", icon->num_bars, icon->num_bars == 1 ? "" : "s");
	}
	if (count)
		putchar('\n');
}

static void print_display(const struct display *display)
{
	const struct keypad *keypad = display->keypad;
	const struct panel *panel = display->panel;

	printf("%s: %s, ", display->name, display->chip->name);
	if (panel_main_line(panel))
		print_size(panel_main_line(panel));
	else if (panel->num_lines)
		printf("%d line%s\n", panel->num_lines, panel->num_lines == 1 ? "" : "s");
	else if (panel->num_icons)
		puts("icons only");
	else
		printf("no panel described (try \"vinkactl map %s\")\n", display->name);

	for_each_line_in(panel) {
		if (*line->name) {
			printf("  line %s/%s: ", display->name, line->name);
			print_size(line);
		}
	}
	print_icons(display, false);
	print_icons(display, true);
	for (int i = 0; i < keypad->num_keys; i++)
		printf("%s%s%s", i ? "" : "  keys: ", key_name(keypad->key[i].code),
		       i + 1 < keypad->num_keys ? ", " : "\n");
}

static void json_string(const char *before, const char *s)
{
	printf("%s%s", before, s ? "\"" : "null");
	if (!s)
		return;

	for (int len; *s; s += len) {
		unsigned char c = *s;

		len = utf8_length(s);
		if (c == '"' || c == '\\')
			printf("\\%c", c);
		else if (len == 1 && (c < ' ' || c > '~'))
			printf("\\u%04x", c);
		else
			printf("%.*s", len, s);
	}
	putchar('"');
}

static void json_size(const struct line *line)
{
	printf("\"digits\": %d, \"segments\": %d, \"width\": %d, \"height\": %d", line->num_digits,
	       line->num_segments, line->width, line->height);
}

static void json_lines(const struct panel *panel)
{
	printf(",\n   \"lines\": [");
	for_each_line_in(panel) {
		json_string(line == panel->line ? "{\"name\": " : ", {\"name\": ", line->name);
		json_string(", \"path\": ", line->dir);
		printf(", \"half_digit\": %s, ", has_half_digit(line) ? "true" : "false");
		json_size(line);
		putchar('}');
	}
	putchar(']');
}

static void json_icons(const struct display *display, bool gauges)
{
	int count = 0;

	printf(",\n   \"%s\": [", gauges ? "gauges" : "icons");
	for_each_icon_in(display->panel) {
		if (!!icon->num_bars != gauges)
			continue;
		json_string(count++ ? ", {\"name\": " : "{\"name\": ",
			    display_icon_name(display, icon));
		json_string(", \"path\": ", icon->dir);
		if (gauges)
			printf(", \"bars\": %d", icon->num_bars);
		putchar('}');
	}
	putchar(']');
}

static void json_display(const struct display *display)
{
	const struct keypad *keypad = display->keypad;
	char *keys = keys_device(display), *buzzer = buzzer_device(display);
	static const struct line no_line;

	json_string("  {\"name\": ", display->name);
	json_string(", \"chip\": ", display->chip->name);
	json_string(", \"path\": ", display->dir);
	json_string(", \"node\": ", display->chip->node);
	printf(",\n   ");
	json_size(panel_main_line(display->panel) ?: &no_line);
	json_lines(display->panel);
	json_icons(display, false);
	json_icons(display, true);

	printf(",\n   \"keys\": [");
	for (const struct key *key = keypad->key; key < keypad->key + keypad->num_keys; key++)
		printf("%s{\"name\": \"%s\", \"code\": %d, \"row\": %d, \"column\": %d}",
		       key == keypad->key ? "" : ", ", key_name(key->code), key->code, key->row,
		       key->column);
	json_string("], \"input\": ", keys);
	json_string(", \"buzzer\": ", buzzer);
	puts(display->next ? "}," : "}");
	free(keys);
	free(buzzer);
}

static int run(const char * const *operands)
{
	if (opts.json)
		puts("[");
	for (const struct display *display = display_all(); display; display = display->next) {
		if (opts.json)
			json_display(display);
		else
			print_display(display);
	}
	if (opts.json)
		puts("]");

	if (!display_all())
		display_die_none();
	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.summary = "each display's chip, lines, icons and keys",
	.help = "List the displays that are running, each with its chip, lines, icons and\n"
		"keys.",
	.options = options,
	.run = run,
};
