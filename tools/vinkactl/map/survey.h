/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the wizard knows of a panel. A survey follows from its answers alone, so
 * undo and resume only have to give the answers again.
 */
#ifndef VINKACTL_SURVEY_H
#define VINKACTL_SURVEY_H

#include "keys.h"
#include "util.h"

/* As many 7-segment digits as the largest chip can drive */
#define MAX_MAPPED_DIGITS	18

#define MAX_SOUGHT		24

/* Something that the user has seen lit, and the LEDs that it may be */
struct sought {
	char name[NAME_SIZE + 8];
	struct picture where;
};

/* The lines that a digit lies along. The other kind cross them. */
enum axis {
	AXIS_UNKNOWN,
	AXIS_GRID,
	AXIS_SEG,
};

/**
 * struct survey - the wizard's knowledge
 * @chip: the chip
 * @all: the LEDs that it has pins for
 * @has_keys: its keys can be read
 * @max_name: the longest icon name that fits in an LED's name
 * @panel: the parts found
 * @dead: LEDs that lit nothing
 * @skipped: LEDs to leave out
 * @suspect: LEDs of which one at least lights what is being looked for
 * @again: LEDs to ask about again, singly
 * @displaced: LEDs that once lost their part to another
 * @axis: how the digits lie
 * @counted: the number of digits is known
 * @typed: the number of segments is known
 * @guessed: a bit for each digit that is a copy of another
 * @no_guess: a bit for each digit that must not be guessed
 * @tried: a bit for each line at which a copy has been shown
 * @dots_guessed: the dots have had their guess
 * @one_by_one: the user would sooner name things singly than list them
 * @num_sought: entries in @sought
 * @sought: what was listed and is not yet located
 * @swept: nothing is left to find
 * @checks: test pictures confirmed
 * @num_keys: entries in @key
 * @key: the keys named
 * @naming: @pressed waits for its name
 * @pressed: the last key pressed
 * @keys_done: there are no more keys
 * @done: the user has accepted the result
 * @remark: what to tell the user about the last answer
 */
struct survey {
	const struct chip *chip;
	struct picture all;
	bool has_keys;
	int max_name;

	struct panel panel;
	struct picture dead;
	struct picture skipped;
	struct picture suspect;
	struct picture again;
	struct picture displaced;
	enum axis axis;
	bool counted;
	bool typed;
	uint32_t guessed;
	uint32_t no_guess;
	uint32_t tried;
	bool dots_guessed;
	bool one_by_one;
	int num_sought;
	struct sought sought[MAX_SOUGHT];
	bool swept;
	int checks;

	int num_keys;
	struct key key[MAX_KEYS];
	bool naming;
	struct key pressed;
	bool keys_done;

	bool done;
	char remark[512];
};

void survey_init(struct survey *survey, const struct display *display, const struct picture *all,
		 bool has_keys);
__printf(2, 3) void remark(struct survey *survey, const char *fmt, ...);

/* "return refuse(...)" turns an answer down, with the reason. */
#define refuse(...)	(remark(__VA_ARGS__), false)

struct picture survey_known(const struct survey *survey);
struct picture survey_unknown(const struct survey *survey);
bool survey_role(const struct survey *survey, int led, int *digit, int *part);
int survey_icon(const struct survey *survey, const char *name);
int survey_segments(const struct survey *survey, int digit);

int line_of(const struct survey *survey, int led);
int cross_of(const struct survey *survey, int led);
int led_on(const struct survey *survey, int line, int cross);
uint32_t digit_lines(const struct survey *survey, int digit);
uint32_t all_digit_lines(const struct survey *survey);
bool survey_seeks_first_digit(const struct survey *survey);

void survey_release(struct survey *survey, int led);
void survey_reopen(struct survey *survey, int led);
void survey_place(struct survey *survey, int led, int digit, int part);
void survey_forget_digit(struct survey *survey, int digit, bool ask_singly);

#endif
