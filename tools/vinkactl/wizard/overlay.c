// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing the wizard's result as an overlay. The overlay only adds to the chip's node,
 * so pins, supplies and pull-ups stay as the board has them. It includes no header, so
 * that dtc alone can compile it.
 */
#include <stdio.h>

#include "base/str.h"
#include "display/keynames.h"
#include "output.h"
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

/* Write a property that lists the coordinates of @leds, unless there are none. */
static void put_leds(FILE *out, const char *property, const struct led_set *leds)
{
	int left = led_set_count(leds);

	if (left)
		fprintf(out, "\t\t\t%s =", property);
	for_each_led_in(leds)
		put_led(out, " ", led, --left ? "," : ";\n");
}

static void put_keymap(FILE *out, const struct wizard_state *state)
{
	fputs("\n\tlinux,keymap =", out);
	for (int i = 0; i < state->num_keys; i++) {
		const struct key *key = &state->key[i];

		fprintf(out, "\n\t\t<0x%02x%02x%04x>%c\t/* MATRIX_KEY(%d, %d, %s) */", key->row,
			key->column, key->code, i + 1 < state->num_keys ? ',' : ';', key->row,
			key->column, key_name(key->code));
	}
	fputc('\n', out);
}

/**
 * struct node_list - the node "digits" or "leds", while it is being written
 * @out: the stream
 * @old: the names of its children in the running tree
 * @written: the names of the children written so far
 */
struct node_list {
	FILE *out;
	const char **old;
	const char **written;
};

static struct node_list open_list(FILE *out, const char *name, int address_cells, const char **old)
{
	fprintf(out, "\n\t%s {\n\t\t#address-cells = <%d>;\n\t\t#size-cells = <0>;\n", name,
		address_cells);
	/* The running tree has this node already, and may have disabled it. */
	if (*old)
		fputs("\t\tstatus = \"okay\";\n", out);
	return (struct node_list){ out, old, split("", "") };
}

/*
 * Start a child node. If the running tree has a child of that name, the two will be merged,
 * so enable it in case that one is disabled.
 */
static void open_child(struct node_list *list, const char *name)
{
	fprintf(list->out, "\n\t\t%s {\n", name);
	if (words_contain(list->old, name))
		fputs("\t\t\tstatus = \"okay\";\n", list->out);
	words_add(&list->written, name);
}

/* End the node, after disabling its old children that were not written again. */
static void close_list(const struct node_list *list)
{
	for (const char **name = list->old; *name; name++)
		if (!words_contain(list->written, *name))
			fprintf(list->out, "\n\t\t%s { status = \"disabled\"; };\n", *name);
	fputs("\t};\n", list->out);
}

static void put_digits(FILE *out, const struct wizard_state *state, const char **old)
{
	const struct line line = state_line(state);
	int per_row = line.num_segments > 7 ? line.num_segments / 2 : 7;
	struct node_list list = open_list(out, "digits", 1, old);

	for (int i = 0; i < line.num_digits; i++) {
		const struct digit *digit = &line.digit[i];

		open_child(&list, format("digit@%x", i));
		fprintf(out, "\t\t\treg = <%d>;\n\t\t\tsegments =", i);
		for (int seg = 0; seg < line.num_segments; seg++)
			put_led(out, seg == per_row ? "\n\t\t\t\t   " : " ", digit->segment[seg],
				seg + 1 < line.num_segments ? "," : ";\n");
		if (digit->half)
			fputs("\t\t\tvinka,half-digit;\n", out);
		for (int mark = 0; mark < NUM_MARKS; mark++)
			put_leds(out, format("vinka,%s", mark_names[mark]), &digit->mark[mark]);
		fputs("\t\t};\n", out);
	}
	close_list(&list);
}

static void put_icons(FILE *out, const struct wizard_state *state, const char **old)
{
	struct node_list list = open_list(out, "leds", 2, old);

	for (int i = 0; i < state->num_icons; i++) {
		int first = led_set_next(&state->icon[i].leds, NO_LED);

		open_child(&list, format("led@%x,%x", led_grid(first), led_seg(first)));
		put_leds(out, "reg", &state->icon[i].leds);
		fputs("\t\t\tfunction = ", out);
		put_string(out, state->icon[i].name);
		fputs(";\n\t\t};\n", out);
	}
	close_list(&list);
}

void overlay_write(const struct wizard_state *state, const struct old_panel *old, const char *path)
{
	struct output output;
	FILE *out = output_open(&output);

	fprintf(out, "/*\n * A panel on a %s, as found by \"vinkactl map\".\n", state->chip->name);
	fputs(" * Load this after the chip's own overlay, which makes the node below.\n", out);
	fputs(" * Coordinates are <grid segment>; <0xff 0xff> is a missing segment.\n */\n", out);
	fprintf(out, "/dts-v1/;\n/plugin/;\n\n&{%s} {", state->chip->node);
	/* The user has named the digits as they are seen, so they must not be turned again. */
	if (old->rotated)
		fputs("\n\trotation = <0>;\n", out);
	if (state->num_keys)
		put_keymap(out, state);
	if (state->line.num_digits)
		put_digits(out, state, old->digits);
	else if (*old->digits)
		fputs("\n\tdigits { status = \"disabled\"; };\n", out);
	if (state->num_icons || *old->leds)
		put_icons(out, state, old->leds);
	fputs("};\n", out);
	output_save(&output, path);
}
