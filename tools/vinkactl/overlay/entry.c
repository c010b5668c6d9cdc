// SPDX-License-Identifier: GPL-2.0-only
/* An entry is an overlay for our displays, with what the boot files say of it. */
#include <string.h>

#include "dt/parameters.h"
#include "entry.h"

#define MEANT_FOR_THE_PI \
	"If it is meant for the Pi, put a line \"dtoverlay=\" just above it."

static bool board_has_parameter(const char *setting)
{
	return parameter_exists(tree_live(), up_to(setting, "="));
}

/* The firmware skips a bad value, and gives a parameter that the overlay lacks to the board. */
static void apply_setting(struct entry *entry, const char *setting)
{
	const char *name = up_to(setting, "="), *value = strchr(setting, '=');
	const char *problem = parameter_set(entry->overlay, name, value ? value + 1 : "on");

	if (problem && (parameter_exists(entry->overlay, name) || !board_has_parameter(setting)))
		entry->bad_setting = entry->bad_setting ?: format("%s: %s", setting, problem);
}

/* The entry that the boot loader makes of @load, if its file holds @dtbo. */
struct entry *entry_new(struct load *load, struct blob dtbo)
{
	struct entry *entry = NEW(struct entry, load, dtbo, tree_parse(dtbo));
	const char **settings = load_all_settings(load);

	if (!made_name_parse(load->name).number) {
		entry->words = split(load->name, "");
		for (const char **each = load->added ? load->settings : settings; *each; each++)
			words_add(&entry->words, *each);
	}
	if (!entry->overlay)
		return entry;
	if (property_find(entry->overlay, ADDED_WITH))
		entry->words = property_strings(entry->overlay, ADDED_WITH);

	if (load->added && words_count(settings) > words_count(load->settings))
		entry->as_written = entry_new(load_new(load->name, load->settings), dtbo);
	for (; *settings; settings++)
		apply_setting(entry, *settings);
	parameters_finish(entry->overlay, NULL);
	return entry;
}

static void describe(struct entry *entry, struct scope scope)
{
	if (!entry || !entry->overlay)
		return;
	entry->num_displays = identities_of(entry->overlay, scope, &entry->displays);

	/* A label that was typed is the user's, even if it is the same as a default one. */
	for (const char **word = entry->words; word && *word; word++)
		if (starts_with(*word, "label=") && entry->num_displays == 1)
			entry->displays->label = entry->displays->name;
	describe(entry->as_written, scope);
}

/* Work out which displays @entry makes or extends when it is applied to @tree. */
void entry_describe(struct entry *entry, struct node *tree)
{
	describe(entry, (struct scope){ tree, entry->labels ? entry->labels->overlay : NULL });
}

/* Set the state of @entry and of its labels. */
void entry_set_state(struct entry *entry, enum entry_state state)
{
	for (; entry; entry = entry->labels)
		entry->state = state;
}

/* What the file of @load should hold: itself if it is sound, or else a sound copy of it. */
static struct blob find_content(const struct boot *boot, const struct load *load)
{
	struct blob dtbo = root_read(dtbo_path(boot->folder, load->name));

	if (!tree_parse(dtbo))
		dtbo = root_read(dtbo_path(SPARE_FOLDER, load->name));
	for (const char **mirror = boot->mirrors; *mirror && !tree_parse(dtbo); mirror++)
		dtbo = root_read(dtbo_path(*mirror, load->name));
	if (!tree_parse(dtbo) && boot->system->pi_firmware)
		dtbo = dtbo_shipped(load->name);
	return tree_parse(dtbo) ? dtbo : (struct blob){};
}

static struct entry *entry_named(struct entry *entries, const char *name)
{
	while (entries && strcmp(entries->load->name, name))
		entries = entries->next;
	return entries;
}

static bool is_listed(const struct boot *boot, const char *name)
{
	for (int i = 0; i < boot->num_loads; i++)
		if (!strcmp(boot->loads[i].name, name))
			return true;
	return false;
}

/* Add the overlays in @folder that we made and that no boot file names, each by its number. */
static void read_unlisted(const struct boot *boot, struct entry **entries, const char *folder)
{
	for (const char **name = dtbo_names_in(folder); *name; name++) {
		int number = made_name_parse(*name).number;
		struct load *load = load_new(*name, NULL);
		struct entry **place = entries, *entry;

		if (!number || is_listed(boot, *name) || entry_named(*entries, *name))
			continue;
		while (*place && made_name_parse((*place)->load->name).number <= number)
			place = &(*place)->next;
		load->file = boot->file;
		entry = entry_new(load, find_content(boot, load));
		entry->state = ENTRY_UNLISTED;
		entry->next = *place;
		*place = entry;
	}
}

