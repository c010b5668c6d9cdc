// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends the settings that the display, buzzer, watchdog and time base have asked for, and runs
 * the oscillator while any of them needs it. A crystal takes up to a second to start, and a
 * blinking display would stay dark for that long. So it is stopped only after some idle seconds.
 */
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>

#include "vk1620.h"

#define VK1620_STOP_DELAY	(5 * HZ)

static bool vk1620_uses_clock(const struct vk1620_state *state)
{
	return state->lcd || state->tone_khz || state->watchdog_hz || state->timebase_hz;
}

static void vk1620_update_oscillator(struct vk1620 *lcd)
{
	bool busy = lcd->lit || lcd->has_buzzer || vk1620_uses_clock(&lcd->wanted);
	unsigned long now = jiffies;

	if (lcd->busy)
		lcd->stop_at = now + VK1620_STOP_DELAY;
	lcd->busy = busy;

	if (busy)
		lcd->wanted.oscillator = true;
	else if (lcd->wanted.oscillator && time_before(now, lcd->stop_at))
		mod_delayed_work(system_long_wq, &lcd->stop_work, lcd->stop_at - now);
	else
		lcd->wanted.oscillator = false;
}

static int vk1620_send(struct vk1620 *lcd, const struct vk1620_state *state, unsigned int flags)
{
	u8 commands[VK1620_MAX_COMMANDS];
	unsigned int count;
	int ret = 0;

	count = vk1620_commands(&lcd->sent, state, flags, commands);
	if (count)
		ret = vinka_lcd_wire_command(&lcd->wire, commands, count);
	if (!ret)
		lcd->sent = *state;

	return ret;
}

/**
 * vk1620_apply() - send what has changed in the wanted state
 * @lcd: the chip, held with vinka_display_lock()
 * @flags: VK1620_SEND_ bits
 *
 * Return: 0 or a negative errno.
 */
int vk1620_apply(struct vk1620 *lcd, unsigned int flags)
{
	vk1620_update_oscillator(lcd);

	return vk1620_send(lcd, &lcd->wanted, flags);
}

static void vk1620_stop_work(struct work_struct *work)
{
	struct vk1620 *lcd = container_of(to_delayed_work(work), struct vk1620, stop_work);
	bool awake = vinka_display_lock(&lcd->display);

	vinka_display_unlock(&lcd->display, awake ? vk1620_apply(lcd, 0) : 0);
}

/**
 * vk1620_quiesce() - stop the tone, time base and watchdog, until the next vk1620_apply()
 * @lcd: the chip, held with vinka_display_lock()
 * @keep_watchdog: leave the watchdog armed if it is
 *
 * The oscillator stops at once, unless the glass or the watchdog still needs it.
 *
 * Return: 0 or a negative errno.
 */
int vk1620_quiesce(struct vk1620 *lcd, bool keep_watchdog)
{
	struct vk1620_state state;

	cancel_delayed_work(&lcd->stop_work);
	lcd->wanted.oscillator = false;
	lcd->wanted.tone_khz = 0;

	state = lcd->wanted;
	state.timebase_hz = 0;
	if (!keep_watchdog)
		state.watchdog_hz = 0;
	state.oscillator = vk1620_uses_clock(&state);

	return vk1620_send(lcd, &state, 0);
}

/**
 * vk1620_state_init() - set up the work that stops an idle oscillator; unbind cancels it
 * @lcd: a chip whose display is not registered yet
 *
 * Return: 0 or a negative errno.
 */
int vk1620_state_init(struct vk1620 *lcd)
{
	return devm_delayed_work_autocancel(vinka_display_dev(&lcd->display), &lcd->stop_work,
					    vk1620_stop_work);
}
