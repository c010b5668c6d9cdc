// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi's config.txt, as its firmware reads it. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "board/board.h"
#include "dt/chips.h"
#include "change.h"
#include "config-txt.h"
#include "lines.h"

/* The filters that name a model, and the boards for which each holds */
static const struct {
	const char *filter, *compatible;
} models[] = {
	{ "[pi0]", "raspberrypi,model-zero*" },
	{ "[pi0w]", "raspberrypi,model-zero*-w" },
	{ "[pi02]", "raspberrypi,model-zero-2*" },
	{ "[pi1]", "raspberrypi,model-[ab]*" },
	{ "[pi1]", "raspberrypi,compute-module" },
	{ "[cm1]", "raspberrypi,compute-module" },
	{ "[pi2]", "raspberrypi,2-*" },
	{ "[pi3]", "raspberrypi,3-*" },
	{ "[pi3+]", "raspberrypi,3-model-?-plus" },
	{ "[cm3]", "raspberrypi,3-compute-module*" },
	{ "[pi4]", "brcm,bcm2711" },
	{ "[pi400]", "raspberrypi,400" },
	{ "[cm4]", "raspberrypi,4-compute-module" },
	{ "[cm4s]", "raspberrypi,4-compute-module-s" },
	{ "[pi5]", "brcm,bcm2712" },
	{ "[pi500]", "raspberrypi,500" },
	{ "[cm5]", "raspberrypi,5-compute-module" },
};

struct reader {
	struct config_txt config;
	const char *folder;
	/* The real paths of the files that were read, so that files may include each other */
	const char **seen;
	/*
	 * The active filters that exclude this board, or NULL. A filter on the model, such
	 * as [pi4], replaces the last filter on the model, but leaves any other in force.
	 */
	const char *model, *other;
	/* The place in config.loads of the overlay that dtparam lines now go to, or -1 */
	int open;
};

static bool is_this_model(const char *filter)
{
	/* A Compute Module 3+ has the tree of a Compute Module 3, and differs only in its name. */
	if (is_one_of(filter, "[cm3+]|[pi3+]") &&
	    strstr(root_text(LIVE_TREE "/model") ?: "", "Compute Module 3 Plus"))
		return true;
	for (int i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(filter, models[i].filter) && board_matches(models[i].compatible))
			return true;
	return false;
}

/* A filter that cannot be judged from here, such as [gpio4=1], counts as hiding what follows. */
static void read_filter(struct reader *reader, const char *filter)
{
	if (!strcasecmp(filter, CONFIG_ALL)) {
		reader->model = NULL;
		reader->other = NULL;
	} else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3)) {
		reader->model = is_this_model(filter) ? NULL : filter;
	} else {
		reader->other = filter;
	}
}

/* Whether we could have written @line. It may have been made a comment since. */
static bool looks_like_ours(const char *line)
{
	const char *name = strstr(line_content(line), "dtoverlay=");

	if (!name)
		return false;
	name = up_to(name + strlen("dtoverlay="), ",:-");
	return !strcmp(name, "vinka") || !strcmp(name, chip_by_marking(name) ?: "-");
}

/*
 * The comment above a @line that we added to @text, or NULL if the user wrote the line. The user's
 * own lines may have come between the two.
 */
const char *config_txt_mark(const char *text, const char *line)
{
	if (!looks_like_ours(line))
		return NULL;
	do
		line = line_before(text, line);
	while (*line && !looks_like_ours(line) && !starts_with(line, LINES_MARK));
	return starts_with(line, LINES_MARK) ? line : NULL;
}

static void read_load(struct reader *reader, struct load load, const char *value)
{
	struct config_txt *config = &reader->config;
	size_t len = strcspn(value, ",:");

	load.name = up_to(value, ",:");
	load.settings = split(value + len + !!value[len], ",");
	load.above = reader->open < 0 ? NULL : config->loads[reader->open].name;
	/* An empty name ends the scope of the overlay above. */
	if (!load.section)
		reader->open = len ? config->num_loads : -1;
	if (len)
		APPEND(config->loads, config->num_loads, load);
}

static void read_dtparams(struct load *load, const struct load *line, const char *value)
{
	for (const char **setting = split(value, ","); *setting; setting++)
		APPEND(load->dtparams, load->num_dtparams,
		       (struct dtparam){ *setting, line->file, line->line });
	load->cut_short |= line->cut_short;
}

/* Read one "key=value". @line says where it is, and becomes its load if it names an overlay. */
static void read_setting(struct reader *reader, const struct load *line, char *value)
{
	struct config_txt *config = &reader->config;
	const char *key = strsep(&value, "=");

	if (value && is_one_of(key, "dtoverlay|device_tree_overlay"))
		read_load(reader, *line, value);
	if (!value || line->section)
		return;

	if (is_one_of(key, "dtparam|device_tree_param") && reader->open >= 0)
		read_dtparams(&config->loads[reader->open], line, value);
	else if (!strcmp(key, "os_prefix"))
		config->os_prefix = value;
	else if (!strcmp(key, "overlay_prefix"))
		config->overlay_prefix = value;
	else if (!strcmp(key, "kernel"))
		config->kernel = value;
}

static void read_file(struct reader *reader, const char *path)
{
	const char *text = change_planned(path).data ?: "";
	const char *real = realpath(root_path(path), NULL) ?: path;
	int number = 0;

	if (words_contain(reader->seen, real))
		return;
	words_add(&reader->seen, real);

	for (const char *at = text; *at; at = line_next(at)) {
		char *content = trim(strndup(line_content(at), CONFIG_LINE_LIMIT));
		struct load line = {
			.file = path,
			.line = ++number,
			.added = config_txt_mark(text, at),
			.cut_short = strlen(line_content(at)) > CONFIG_LINE_LIMIT,
			.section = reader->model ?: reader->other,
			.text = line_content(at),
		};

		if (*content == '[') {
			read_filter(reader, strndup(content, strcspn(content, "]") + 1));
		} else if (!starts_with(content, "include ")) {
			read_setting(reader, &line, content);
		} else if (!line.section) {
			content = format("%s/%s", reader->folder, trim(strchr(content, ' ')));
			words_add(&reader->config.included, content);
			read_file(reader, content);
		}
	}
}

/* Read the file at @path, and those that it includes from @folder, with any planned changes. */
struct config_txt config_txt_read(const char *folder, const char *path)
{
	struct reader reader = {
		{ "", "overlays/", "", split("", "") }, folder, split("", ""), .open = -1,
	};

	read_file(&reader, path);
	return reader.config;
}

/* The dtoverlay= line for these @settings, or NULL if such a line cannot express them. */
char *config_txt_line(const char *name, const char * const *settings)
{
	char *line = format("dtoverlay=%s", name);

	for (; *settings; settings++) {
		const char *value = strchrnul(*settings, '=');

		for (const char *c = value + !!*value; *c; c++)
			if (!isalnum((unsigned char)*c) && !strchr("._-", *c))
				return NULL;
		if (ends_with(*settings, "="))
			return NULL;
		line = format("%s,%s", line, *settings);
	}
	return strlen(line) <= CONFIG_LINE_LIMIT ? line : NULL;
}
