// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing the LEDs that are most worth a question. A poor choice here costs
 * answers, but never makes the result wrong.
 */
#include <limits.h>
#include <stdlib.h>

#include "pick.h"

/* What has been found on one line, or where one cross meets the digits' lines */
struct tally {
	int extras;
	int dead;
};

static struct picture segments_found(const struct survey *survey)
{
	struct picture found = {};

	for (int digit = 0; digit < survey->line.num_digits; digit++)
		for (int seg = 0; seg < survey->line.num_segments; seg++)
			picture_add(&found, survey->line.digit[digit].segment[seg]);
	return found;
}

static int count_on_line(const struct survey *survey, const struct picture *set, int line)
{
	int count = 0;

	for_each_led_in(set)
		count += line_of(survey, led) == line;
	return count;
}

static int distance_to_digit(const struct survey *survey, int led, int digit)
{
	int least = INT_MAX;

	for (int seg = 0; seg < survey->line.num_segments; seg++) {
		int other = survey->line.digit[digit].segment[seg];
		int distance;

		if (other == NO_LED)
			continue;
		distance = abs(line_of(survey, led) - line_of(survey, other)) * MAX_SEGS +
			   abs(cross_of(survey, led) - cross_of(survey, other));
		if (distance < least)
			least = distance;
	}
	return least;
}

/* The unknown LED that is likeliest to be a missing segment of @digit, or NO_LED. */
int pick_for_digit(const struct survey *survey, int digit)
{
	struct picture unknown = survey_unknown(survey);
	uint32_t own = digit_lines(survey, digit), beside = 0;
	int best = NO_LED, least = INT_MAX, room = 0;

	if (survey->guessed & BIT(digit) ||
	    survey_segments(survey, digit) == survey->line.num_segments)
		return NO_LED;

	/* A digit too big for its lines goes on in a free one next to them. */
	for_each_led_in(&survey->chip->outputs)
		room += !!(own & BIT(line_of(survey, led)));
	if (room < survey->line.num_segments)
		beside = (own << 1 | own >> 1) & ~all_digit_lines(survey);

	for_each_led_in(&unknown) {
		int line = line_of(survey, led);

		if (!(own & BIT(line)) &&
		    (!(beside & BIT(line)) || count_on_line(survey, &survey->dead, line) > 1))
			continue;
		if (distance_to_digit(survey, led, digit) < least) {
			least = distance_to_digit(survey, led, digit);
			best = led;
		}
	}
	return best;
}

/* Finish the digit that is furthest along, so that it can serve to guess the others. */
static int pick_segment(const struct survey *survey)
{
	int best = NO_LED, most = 0;

	for (int digit = 0; digit < survey->line.num_digits; digit++) {
		int led = pick_for_digit(survey, digit);

		if (led != NO_LED && survey_segments(survey, digit) > most) {
			most = survey_segments(survey, digit);
			best = led;
		}
	}
	return best;
}

/* Marks and icons come in runs: along a line of their own, or across the digits' lines. */
static int pick_extra(const struct survey *survey)
{
	struct picture unknown = survey_unknown(survey), known = survey_known(survey);
	struct picture segments = segments_found(survey);
	struct tally lines[MAX_SEGS] = {}, crosses[MAX_SEGS] = {};
	uint32_t taken = all_digit_lines(survey), used_crosses = 0;
	int spare = NO_LED;

	for_each_led_in(&survey->chip->outputs) {
		int line = line_of(survey, led), cross = cross_of(survey, led);
		struct tally *tally = taken & BIT(line) ? &crosses[cross] : &lines[line];

		if (picture_has(&segments, led))
			used_crosses |= BIT(cross);
		else if (picture_has(&known, led))
			tally->extras++;
		else if (picture_has(&survey->dead, led))
			tally->dead++;
	}

	for_each_led_in(&unknown) {
		int line = line_of(survey, led), cross = cross_of(survey, led);
		const struct tally *tally = taken & BIT(line) ? &crosses[cross] : &lines[line];

		if (!tally->extras || tally->dead > tally->extras)
			continue;
		if (taken & BIT(line) || used_crosses & BIT(cross) || crosses[cross].extras)
			return led;
		/* No track is known to lead to this pin, so one miss ends the run. */
		if (spare == NO_LED && !tally->dead)
			spare = led;
	}
	return spare;
}

/* If the first whole digit leaves one LED of its lines over, that is often its dot. */
static int pick_dot(const struct survey *survey)
{
	struct picture unknown = survey_unknown(survey), segments = segments_found(survey);
	int digit = 0, spare = NO_LED, count = 0;

	while (digit < survey->line.num_digits &&
	       survey_segments(survey, digit) < survey->line.num_segments)
		digit++;

	for_each_led_in(&survey->chip->outputs) {
		if (digit_lines(survey, digit) & BIT(line_of(survey, led)) &&
		    !picture_has(&segments, led)) {
			spare = led;
			count++;
		}
	}
	return count == 1 && picture_has(&unknown, spare) ? spare : NO_LED;
}

static int first_of_both(const struct picture *a, const struct picture *b)
{
	for_each_led_in(a)
		if (picture_has(b, led))
			return led;
	return NO_LED;
}

static struct picture suspects(const struct survey *survey)
{
	struct picture set = survey_unknown(survey);

	for (int i = 0; i < MAX_GRIDS; i++)
		set.grid[i] &= survey->suspect.grid[i];
	return set;
}

static uint32_t lines_in(const struct survey *survey, const struct picture *set)
{
	uint32_t lines = 0;

	for_each_led_in(set)
		lines |= BIT(line_of(survey, led));
	return lines;
}

static int pick_suspect(const struct survey *survey)
{
	struct picture set = suspects(survey), group = pick_group(survey);
	int first = picture_next(&set, NO_LED);

	if (picture_count(&group) == 1)
		return picture_next(&group, NO_LED);

	/* Most panels use the chip's very first LED, and most lines in use are well filled. */
	if (picture_count(&set) == 1 ||
	    picture_count(&set) == picture_count(&survey->chip->outputs) ||
	    (__builtin_popcount(lines_in(survey, &set)) == 1 &&
	     count_on_line(survey, &survey->dead, line_of(survey, first)) < 2))
		return first;
	return NO_LED;
}

/* The LED to ask about singly, or NO_LED if none is likely enough to light anything. */
int pick_led(const struct survey *survey)
{
	struct picture unknown = survey_unknown(survey);
	int led = first_of_both(&survey->again, &unknown);

	if (led == NO_LED)
		led = pick_segment(survey);
	if (led == NO_LED)
		led = survey->one_by_one ? pick_extra(survey) : pick_dot(survey);
	if (led == NO_LED)
		led = pick_suspect(survey);
	return led;
}

/* A share of the suspects, in whole lines while there are several. Empty if there are none. */
struct picture pick_group(const struct survey *survey)
{
	struct picture set = suspects(survey), group = {};
	uint32_t lines = lines_in(survey, &set), chosen = 0;
	int num_lines = __builtin_popcount(lines);
	/* While no digit is found, a smaller share is as likely to hold one. */
	int share = survey_seeks_first_digit(survey) && num_lines > 8 ? 4 : 2;
	int wanted = (num_lines + share - 1) / share;
	int left = num_lines > 1 ? MAX_LEDS : picture_count(&set) / 2;

	for (int line = 0; __builtin_popcount(chosen) < wanted; line++)
		chosen |= lines & BIT(line);
	for_each_led_in(&set)
		if (chosen & BIT(line_of(survey, led)) && left-- > 0)
			picture_add(&group, led);
	return group;
}
