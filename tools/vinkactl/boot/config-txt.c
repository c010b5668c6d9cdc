// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi's config.txt, as its firmware reads it. */
#include <ctype.h>
#include <string.h>

#include "change.h"
#include "config-txt.h"
#include "lines.h"

#define MAX_INCLUDES	8
#define ALL		"[all]"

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
	/* The filters that hide what follows. One on the model replaces only another such. */
	const char *model, *other;
	/* The load that a dtparam line adds to, or -1 */
	int open;
};

/* What cannot be told from here, such as [gpio4=1], does not count as true. */
static void read_filter(struct reader *reader, const char *filter)
{
	if (!strcasecmp(filter, ALL)) {
		reader->model = NULL;
		reader->other = NULL;
	} else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3)) {
		reader->model = filter;
		for (int i = 0; i < ARRAY_SIZE(models); i++)
			if (!strcasecmp(filter, models[i].filter) &&
			    board_matches(models[i].compatible))
				reader->model = NULL;
	} else {
		reader->other = filter;
	}
}

/* Whether we could have written it. It may have been made a comment since. */
static bool looks_like_ours(const char *line)
{
	line = line_content(line);
	return strstr(line, "dtoverlay=vk1") || strstr(line, "dtoverlay=vinka-");
}

/* The comment above a line that we added, or NULL. The user's own lines may have come between. */
static const char *mark_of(const char *text, const char *line)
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

	load.name = strndup(value, len);
	load.settings = split(value + len + !!value[len], ",");
	if (!load.section)
		reader->open = len ? config->num_loads : -1;
	if (len)
		APPEND(config->loads, config->num_loads, load);
}

static void read_setting(struct reader *reader, const struct load *line, char *value)
{
	struct config_txt *config = &reader->config;
	const char *key = strsep(&value, "=");

	if (value && is_one_of(key, "dtoverlay|device_tree_overlay"))
		read_load(reader, *line, value);
	if (!value || line->section)
		return;

	if (is_one_of(key, "dtparam|device_tree_param") && reader->open >= 0) {
		struct load *load = &config->loads[reader->open];

		load->settings = split(format("%s,%s", join(load->settings, ","), value), ",");
		load->cut_short |= line->cut_short;
	} else if (!strcmp(key, "os_prefix")) {
		config->os_prefix = value;
	} else if (!strcmp(key, "overlay_prefix")) {
		config->overlay_prefix = value;
	} else if (!strcmp(key, "kernel")) {
		config->kernel = value;
	}
}

static void read_file(struct reader *reader, const char *path, int depth)
{
	const char *text = root_read(path).data ?: "";
	int number = 0;

	for (const char *at = text; *at; at = line_next(at)) {
		char *content = trim(strndup(line_content(at), CONFIG_LINE_LIMIT));
		char *included = starts_with(content, "include ") ? strchr(content, ' ') : NULL;
		struct load line = {
			.file = path,
			.line = ++number,
			.added = mark_of(text, at),
			.cut_short = strlen(line_content(at)) > CONFIG_LINE_LIMIT,
			.section = reader->model ?: reader->other,
			.text = line_content(at),
		};

		if (*content == '[')
			read_filter(reader, strndup(content, strcspn(content, "]") + 1));
		else if (!included)
			read_setting(reader, &line, content);
		else if (!line.section && depth < MAX_INCLUDES)
			read_file(reader, format("%s/%s", reader->folder, trim(included)),
				  depth + 1);
	}
}

/* Read the file at @path, and those that it includes from @folder. */
struct config_txt config_txt_read(const char *folder, const char *path)
{
	struct reader reader = { { "", "overlays/", "" }, folder, .open = -1 };

	read_file(&reader, path, 0);
	return reader.config;
}

/* The line that loads an overlay. NULL if the firmware might not read it as it is meant. */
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

/* Where we added @load, or NULL */
static const char *find_line(const char *text, const struct load *load)
{
	for (const char *at = text; at && *at; at = line_next(at))
		if (!strcmp(line_content(at), load->text) && mark_of(text, at))
			return at;
	return NULL;
}

void config_txt_enable(const char *path, const struct load *load, const struct load *next)
{
	const char *line = config_txt_line(load->name, load->settings);
	const char *text = change_text(path);
	const char *at = next ? find_line(text, next) : NULL;

	/* The new line takes over the comment of the next, which gets a new one. */
	if (at)
		text = lines_splice(text, at, at,
				    join(WORDS(line, LINES_MARK, ALL, ""), lines_ending(text)));
	else
		text = lines_append(text, WORDS(ALL, line));
	change_edit(path, text);
}

/* Whether the settings from @end on would come under a filter, were @mark to @end taken out */
static bool leans_on_our_section(const char *text, const char *mark, const char *end)
{
	bool filtered = false;

	for (const char *at = text; at < mark; at = line_next(at)) {
		const char *line = line_content(at);

		if (*line == '[' || starts_with(line, "include "))
			filtered = strcasecmp(line, ALL);
	}
	while (*end && strchr("#", *line_content(end)))
		end = line_next(end);
	return filtered && *end && strcasecmp(line_content(end), ALL);
}

void config_txt_disable(const char *path, const struct load *load)
{
	const char *text = change_text(path);
	const char *line = find_line(text, load), *mark, *end;
	size_t offset;

	if (!line)
		return;
	offset = mark_of(text, line) - text;
	text = lines_splice(text, line, line_next(line), "");

	mark = text + offset;
	end = line_next(mark);
	if (!strcmp(line_content(end), ALL))
		end = line_next(end);
	if (end != line_next(mark) && leans_on_our_section(text, mark, end))
		text = lines_splice(text, mark, end, format(ALL "%s", lines_ending(text)));
	else
		text = lines_cut(text, mark, end);
	change_edit(path, text);
}
