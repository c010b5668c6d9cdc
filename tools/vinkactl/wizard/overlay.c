// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing a survey's result as an overlay. It only adds to the chip's node, so
 * pins, supplies and pull-ups stay as the board has them. It includes no header,
 * so that dtc alone compiles it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "overlay.h"

/* Write one of the wizard's two files, the overlay or the saved answers, or die. */
void output_write(const char *path, char *text)
{
	if (!file_replace(path, (struct blob){ text, strlen(text) }))
		die("cannot write %s: %m.\nChoose another place with --output.", path);
}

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

/* Nothing, if there are no @leds. */
static void put_leds(FILE *out, const char *property, const struct picture *leds)
{
	int left = picture_count(leds);

	if (left)
		fprintf(out, "\t\t\t%s =", property);
	for_each_led_in(leds)
		put_led(out, " ", led, --left ? "," : ";\n");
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

static void put_digits(FILE *out, const struct survey *survey)
{
	const struct line line = survey_line(survey);
	int per_row = line.num_segments > 7 ? line.num_segments / 2 : 7;

	open_list(out, "digits", 1);
	for (int i = 0; i < line.num_digits; i++) {
		const struct digit *digit = &line.digit[i];

		fprintf(out, "\n\t\tdigit@%x {\n\t\t\treg = <%d>;\n\t\t\tsegments =", i, i);
		for (int seg = 0; seg < line.num_segments; seg++)
			put_led(out, seg == per_row ? "\n\t\t\t\t   " : " ", digit->segment[seg],
				seg + 1 < line.num_segments ? "," : ";\n");
		if (digit->half)
			fputs("\t\t\tvinka,half-digit;\n", out);
		put_leds(out, "vinka,dot", &digit->mark[MARK_DOT]);
		put_leds(out, "vinka,colon", &digit->mark[MARK_COLON]);
		fputs("\t\t};\n", out);
	}
	fputs("\t};\n", out);
}

static void put_icons(FILE *out, const struct survey *survey)
{
	open_list(out, "leds", 2);
	for (int i = 0; i < survey->num_icons; i++) {
		int first = picture_next(&survey->icon[i].leds, NO_LED);

		fprintf(out, "\n\t\tled@%x,%x {\n", led_grid(first), led_seg(first));
		put_leds(out, "reg", &survey->icon[i].leds);
		fputs("\t\t\tfunction = ", out);
		put_string(out, survey->icon[i].name);
		fputs(";\n\t\t};\n", out);
	}
	fputs("\t};\n", out);
}

void overlay_write(const struct survey *survey, const char *path)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		die("out of memory");
	fprintf(out, "/*\n * A panel on a %s, as found by \"vinkactl map\".\n", survey->chip->name);
	fputs(" * Load this after the chip's own overlay, which makes the node below.\n", out);
	fputs(" * Coordinates are <grid segment>; <0xff 0xff> is a missing segment.\n */\n", out);
	fprintf(out, "/dts-v1/;\n/plugin/;\n\n&{%s} {", survey->chip->node);
	if (survey->num_keys)
		put_keymap(out, survey);
	if (survey->line.num_digits)
		put_digits(out, survey);
	if (survey->num_icons)
		put_icons(out, survey);
	fputs("};\n", out);
	if (fclose(out))
		die("out of memory");

	output_write(path, text);
	free(text);
}