static struct entry *find_labels(const struct boot *boot, struct entry *entries, const char *name)
{
	struct made_name made = made_name_parse(name);

	if (!made.number || made.number % 2)
		return NULL;
	return entry_named(entries, made_name_format(boot->system->prefix,
						     made_name_of_labels(made)));
}

/* The overlays for our displays, in the order of applying. */
struct entry *entries_read(void)
{
	const struct boot *boot = boot_find();
	struct entry *entries = NULL, **end = &entries;

	if (!boot->system)
		return NULL;
	for (struct load *load = boot->loads; load < boot->loads + boot->num_loads; load++) {
		struct blob dtbo = find_content(boot, load);

		if (load->section || !(load->added || dtbo_is_ours(dtbo)))
			continue;
		*end = entry_new(load, dtbo);
		end = &(*end)->next;
	}
	read_unlisted(boot, &entries, boot->folder);
	read_unlisted(boot, &entries, SPARE_FOLDER);

	for (struct entry *entry = entries; entry; entry = entry->next) {
		entry->labels = find_labels(boot, entries, entry->load->name);
		entry_describe(entry, tree_live());
	}
	return entries;
}

/* Whether @entry only supplies labels for another. */
bool entry_is_labels(const struct entry *entry)
{
	return made_name_parse(entry->load->name).number % 2;
}

bool entry_makes_display(const struct entry *entry)
{
	for (int i = 0; i < entry->num_displays; i++)
		if (entry->displays[i].node)
			return true;
	return false;
}

/* The display that @entry makes at @path, or NULL. */
const struct identity *entry_makes_at(const struct entry *entry, const char *path)
{
	for (int i = 0; i < entry->num_displays; i++)
		if (entry->displays[i].node && !strcmp(entry->displays[i].path, path))
			return &entry->displays[i];
	return NULL;
}

/* Whether @entry adds to a display that @other makes or adds to, as the wizard's panel does. */
bool entry_extends(const struct entry *entry, const struct entry *other)
{
	for (int i = 0; i < entry->num_displays; i++)
		for (int j = 0; !entry->displays[i].node && j < other->num_displays; j++)
			if (!strcmp(entry->displays[i].path, other->displays[j].path))
				return true;
	return false;
}

/* What a message calls @entry: "the display front", "the panel of front" or its file's name. */
const char *entry_title(const struct entry *entry)
{
	if (!entry->num_displays || !entry->displays->name)
		return entry->load->name;
	return format(entry_makes_display(entry) ? "the display %s" : "the panel of %s",
		      entry->displays->name);
}

/* The display of @entry that is the same display as @like, or NULL. */
const struct identity *entry_find_display(const struct entry *entry, const struct identity *like)
{
	const struct entry *written = entry->as_written;

	for (int i = 0; i < entry->num_displays; i++)
		if (same_display(&entry->displays[i], like) ||
		    (written && i < written->num_displays &&
		     same_display(&written->displays[i], like)))
			return &entry->displays[i];
	return NULL;
}

bool entries_share_display(const struct entry *a, const struct entry *b)
{
	for (int i = 0; i < b->num_displays; i++)
		if (entry_find_display(a, &b->displays[i]))
			return true;
	return b->as_written && entries_share_display(a, b->as_written);
}

/* Whether one boot cannot have both. */
bool entries_clash(const struct entry *a, const struct entry *b)
{
	for (int i = 0; i < a->num_displays; i++)
		for (int j = 0; j < b->num_displays; j++)
			if (displays_clash(&a->displays[i], &b->displays[j]))
				return true;
	return false;
}

/* A sentence for each dtparam that the user may not expect to reach the overlay of @entry. */
const char **entry_dtparam_notes(const struct entry *entry)
{
	const struct load *load = entry->load;
	const char **notes = split("", "");

	for (int i = 0; i < load->num_dtparams; i++) {
		const struct dtparam *each = &load->dtparams[i];
		const char *said = format("dtparam=%s, in %s, line %d,", each->setting, each->file,
					  each->line);

		/* Not every tree that has the Pi's watchdog lists its parameters. */
		if (each->captured && (board_has_parameter(each->setting) ||
				       is_one_of(up_to(each->setting, "="), "watchdog")))
			words_add(&notes, format("%s goes to %s, and not to the Pi.\n%s", said,
						 entry_title(entry), MEANT_FOR_THE_PI));
		else if (each->captured && load->added)
			words_add(&notes, format("%s overrides the setting of %s.", said,
						 entry_title(entry)));
	}
	return notes;
}
