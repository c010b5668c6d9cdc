/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the wizard knows of a panel. A survey follows from its answers alone, so
 * undo and resume only have to give the answers again.
 */
#ifndef VINKACTL_SURVEY_H
#define VINKACTL_SURVEY_H

#include "base/util.h"
#include "display/keys.h"

/* As many 7-segment digits as 128 outputs can drive */
#define MAX_MAPPED_DIGITS	18
#define MAX_MAPPED_ICONS	128
#define MAX_SOUGHT		24

/* The binding's limit */
#define MAX_MARK_LEDS		4

/* A digit's parts: its segments in the order of the binding, then its marks */
enum {
	PART_DOT = 16,
	PART_COLON = PART_DOT + MARK_COLON,
};

#define SEGMENT_PARTS	(BIT(PART_DOT) - 1)

/* Some parts of one digit, which counts from 0: a bit for each part */
struct place {
	int digit;
	uint32_t parts;
};

struct named_icon {
	char name[NAME_SIZE];
	struct picture leds;
};

/**
 * struct sought - something that the user has seen lit
 * @name: what the user called it
 * @further: it has an LED already, so this is a further one
 * @where: the LEDs that it may be
 * @probe: those of them to light next
 */
struct sought {
	char name[NAME_SIZE + 8];
	bool further;
	struct picture where;
	struct picture probe;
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
 * @keypad: its keys, or NULL if they cannot be read
 * @max_name: the longest icon name that fits in an LED's name
 * @old_answer: the answer in hand was saved by version 1.0.0, and means what it did there
 * @line: the digits found. A colon lacks the dot that @colon_takes_dot gives it.
 * @num_icons: entries in @icon
 * @icon: the icons found
 * @dead: LEDs that lit nothing
 * @skipped: LEDs to leave out
 * @suspect: LEDs of which one at least lights what is being looked for
 * @again: LEDs to ask about again, singly
 * @displaced: LEDs that once lost their part to another
 * @seen_alone: LEDs that were named while no other was on
 * @axis: how the digits lie
 * @counted: the number of digits is known
 * @half_known: so is whether the first is a half digit
 * @typed: so is the number of segments
 * @guessed: a bit for each digit that is a copy of another
 * @no_guess: a bit for each digit that must not be guessed
 * @tried: a bit for each line at which a copy has been shown
 * @dots_guessed: the dots have had their guess
 * @half_sought: the half digit has had its search
 * @one_by_one: the user would sooner name things singly than list them
 * @listed: the user has given a list
 * @num_sought: entries in @sought
 * @sought: what was listed and is not yet located
 * @swept: nothing is left to find
 * @colon_known: a bit for each digit whose colon has been seen beside its dot
 * @colon_takes_dot: a bit for each digit whose dot is the lower half of its colon
 * @checks: test pictures confirmed
 * @objection: the last answer was that something is wrong, and the next says what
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
	const struct keypad *keypad;
	int max_name;
	bool old_answer;

	struct line line;
	int num_icons;
	struct named_icon icon[MAX_MAPPED_ICONS];

	struct picture dead;
	struct picture skipped;
	struct picture suspect;
	struct picture again;
	struct picture displaced;
	struct picture seen_alone;
	enum axis axis;
	bool counted;
	bool half_known;
	bool typed;
	uint32_t guessed;
	uint32_t no_guess;
	uint32_t tried;
	bool dots_guessed;
	bool half_sought;
	bool one_by_one;
	bool listed;
	int num_sought;
	struct sought sought[MAX_SOUGHT];
	bool swept;
	uint32_t colon_known;
	uint32_t colon_takes_dot;
	int checks;
	bool objection;

	int num_keys;
	struct key key[MAX_KEYS];
	bool naming;
	struct key pressed;
	bool keys_done;

	bool done;
	char remark[512];
};

void survey_init(struct survey *survey, const struct display *display, bool has_keys);
__printf(2, 3) void remark(struct survey *survey, const char *fmt, ...);

/* "return refuse(...)" turns an answer down, with the reason. */
#define refuse(...)	(remark(__VA_ARGS__), false)

struct picture survey_leds(const struct survey *survey, struct place place);
bool survey_has(const struct survey *survey, int digit, int part);
struct picture survey_known(const struct survey *survey);
struct picture survey_unknown(const struct survey *survey);
struct place survey_role(const struct survey *survey, int led);
int survey_icon(const struct survey *survey, const char *name);
int survey_segments(const struct survey *survey, int digit);
bool survey_is_half(const struct survey *survey, int digit);
struct line survey_line(const struct survey *survey);

int line_of(const struct survey *survey, int led);
int cross_of(const struct survey *survey, int led);
int led_on(const struct survey *survey, int line, int cross);
uint32_t digit_lines(const struct survey *survey, int digit);
uint32_t all_digit_lines(const struct survey *survey);
bool survey_seeks_first_digit(const struct survey *survey);

void survey_release(struct survey *survey, int led);
void survey_reopen(struct survey *survey, struct picture leds);
void survey_place(struct survey *survey, int led, struct place place);
void survey_forget_digit(struct survey *survey, int digit, bool ask_singly);

#endif
