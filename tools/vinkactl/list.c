// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl list */
#include <stdio.h>
#include <stdlib.h>

#include "commands.h"
#include "keys.h"
#include "node.h"
#include "util.h"

static void print_display(const struct display *display)
{
	const struct panel *panel = &display->panel;
	struct key keys[MAX_KEYS];
	int num_keys = keys_of(display, keys);

	printf("%s: %s, ", display->name, display->chip->name);
	if (panel->num_digits)
		printf("%d digit%s of %d segments\n", panel->num_digits,
		       panel->num_digits == 1 ? "" : "s", panel->num_segments);
	else if (panel->matrix.width)
		printf("%dx%d matrix\n", panel->matrix.width, panel->matrix.height);
	else if (panel->num_icons)
		puts("icons only");
	else
		printf("no panel described (try \"vinkactl map %s\")\n", display->name);

	for (int i = 0; i < display->num_icon_dirs; i++)
		printf("%s%s%s", i ? "" : "  icons: ", display_icon_name(display, i),
		       i + 1 < display->num_icon_dirs ? ", " : "\n");
	for (int i = 0; i < num_keys; i++)
		printf("%s%s%s", i ? "" : "  keys: ", key_name(keys[i].code),
		       i + 1 < num_keys ? ", " : "\n");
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

static void json_display(const struct display *display)
{
	const struct panel *panel = &display->panel;
	char *device = keys_device(display);
	struct key keys[MAX_KEYS];
	int num_keys = keys_of(display, keys);

	json_string("  {\"name\": ", display->name);
	json_string(", \"chip\": ", display->chip->name);
	json_string(", \"path\": ", display->dir);
	json_string(", \"node\": ", node_tree_path(display->node));
	printf(",\n   \"digits\": %d, \"segments\": %d, \"width\": %d, \"height\": %d,\n",
	       panel->num_digits, panel->num_digits ? panel->num_segments : 0,
	       panel->matrix.width, panel->matrix.height);

	printf("   \"icons\": [");
	for (int i = 0; i < display->num_icon_dirs; i++) {
		json_string(i ? ", {\"name\": " : "{\"name\": ", display_icon_name(display, i));
		json_string(", \"path\": ", display->icon_dir[i]);
		putchar('}');
	}

	printf("],\n   \"keys\": [");
	for (int i = 0; i < num_keys; i++)
		printf("%s{\"name\": \"%s\", \"code\": %d, \"row\": %d, \"column\": %d}",
		       i ? ", " : "", key_name(keys[i].code), keys[i].code, keys[i].row,
		       keys[i].column);
	json_string("], \"input\": ", device);
	puts(display->next ? "}," : "}");
	free(device);
}

int cmd_list(const struct args *args)
{
	if (args->json)
		puts("[");
	for (const struct display *display = display_all(); display; display = display->next) {
		if (args->json)
			json_display(display);
		else
			print_display(display);
	}
	if (args->json)
		puts("]");

	if (!display_all())
		display_die_none();
	return EXIT_SUCCESS;
}
