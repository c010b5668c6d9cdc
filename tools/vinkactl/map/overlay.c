// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a survey's result as an overlay. It only adds to the chip's node, so
 * pins, supplies and pull-ups stay as the board has them. It includes no header,
 * so that dtc alone compiles it.
 */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "node.h"
#include "overlay.h"

static void put_string(FILE *out, const char *s)
{
	fputc('"', out);
	for (; *s; s++) {
		if (*s == '"' || *s == '\\')
			fputc('\\', out);
		/* Some builds run cpp first, which may read "??" as the start of a trigraph. */
		if (*s == '?' && s[1] == '?')
			fputs("\\x3f", out);
		else
			fputc(*s, out);
	}
	fputc('"', out);
}

static void put_led(FILE *out, const char *before, int led, const char *after)
{
	if (led == NO_LED)
		fprintf(out, "%s<0xff 0xff>%s", before, after);
	else
		fprintf(out, "%s<%d %d>%s", before, led_grid(led), led_seg(led), after);
}

static void put_keymap(FILE *out, const struct survey *survey)
{
	fputs("\n\tlinux,keymap =", out);
	for (int i = 0; i < survey->num_keys; i++) {
		const struct key *key = &survey->key[i];

		fprintf(out, "\n\t\t<0x%02x%02x%04x>%c\t/* MATRIX_KEY(%d, %d, %s) */", key->row,
			key->column, key->code, i + 1 < survey->num_keys ? ',' : ';', key->row,
			key->column, key_name(key->code));
	}
	fputc('\n', out);
}

static void open_list(FILE *out, const char *name, int address_cells)
{
	fprintf(out, "\n\t%s {\n\t\t#address-cells = <%d>;\n\t\t#size-cells = <0>;\n", name,
		address_cells);
}

static void put_digits(FILE *out, const struct panel *panel)
{
	open_list(out, "digits", 1);
	for (int digit = 0; digit < panel->num_digits; digit++) {
		const int *leds = panel->digit[digit];

		fprintf(out, "\n\t\tdigit@%x {\n\t\t\treg = <%d>;\n\t\t\tsegments =", digit, digit);
		for (int seg = 0; seg < panel->num_segments; seg++)
			put_led(out, seg == 7 ? "\n\t\t\t\t   " : " ", leds[seg],
				seg + 1 < panel->num_segments ? "," : ";\n");
		if (leds[PART_DOT] != NO_LED)
			put_led(out, "\t\t\tvinka,dot = ", leds[PART_DOT], ";\n");
		if (leds[PART_COLON] != NO_LED)
			put_led(out, "\t\t\tvinka,colon = ", leds[PART_COLON], ";\n");
		fputs("\t\t};\n", out);
	}
	fputs("\t};\n", out);
}

static void put_icons(FILE *out, const struct panel *panel)
{
	open_list(out, "leds", 2);
	for (int i = 0; i < panel->num_icons; i++) {
		int led = panel->icon[i].led;

		fprintf(out, "\n\t\tled@%x,%x {\n", led_grid(led), led_seg(led));
		put_led(out, "\t\t\treg = ", led, ";\n\t\t\tfunction = ");
		put_string(out, panel->icon[i].name);
		fputs(";\n\t\t};\n", out);
	}
	fputs("\t};\n", out);
}

void overlay_write(const struct survey *survey, const struct display *display, const char *path)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		die("out of memory");
	fprintf(out, "/*\n * A panel on a %s, as found by \"vinkactl map\".\n",
		display->chip->name);
	fputs(" * Load this after the chip's own overlay, which makes the node below.\n", out);
	fputs(" * Coordinates are <grid segment>; <0xff 0xff> is a missing segment.\n */\n", out);
	fprintf(out, "/dts-v1/;\n/plugin/;\n\n&{%s} {", node_tree_path(display->node));
	if (survey->num_keys)
		put_keymap(out, survey);
	if (survey->panel.num_digits)
		put_digits(out, &survey->panel);
	if (survey->panel.num_icons)
		put_icons(out, &survey->panel);
	fputs("};\n", out);
	if (fclose(out))
		die("out of memory");

	file_replace(path, text);
	free(text);
}

/* Say how to load the overlay, in commands that can be pasted. */
void overlay_advise(const struct display *display, const char *path)
{
	const char *slash = strrchr(path, '/');
	char *name = format("%s", slash ? slash + 1 : path);
	char *extension = strrchr(name, '.');

	if (extension && extension != name)
		*extension = '\0';
	for (char *c = name; *c; c++)
		if (!isalnum((unsigned char)*c) && *c != '_')
			*c = '-';

	printf("\nWrote %s. On a Raspberry Pi, run\n", path);
	printf("    sudo dtc -o /boot/firmware/overlays/%s.dtbo '", name);
	for (const char *c = path; *c; c++)
		printf(*c == '\'' ? "'\\''" : "%c", *c);
	printf("'\nthen keep the %s line in config.txt as it is, add below it\n",
	       display->chip->name);
	printf("    dtoverlay=%s\nand reboot.\n", name);
	free(name);
}
