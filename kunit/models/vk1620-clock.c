// SPDX-License-Identifier: GPL-2.0-only
/*
 * The system clock, without which the glass, the tone and the divider all stand still. A VK1620
 * has only its crystal. The others take the source that they are told to, fitted or not.
 */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "model.h"

static bool drives_crystal(const struct vsim_model *m)
{
	return m->lcd.oscillator && m->lcd.source == VSIM_LCD_CRYSTAL &&
	       (m->lcd_board.crystal || m->chip->lcd == VSIM_VK1620);
}

/**
 * vsim_lcd_clock_update() - find from the registers whether there is a clock
 * @m: the model
 */
void vsim_lcd_clock_update(struct vsim_model *m)
{
	struct vsim_lcd *lcd = &m->lcd;

	if (!drives_crystal(m))
		lcd->starting_ns = (u64)m->lcd_board.crystal_start_ms * NSEC_PER_MSEC;

	switch (lcd->source) {
	case VSIM_LCD_CRYSTAL:
		lcd->running = drives_crystal(m) && !lcd->starting_ns;
		break;
	case VSIM_LCD_RC:
		lcd->running = lcd->oscillator;
		break;
	case VSIM_LCD_EXTERNAL:
		/* SYS DIS cannot stop it. */
		lcd->running = m->lcd_board.external_clock;
		break;
	}
}

/**
 * vsim_lcd_clock_start() - let the swing of a driven crystal build up
 * @m: the model, whose clock is not running
 * @elapsed: for how long
 *
 * Return: what is left of that time, if the clock has started in it.
 */
u64 vsim_lcd_clock_start(struct vsim_model *m, u64 elapsed)
{
	u64 spent = min(elapsed, m->lcd.starting_ns);

	m->lcd.starting_ns -= spent;
	vsim_lcd_clock_update(m);

	return elapsed - spent;
}
