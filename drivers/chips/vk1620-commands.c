// SPDX-License-Identifier: GPL-2.0-only
/*
 * Works out the commands that take an LCD controller from one state to another. The codes
 * are those of the VK1620's datasheet (section 12), and of Holtek's for the HT1621 and HT1622.
 */
#include <linux/log2.h>

#include "vk1620-commands.h"

#define VK1620_SYS_DIS		0x00
#define VK1620_SYS_EN		0x01
#define VK1620_LCD_OFF		0x02
#define VK1620_LCD_ON		0x03
#define VK1620_TIMER_DIS	0x04
#define VK1620_WDT_DIS		0x05
#define VK1620_TIMER_EN		0x06
#define VK1620_WDT_EN		0x07
#define VK1620_TONE_OFF		0x08
#define VK1620_TONE_ON		0x09
#define VK1620_CLR_TIMER	0x0d
#define VK1620_CLR_WDT		0x0f
#define VK1621_SOURCE		0x10	/* plus 4 times an enum vk1620_source */
#define VK1620_BIAS		0x20	/* plus 4 for each COM above two, plus 1 for 1/3 */
#define VK1620_TONE_4K		0x40
#define VK1620_TONE_2K		0x60
#define VK1620_IRQ_DIS		0x80
#define VK1620_IRQ_EN		0x88
#define VK1620_F1		0xa0	/* plus n: 2^n Hz, or a time-out of 4 s / 2^n */
#define VK1620_NORMAL		0xe3

static u8 *vk1620_watchdog_commands(u8 *next, unsigned int hz, bool clear)
{
	*next++ = VK1620_F1 + ilog2(hz);
	*next++ = VK1620_TIMER_DIS;
	if (clear) {
		*next++ = VK1620_CLR_TIMER;
		*next++ = VK1620_CLR_WDT;
	}
	*next++ = VK1620_WDT_EN;
	*next++ = VK1620_IRQ_EN;

	return next;
}

/*
 * On a VK1621 only WDT EN starts the time base's counter, and it also gives /IRQ to the watchdog
 * until TIMER EN follows. Sending WDT EN or WDT DIS while the time base runs would add an edge
 * on /IRQ, so both are sent only with @restart.
 */
static u8 *vk1620_timebase_commands(u8 *next, const struct vk1620_state *to, bool restart)
{
	*next++ = VK1620_F1 + ilog2(to->timebase_hz);
	if (restart) {
		if (to->quirks & VK1620_WDT_RUNS_TIMEBASE) {
			*next++ = VK1620_IRQ_DIS;
			*next++ = VK1620_CLR_WDT;
			*next++ = VK1620_WDT_EN;
		} else {
			*next++ = VK1620_WDT_DIS;
		}
		*next++ = VK1620_CLR_TIMER;
	}
	*next++ = VK1620_TIMER_EN;
	*next++ = VK1620_IRQ_EN;

	return next;
}

/* The watchdog and the time base share one divider and the /IRQ pin, so at most one is enabled. */
static u8 *vk1620_irq_commands(u8 *next, const struct vk1620_state *to, bool changed)
{
	if (to->watchdog_hz)
		return vk1620_watchdog_commands(next, to->watchdog_hz, changed);
	if (to->timebase_hz)
		return vk1620_timebase_commands(next, to, changed);

	*next++ = VK1620_IRQ_DIS;
	*next++ = VK1620_TIMER_DIS;
	*next++ = VK1620_WDT_DIS;

	return next;
}

/* On some chips the pitch command starts the tone by itself, so it is not sent for silence. */
static u8 *vk1620_tone_commands(u8 *next, const struct vk1620_state *to)
{
	if (!to->tone_khz) {
		*next++ = VK1620_TONE_OFF;
		return next;
	}

	*next++ = to->tone_khz == 4 ? VK1620_TONE_4K : VK1620_TONE_2K;
	if (!(to->quirks & VK1620_NO_TONE_ON))
		*next++ = VK1620_TONE_ON;

	return next;
}

/**
 * vk1620_commands() - work out the commands that lead from one state to another
 * @from: the state that was last sent
 * @to: the wanted state
 * @flags: VK1620_SEND_ bits
 * @commands: room for VK1620_MAX_COMMANDS
 *
 * Return: the number of commands, which may be 0.
 */
unsigned int vk1620_commands(const struct vk1620_state *from, const struct vk1620_state *to,
			     unsigned int flags, u8 *commands)
{
	bool irq_changed = from->watchdog_hz != to->watchdog_hz ||
			   from->timebase_hz != to->timebase_hz;
	bool setup = flags & VK1620_SEND_SETUP;
	u8 *next = commands;

	if (setup)
		*next++ = VK1620_NORMAL;
	/*
	 * One stray clock pulse turns the bias command into "use the crystal", which stops a
	 * module that has none. So every set-up names the source again.
	 */
	if (setup && to->source != VK1620_ONLY_CRYSTAL)
		*next++ = VK1621_SOURCE + 4 * to->source;
	if (to->oscillator && (setup || !from->oscillator))
		*next++ = VK1620_SYS_EN;
	if (setup && !(to->quirks & VK1620_FIXED_BIAS))
		*next++ = VK1620_BIAS + 4 * (to->coms - 2) + (to->bias == 3);

	if (setup || irq_changed)
		next = vk1620_irq_commands(next, to, irq_changed);
	if (flags & VK1620_SEND_PING && to->watchdog_hz && !irq_changed) {
		*next++ = VK1620_CLR_TIMER;
		*next++ = VK1620_CLR_WDT;
	}

	if (setup || from->tone_khz != to->tone_khz)
		next = vk1620_tone_commands(next, to);
	if (flags & VK1620_SEND_LCD || from->lcd != to->lcd)
		*next++ = to->lcd ? VK1620_LCD_ON : VK1620_LCD_OFF;

	if (!to->oscillator && (flags & VK1620_SEND_LCD || from->oscillator))
		*next++ = VK1620_SYS_DIS;

	return next - commands;
}
