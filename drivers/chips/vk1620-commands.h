/* SPDX-License-Identifier: GPL-2.0-only */
/* The state of an LCD controller, and a pure function that gives the commands to change it. */
#ifndef VINKA_VK1620_COMMANDS_H
#define VINKA_VK1620_COMMANDS_H

#include <linux/bits.h>
#include <linux/types.h>

#define VK1620_MAX_COMMANDS	16
#define VK1620_MAX_TIMEBASE_HZ	128

/* The source of the system clock. A VK1620 has no choice, and no command for one. */
enum vk1620_source {
	VK1620_ONLY_CRYSTAL,
	VK1621_CRYSTAL,
	VK1621_RC,
	VK1621_EXTERNAL,
};

/* How a chip's commands differ from the VK1620's */
#define VK1620_WDT_RUNS_TIMEBASE	BIT(0)	/* the time base counts only after WDT EN */
#define VK1620_FIXED_BIAS		BIT(1)	/* there is no command for bias and commons */
#define VK1620_NO_TONE_ON		BIT(2)	/* the pitch command starts the tone */

/**
 * struct vk1620_state - all settings of the chip, apart from its RAM
 * @quirks: how the chip's commands differ from the VK1620's; never changes
 * @coms: the number of commons that are scanned, 2 to 4; unused with a fixed bias
 * @bias: 2 for a bias of 1/2, or 3 for 1/3; unused with a fixed bias
 * @source: the source of the system clock, an &enum vk1620_source
 * @oscillator: the system clock runs, which all of the functions below need
 * @lcd: the glass is driven
 * @watchdog_hz: the watchdog's clock, a power of two, or 0 if it is not armed.
 *	It pulls /IRQ low at the fourth tick after a ping.
 * @timebase_hz: the rate on /IRQ, a power of two; 0 if it is off or the watchdog is armed
 * @tone_khz: 2 or 4, or 0 for silence
 */
struct vk1620_state {
	u8 quirks;
	u8 coms;
	u8 bias;
	u8 source;
	bool oscillator;
	bool lcd;
	u8 watchdog_hz;
	u8 timebase_hz;
	u8 tone_khz;
};

/* Flags of vk1620_commands(): what to send even if it has not changed */
#define VK1620_SEND_SETUP	BIT(0)	/* all settings but LCD ON or OFF; restarts no timer */
#define VK1620_SEND_LCD		BIT(1)	/* LCD ON or OFF */
#define VK1620_SEND_PING	BIT(2)	/* feeds an armed watchdog */

unsigned int vk1620_commands(const struct vk1620_state *from, const struct vk1620_state *to,
			     unsigned int flags, u8 *commands);

#endif
