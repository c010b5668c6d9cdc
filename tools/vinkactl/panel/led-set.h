/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Sets of LEDs. In vinkactl an LED is one output of a chip, whether it lights a diode
 * or a segment of LCD glass. It is identified by one number, made from its grid and
 * segment.
 */
#ifndef VINKACTL_LED_SET_H
#define VINKACTL_LED_SET_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_GRIDS	32
#define MAX_SEGS	32
#define MAX_LEDS	(MAX_GRIDS * MAX_SEGS)
#define NO_LED		(-1)

struct led_set {
	uint32_t grid[MAX_GRIDS];
};

static inline int led_at(unsigned int grid, unsigned int seg)
{
	return grid < MAX_GRIDS && seg < MAX_SEGS ? (int)(grid * MAX_SEGS + seg) : NO_LED;
}

static inline int led_grid(int led)
{
	return led / MAX_SEGS;
}

static inline int led_seg(int led)
{
	return led % MAX_SEGS;
}

static inline bool led_set_has(const struct led_set *set, int led)
{
	return led != NO_LED && (set->grid[led_grid(led)] >> led_seg(led) & 1);
}

static inline void led_set_add(struct led_set *set, int led)
{
	if (led != NO_LED)
		set->grid[led_grid(led)] |= 1U << led_seg(led);
}

static inline void led_set_remove(struct led_set *set, int led)
{
	if (led != NO_LED)
		set->grid[led_grid(led)] &= ~(1U << led_seg(led));
}

static inline void led_set_add_all(struct led_set *set, const struct led_set *more)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		set->grid[grid] |= more->grid[grid];
}

static inline void led_set_remove_all(struct led_set *set, const struct led_set *less)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		set->grid[grid] &= ~less->grid[grid];
}

static inline void led_set_intersect(struct led_set *set, const struct led_set *other)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		set->grid[grid] &= other->grid[grid];
}

static inline bool led_set_has_all(const struct led_set *set, const struct led_set *part)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		if (part->grid[grid] & ~set->grid[grid])
			return false;
	return true;
}

/* The lowest member that is above @led, or NO_LED. Start with NO_LED. */
static inline int led_set_next(const struct led_set *set, int led)
{
	while (++led < MAX_LEDS)
		if (led_set_has(set, led))
			return led;
	return NO_LED;
}

/* Run a statement with "led" set to each member in turn. */
#define for_each_led_in(set) \
	for (int led = NO_LED; (led = led_set_next((set), led)) != NO_LED;)

static inline int led_set_count(const struct led_set *set)
{
	int count = 0;

	for (int grid = 0; grid < MAX_GRIDS; grid++)
		count += __builtin_popcount(set->grid[grid]);
	return count;
}

#endif
