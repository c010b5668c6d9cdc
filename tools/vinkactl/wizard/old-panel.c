// SPDX-License-Identifier: GPL-2.0-only
/*
 * The description of its panel that a display has before the wizard runs.
 *
 * A board's own tree may describe a panel wrongly, and cannot be taken away as an
 * overlay can. So the wizard's overlay has to replace that description. An overlay can
 * overwrite a property and disable a node, but can delete neither. That is enough for
 * plain digits and icons, which are all that the TM16xx driver's trees have.
 */
#include <dirent.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/str.h"
#include "old-panel.h"

/* The nodes in the node at @dir, in the order of their names. */
static const char **children_of(const char *dir)
{
	const char **names = split("", "");
	struct dirent **entries;
	int count = scandir(dir, &entries, NULL, alphasort);

	for (int i = 0; i < count; i++)
		if (entries[i]->d_type == DT_DIR && *entries[i]->d_name != '.')
			words_add(&names, entries[i]->d_name);
	return names;
}

/* Whether one of the @children of the node at @dir has one of the @properties. */
static bool any_has(const char *dir, const char **children, const char **properties)
{
	for (; *children; children++)
		for (const char **property = properties; *property; property++)
			if (file_exists(format("%s/%s", dir, *children), *property))
				return true;
	return false;
}

static bool is_rotated(const struct display *display)
{
	uint32_t degrees = 0;

	file_read(display->dir, "device/of_node/rotation", &degrees, sizeof(degrees));
	return degrees;
}

/* Read the nodes of the running tree. Returns false if an overlay cannot replace them. */
bool old_panel_read(struct old_panel *old, const struct display *display)
{
	char *digits = format("%s/device/of_node/digits", display->dir);
	char *leds = format("%s/device/of_node/leds", display->dir);

	*old = (struct old_panel){ children_of(digits), children_of(leds), is_rotated(display) };

	/* A main line with no digit nodes is a matrix, or comes from vinka,num-digits. */
	for_each_line_in(display->panel)
		if (*line->name || line->upside_down || !*old->digits)
			return false;
	return !any_has(digits, old->digits,
			WORDS("vinka,dot", "vinka,colon", "vinka,degree", "vinka,half-digit")) &&
	       !any_has(leds, old->leds, WORDS("label"));
}
