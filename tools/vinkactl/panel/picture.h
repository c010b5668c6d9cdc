/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets of LEDs. An LED, or a segment of LCD glass, is one number made from its coordinate. */
#ifndef VINKACTL_PICTURE_H
#define VINKACTL_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_GRIDS	32
#define MAX_SEGS	32
#define MAX_LEDS	(MAX_GRIDS * MAX_SEGS)
#define NO_LED		(-1)

struct picture {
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

static inline bool picture_has(const struct picture *picture, int led)
{
	return led != NO_LED && (picture->grid[led_grid(led)] >> led_seg(led) & 1);
}

static inline void picture_add(struct picture *picture, int led)
{
	if (led != NO_LED)
		picture->grid[led_grid(led)] |= 1U << led_seg(led);
}

static inline void picture_remove(struct picture *picture, int led)
{
	if (led != NO_LED)
		picture->grid[led_grid(led)] &= ~(1U << led_seg(led));
}

static inline void picture_add_all(struct picture *picture, const struct picture *more)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		picture->grid[grid] |= more->grid[grid];
}

static inline void picture_remove_all(struct picture *picture, const struct picture *less)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		picture->grid[grid] &= ~less->grid[grid];
}

static inline bool picture_has_all(const struct picture *picture, const struct picture *part)
{
	for (int grid = 0; grid < MAX_GRIDS; grid++)
		if (part->grid[grid] & ~picture->grid[grid])
			return false;
	return true;
}

static inline int picture_next(const struct picture *picture, int led)
{
	while (++led < MAX_LEDS)
		if (picture_has(picture, led))
			return led;
	return NO_LED;
}

/* Run a statement with "led" set to each member in turn. */
#define for_each_led_in(picture) \
	for (int led = NO_LED; (led = picture_next((picture), led)) != NO_LED;)

static inline int picture_count(const struct picture *picture)
{
	int count = 0;

	for (int grid = 0; grid < MAX_GRIDS; grid++)
		count += __builtin_popcount(picture->grid[grid]);
	return count;
}

#endif
