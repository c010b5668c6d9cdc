// SPDX-License-Identifier: GPL-2.0-only
/*
 * The VK1620's time base and watchdog: section 9.2 of its datasheet. The watchdog counts periods
 * of the time base, so a ping that leaves the divider running buys between three and four. Both
 * count whenever the clock runs, unless a VK1621 has stopped the divider: otherwise their enables
 * only gate /IRQ.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "model.h"

#define TIMEOUT_PERIODS		4

static bool counts(const struct vsim_lcd *lcd)
{
	return lcd->running && !lcd->timer.stopped;
}

static u32 period_ns(const struct vsim_lcd_timer *timer)
{
	return NSEC_PER_SEC >> timer->rate;
}

/**
 * vsim_lcd_timebase_hz() - find the rate on /IRQ
 * @lcd: the chip
 *
 * Return: the rate, or 0 unless the time base runs on the pin.
 */
unsigned int vsim_lcd_timebase_hz(const struct vsim_lcd *lcd)
{
	const struct vsim_lcd_timer *timer = &lcd->timer;

	return counts(lcd) && timer->output && timer->timebase ? BIT(timer->rate) : 0;
}

/**
 * vsim_lcd_watchdog_ms() - find the watchdog's longest time-out
 * @lcd: the chip
 *
 * Return: the time-out, or 0 unless the watchdog is armed on the pin.
 */
unsigned int vsim_lcd_watchdog_ms(const struct vsim_lcd *lcd)
{
	const struct vsim_lcd_timer *timer = &lcd->timer;

	if (!counts(lcd) || !timer->output || !timer->watchdog)
		return 0;

	return TIMEOUT_PERIODS * MSEC_PER_SEC >> timer->rate;
}

/* The time base is high for the first half of each period. */
static bool timebase_is_low(const struct vsim_lcd *lcd)
{
	u32 period = period_ns(&lcd->timer);

	return vsim_lcd_timebase_hz(lcd) && lcd->timer.phase % period >= period / 2;
}

/**
 * vsim_lcd_timer_update() - set /IRQ from the registers and counters, and count what it does
 * @m: the model
 */
void vsim_lcd_timer_update(struct vsim_model *m)
{
	struct vsim_lcd_timer *timer = &m->lcd.timer;
	bool biting = timer->output && timer->watchdog && timer->periods == TIMEOUT_PERIODS;
	bool low = biting || timebase_is_low(&m->lcd);

	m->record.count[VSIM_WATCHDOG_BITES] += biting && !timer->biting;
	m->record.count[VSIM_IRQ_FALLS] += low && !timer->low;
	timer->biting = biting;
	timer->low = low;
}

/**
 * vsim_lcd_timer_run() - run the divider
 * @m: the model
 * @elapsed: for how long
 */
void vsim_lcd_timer_run(struct vsim_model *m, u64 elapsed)
{
	struct vsim_lcd_timer *timer = &m->lcd.timer;
	u32 period = period_ns(timer);
	u64 from = timer->phase % period;
	u64 to;

	if (!counts(&m->lcd))
		return;

	if (m->lcd.source == VSIM_LCD_RC)
		elapsed = mul_u64_u32_div(elapsed, m->lcd_board.rc_percent, 100);
	to = from + elapsed;
	timer->periods = min_t(u64, timer->periods + div_u64(to, period), TIMEOUT_PERIODS);
	div_u64_rem(timer->phase + elapsed, NSEC_PER_SEC, &timer->phase);

	if (vsim_lcd_timebase_hz(&m->lcd) && !timer->biting) {
		m->record.count[VSIM_IRQ_FALLS] += div_u64(to + period / 2, period) -
						   div_u64(from + period / 2, period);
		timer->low = timebase_is_low(&m->lcd);
	}
	vsim_lcd_timer_update(m);
}
