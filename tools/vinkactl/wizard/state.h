/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that the wizard has learnt about a panel. The state depends on nothing but the
 * answers, so undo and resume rebuild it by replaying them.
 */
#ifndef VINKACTL_STATE_H
#define VINKACTL_STATE_H

#include "base/util.h"
#include "display/display.h"

/* One for each output of the largest chip */
#define MAX_MAPPED_ICONS	256
#define MAX_SEARCHES		24

/*
 * Glass with eight COM pins is often wired as two glasses with four each, which share
 * their SEG pins. The wizard calls those halves banks. Other panels have only bank 0.
 */
#define BANK_COMS		4
#define NUM_BANKS		2

/* The most outputs that the device-tree binding allows for one mark */
#define MAX_MARK_LEDS		4

/* The numbers of a digit's parts: first its segments, in the binding's order, then its marks */
enum {
	PART_DOT = 16,
	PART_COLON = PART_DOT + MARK_COLON,
	PART_DEGREE = PART_DOT + MARK_DEGREE,
};

#define SEGMENT_PARTS	(BIT(PART_DOT) - 1)

/* A mask of the first @count bits, where @count may be all 32 */
#define FIRST_BITS(count)	((uint32_t)((1ULL << (count)) - 1))

/* Some parts of one digit. @digit counts from 0, and @parts has a bit for each part. */
struct place {
	int digit;
	uint32_t parts;
};

struct named_icon {
	char name[NAME_SIZE];
	struct led_set leds;
};

/**
 * struct search - the search for the LED of something that the user has seen lit
 * @name: the user's name for it, such as "colon 2" or "usb"
 * @extra_piece: it has an LED already, and this search is for another
 * @candidates: the LEDs that the answers so far leave possible
 * @probe: the candidates that the next question lights
 */
struct search {
	char name[NAME_SIZE + 8];
	bool extra_piece;
	struct led_set candidates;
	struct led_set probe;
};

/*
 * Which of the chip's pins select a digit. On AXIS_GRID, each digit has a grid (or a
 * few) of its own, and the SEG pins are shared by all digits. On AXIS_SEG it is the
 * other way round. The wizard calls the first sort digit pins, and the shared sort
 * cross pins.
 */
enum axis {
	AXIS_UNKNOWN,
	AXIS_GRID,
	AXIS_SEG,
};

/**
 * struct wizard_state - what the answers so far have shown
 * @chip: the chip that drives the panel
 * @keypad: the chip's keys, or NULL if they cannot be read
 * @max_name: the longest icon name that fits in the name of an LED class device
 * @before_1_1: the current answer was saved by version 1.0.0, and keeps that version's meaning
 * @before_1_2: the same for 1.0.0 or 1.1.0
 * @line: the digits. Its colons lack the dots that @colon_takes_dot adds to them.
 * @num_icons: entries in @icon
 * @icon: the icons
 * @dead: LEDs that lit nothing
 * @skipped: LEDs that the user wants left out
 * @suspect: LEDs of which at least one lights what the wizard is looking for
 * @recheck: LEDs to ask about again, one at a time
 * @displaced: LEDs that lost their segment because the user gave it to another LED too
 * @seen_alone: LEDs that the user named while no other was on
 * @axis: which pins select a digit
 * @count_known: the user has given the number of digits
 * @half_known: the user has said whether the first digit is a half digit
 * @minus_only: the half digit is only a minus sign, and has no 1
 * @kind_known: the user has given the number of segments in a digit
 * @guessed: a bit for each digit whose wiring was copied from another's
 * @no_guess: a bit for each digit that must be asked about segment by segment
 * @tried: for each bank, a bit for each digit pin at which a guessed digit has been shown
 * @dots_guessed: the guess at the dots has been shown
 * @half_searched: the search for the half digit's segments has been started
 * @one_by_one: the user prefers to name things singly, and not in a list
 * @listed: the user has given a list of lit things
 * @num_searches: entries in @search
 * @search: the listed things whose LEDs are not yet known
 * @all_found: the user saw nothing with all the unnamed LEDs on
 * @colon_known: a bit for each digit of which it is known whether the colon needs the dot
 * @colon_takes_dot: a bit for each digit whose dot is the lower half of its colon
 * @checks: how many test patterns the user has confirmed
 * @said_wrong: the last answer said that something is wrong, so the next question asks what
 * @num_keys: entries in @key
 * @key: the keys that have a name
 * @naming: the next question asks for the name of @pressed
 * @pressed: the last key pressed
 * @keys_done: the user has said that there are no more keys
 * @done: the user has accepted the result
 * @remark: what to tell the user about the last answer
 */
struct wizard_state {
	const struct chip *chip;
	const struct keypad *keypad;
	int max_name;
	bool before_1_1;
	bool before_1_2;

	struct line line;
	int num_icons;
	struct named_icon icon[MAX_MAPPED_ICONS];

	struct led_set dead;
	struct led_set skipped;
	struct led_set suspect;
	struct led_set recheck;
	struct led_set displaced;
	struct led_set seen_alone;
	enum axis axis;
	bool count_known;
	bool half_known;
	bool minus_only;
	bool kind_known;
	uint32_t guessed;
	uint32_t no_guess;
	uint64_t tried;
	bool dots_guessed;
	bool half_searched;
	bool one_by_one;
	bool listed;
	int num_searches;
	struct search search[MAX_SEARCHES];
	bool all_found;
	uint32_t colon_known;
	uint32_t colon_takes_dot;
	int checks;
	bool said_wrong;

	int num_keys;
	struct key key[MAX_KEYS];
	bool naming;
	struct key pressed;
	bool keys_done;

	bool done;
	char remark[512];
};

void state_init(struct wizard_state *state, const struct display *display, bool has_keys);
__printf(2, 3) void remark(struct wizard_state *state, const char *fmt, ...);

/* "return refuse(state, ...)" rejects an answer, and tells the user why. */
#define refuse(...)	(remark(__VA_ARGS__), false)

struct led_set state_leds(const struct wizard_state *state, struct place place);
bool state_has(const struct wizard_state *state, int digit, int part);
struct led_set state_known(const struct wizard_state *state);
struct led_set state_unknown(const struct wizard_state *state);
struct place state_place_of(const struct wizard_state *state, int led);
int state_find_icon(const struct wizard_state *state, const char *name);
int state_count_segments(const struct wizard_state *state, int digit);
bool state_is_half(const struct wizard_state *state, int digit);
struct line state_line(const struct wizard_state *state);

int bank_of(const struct wizard_state *state, int led);
int digit_pin(const struct wizard_state *state, int led);
int cross_pin(const struct wizard_state *state, int led);
int led_on_pins(const struct wizard_state *state, int pin, int cross);
uint32_t pins_of_digit(const struct wizard_state *state, int digit);
uint32_t pins_of_all_digits(const struct wizard_state *state);
bool state_needs_first_digit(const struct wizard_state *state);

void state_forget_led(struct wizard_state *state, int led);
void state_recheck(struct wizard_state *state, struct led_set leds);
void state_assign(struct wizard_state *state, int led, struct place place);
void state_forget_digit(struct wizard_state *state, int digit, bool ask_singly);

#endif
