/* SPDX-License-Identifier: GPL-2.0-only */
/* From one state of a VK1620 or VK1621 to another, in commands. A pure function. */
#ifndef VINKA_VK1620_COMMANDS_H
#define VINKA_VK1620_COMMANDS_H

#include <linux/bits.h>
#include <linux/types.h>

#define VK1620_MAX_COMMANDS	16
#define VK1620_MAX_TIMEBASE_HZ	128

/* Only a VK1621 has a choice, so the source also tells the two chips apart. */
enum vk1620_source {
	VK1620_ONLY_CRYSTAL,
	VK1621_CRYSTAL,
	VK1621_RC,
	VK1621_EXTERNAL,
};

/**
 * struct vk1620_state - what the commands control
 * @coms: 2 to 4
 * @bias: 2 or 3
 * @source: of the system clock, an &enum vk1620_source
 * @oscillator: the system runs; the rest needs it
 * @lcd: the glass is driven
 * @watchdog_hz: the watchdog's clock, a power of two, or 0 if it is not armed.
 *	It pulls /IRQ low at the fourth tick after a ping.
 * @timebase_hz: a power of two on /IRQ, or 0; not with the watchdog
 * @tone_khz: 2 or 4, or 0 for silence
 */
struct vk1620_state {
	u8 coms;
	u8 bias;
	u8 source;
	bool oscillator;
	bool lcd;
	u8 watchdog_hz;
	u8 timebase_hz;
	u8 tone_khz;
};

/* What to send even if it has not changed */
#define VK1620_SEND_SETUP	BIT(0)	/* all but LCD ON or OFF; disturbs nothing that runs */
#define VK1620_SEND_LCD		BIT(1)
#define VK1620_SEND_PING	BIT(2)	/* feeds an armed watchdog */

static inline bool vk1620_is_vk1621(const struct vk1620_state *state)
{
	return state->source != VK1620_ONLY_CRYSTAL;
}

unsigned int vk1620_commands(const struct vk1620_state *from, const struct vk1620_state *to,
			     unsigned int flags, u8 *commands);

#endif
