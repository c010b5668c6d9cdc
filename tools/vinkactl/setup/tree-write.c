// SPDX-License-Identifier: GPL-2.0-only
/* Writing an overlay as source. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "tree.h"

static bool is_text(const struct property *property)
{
	const unsigned char *bytes = (const unsigned char *)property->value.data;
	size_t len = strlen(property->value.data);

	for (size_t i = 0; i < len; i++)
		if (iscntrl(bytes[i]))
			return false;
	return len && len + 1 == property->value.size && !property->num_references;
}

static void put_text(FILE *out, const char *text)
{
	fputc('"', out);
	for (; *text; text++)
		fprintf(out, strchr("\"\\", *text) ? "\\%c" : "%c", *text);
	fputc('"', out);
}

static void put_value(FILE *out, const struct property *property)
{
	const char *data = property->value.data;
	size_t size = property->value.size;
	bool cells = size % CELL == 0;

	for (int i = 0; i < property->num_references; i++)
		cells &= property->references[i].offset % CELL == 0;

	fputs(cells ? "<" : "", out);
	for (size_t at = 0; at < size; at += cells || property_reference(property, at) ? CELL : 1) {
		const struct reference *to = property_reference(property, at);

		fputs(!at ? "" : cells ? " " : ", ", out);
		if (to)
			fprintf(out, cells ? "&%s" : "<&%s>",
				to->label ?: format("{%s}", node_path(to->node)));
		else if (cells)
			fprintf(out, cell_at(data + at) > 0xffff ? "%#x" : "%u",
				cell_at(data + at));
		else
			fprintf(out, "[%02x]", (unsigned char)data[at]);
	}
	fputs(cells ? ">" : "", out);
}

static void put_node(FILE *out, const struct node *node, const char *indent)
{
	const char *inner = format("%s\t", indent);

	fprintf(out, "%s%s {\n", indent, node->parent ? node->name : "/");
	for (struct property *property = node->properties; property; property = property->next) {
		fprintf(out, "%s%s%s", inner, property->name, property->value.size ? " = " : "");
		if (is_text(property))
			put_text(out, property->value.data);
		else if (property->value.size)
			put_value(out, property);
		fputs(";\n", out);
	}
	for (struct node *child = node->children; child; child = child->next)
		put_node(out, child, inner);
	fprintf(out, "%s};\n", indent);
}

char *tree_source(struct node *overlay)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		die("out of memory");
	fputs("/dts-v1/;\n/plugin/;\n\n", out);
	put_node(out, overlay, "");
	if (fclose(out))
		die("out of memory");
	return text;
}
