// SPDX-License-Identifier: GPL-2.0-only
/*
 * wizard_fuzz GRIDS SEGMENTS led|lcd FIRST_SEED COUNT
 *
 * Give the wizard random answers, most of them of the right form for their question,
 * and print each question as the user would see it. The sanitizers find faults in
 * memory and arithmetic. This program itself checks that no LED gets two names.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/str.h"
#include "wizard/overlay.h"
#include "wizard/prompt.h"
#include "wizard/sequence.h"

#define MAX_ANSWERS	150

static int below(int limit)
{
	return limit > 0 ? random() % limit : 0;
}

static const char *one_of(const char * const *words)
{
	return words[below(words_count(words))];
}

static char *any_name(const struct line *line)
{
	int digit = 1 + below(below(2) ? 2 : line->num_digits + 1);
	const char *segment = line->stroke[below(line->num_segments)].name;

	switch (below(6)) {
	case 0:
		return format("%s %d", one_of(WORDS("dot", "colon", "degree")), digit);
	case 1:
		return format("icon%d", below(30));
	case 2:
		return format("%d%s %d%s", digit, segment, digit, line->stroke[below(7)].name);
	default:
		return format("%d%s", digit, segment);
	}
}

/* The next segment that one of the first digits lacks, so that digits get finished. */
static char *missing_segment(const struct wizard_state *state)
{
	for (int digit = below(2); digit < state->line.num_digits; digit++)
		for (int seg = 0; seg < state->line.num_segments; seg++)
			if (!state_has(state, digit, seg))
				return format("%d%s", digit + 1, state->line.stroke[seg].name);
	return any_name(&state->line);
}

static char *any_reading(const struct line *line)
{
	char *text = format("%*s", line->num_digits, "");

	for (char *c = text; *c; c++)
		*c = below(line->num_digits) < 2 ? "1234567890ACEFHPLU"[below(18)] : '_';
	return text;
}

static const char *any_answer(const struct wizard_state *state, const char *ask)
{
	const struct line *line = &state->line;

	if (!below(40))
		return format("digits %d%s", below(34), below(2) ? ".5" : "");
	if (!below(40))
		return format("redo %s", below(2) ? any_name(line) : one_of(WORDS("1", "all")));
	if (!below(20))
		return one_of(WORDS("", "skip", "all", "minus", "one by one", "missing", "1 2"));
	if (starts_with(ask, "How many digits"))
		return format("%d", below(below(2) ? 6 : 33));
	if (starts_with(ask, "How many segments"))
		return one_of(WORDS("7", "7", "14", "16"));
	if (starts_with(ask, "What is lit?"))
		return below(4) ? missing_segment(state) : below(2) ? any_name(line) : "nothing";
	if (starts_with(ask, "What do the digits"))
		return any_reading(line);
	if (starts_with(ask, "What is lit now") && below(3))
		return format("%s, %s", any_name(line), below(2) ? any_name(line) : "");
	if (starts_with(ask, "Which"))
		return one_of(WORDS("1", "2", "all", "none"));
	if (starts_with(ask, "Press") && below(4))
		return format("key %d %d", below(4), below(9));
	if (starts_with(ask, "What is that key"))
		return one_of(WORDS("power", "up", "volume plus", "skip"));
	return below(2) ? "y" : "n";
}

/* Add @leds to @used, and die if one is there already or is no output of the chip. */
static void use(const struct chip *chip, struct led_set *used, struct led_set leds)
{
	int count = led_set_count(used) + led_set_count(&leds);

	led_set_add_all(used, &leds);
	if (led_set_count(used) != count || !led_set_has_all(&chip->outputs, used))
		die("an LED has two names, or does not exist.");
}

static void check_names(const struct wizard_state *state)
{
	struct led_set used = {};

	for (int digit = 0; digit < state->line.num_digits; digit++) {
		use(state->chip, &used, state_leds(state, (struct place){ digit, SEGMENT_PARTS }));
		for (int mark = 0; mark < NUM_MARKS; mark++)
			use(state->chip, &used, state->line.digit[digit].mark[mark]);
	}
	for (int i = 0; i < state->num_icons; i++)
		use(state->chip, &used, state->icon[i].leds);
}

static void run(const struct display *display, int seed)
{
	static struct wizard_state state;
	struct old_panel old = { WORDS("digit@0", "digit@9"), WORDS("led@0,0") };
	struct question question;

	printf("\nSeed %d\n", seed);
	srandom(seed);
	state_init(&state, display, seed % 2);
	for (int i = 1; i <= MAX_ANSWERS && !state.done; i++) {
		const char *answer;

		sequence_next(&state, &question);
		prompt_ask(&state, &question, i, true);
		answer = any_answer(&state, question.ask);
		puts(answer);
		fflush(stdout);
		sequence_answer(&state, &question, answer);
		check_names(&state);
	}
	if (state.done)
		overlay_write(&state, &old, "fuzz.dts");
}

int main(int argc, char **argv)
{
	static struct chip chip = { .name = "fuzz", .node = "/fuzz" };
	struct keypad keypad = { .rows = 3, .columns = 8 };
	struct display display = { .name = "fuzz", .chip = &chip, .keypad = &keypad };

	if (argc != 6)
		die("usage: wizard_fuzz GRIDS SEGMENTS led|lcd FIRST_SEED COUNT");
	chip.grids = atoi(argv[1]);
	chip.lcd = !strcmp(argv[3], "lcd");
	for (int grid = 0; grid < chip.grids; grid++)
		for (int seg = 0; seg < atoi(argv[2]); seg++)
			led_set_add(&chip.outputs, led_at(grid, seg));
	for (int i = 0; i < atoi(argv[5]); i++)
		run(&display, atoi(argv[4]) + i);
	return 0;
}
