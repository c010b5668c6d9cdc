// SPDX-License-Identifier: GPL-2.0-only
/* A load is the request, in a boot file, to apply one overlay. */
#include <stdlib.h>
#include <string.h>

#include "load.h"

#define MADE_NAMES	"vinka-[0-9][0-9][0-9]-*|zz-vinka-[0-9][0-9][0-9]-*"

/* A load of ours that no boot file has yet. @settings may be NULL. */
struct load *load_new(const char *name, const char **settings)
{
	return NEW(struct load, name, settings ?: split("", ""), .added = true, .skipped = true,
		   .lost_on_update = true);
}

/* Every setting that the overlay gets: those of its own line, and then those that it captures. */
const char **load_all_settings(const struct load *load)
{
	const char **settings = split("", "");

	for (const char **own = load->settings; *own; own++)
		words_add(&settings, *own);
	for (int i = 0; i < load->num_dtparams; i++)
		if (load->dtparams[i].captured)
			words_add(&settings, load->dtparams[i].setting);
	return settings;
}

/* Whether the two have the same line in a boot file. */
bool loads_equal(const struct load *a, const struct load *b)
{
	return !strcmp(a->name, b->name) && !strcmp(join(a->settings, ","), join(b->settings, ","));
}

/* Where it is enabled, for a message. */
char *load_place(const struct load *load)
{
	return load->line ? format("%s, line %d", load->file, load->line) :
			    format("%s", load->file);
}

char *made_name_format(const char *prefix, struct made_name name)
{
	return format("%s%03d-%s%s", prefix, name.number, name.origin, name.alternate ? "+" : "");
}

/*
 * Split the @name of an overlay that we made into its parts. Any other overlay gets the
 * number 0, and its whole name as the origin.
 */
struct made_name made_name_parse(const char *name)
{
	const char *number = strpbrk(name, "0123456789");

	if (!matches_one_of(name, MADE_NAMES))
		return (struct made_name){ 0, name };
	return (struct made_name){ atoi(number), up_to(number + strlen("000-"), "+"),
				   ends_with(name, "+") };
}

/* The name of the overlay that supplies the labels for the one called @name. */
struct made_name made_name_of_labels(struct made_name name)
{
	return (struct made_name){ name.number - 1, "labels", name.alternate };
}
