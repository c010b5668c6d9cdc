/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver for the VK1620 and VK1621 share. */
#ifndef VINKA_VK1620_H
#define VINKA_VK1620_H

#include <linux/watchdog.h>

#include "../bitbang/bitbang.h"
#include "../display/display.h"
#include "vk1620-commands.h"

struct vk1620_buzzer;

/**
 * struct vk1620 - the chip. The display's io_lock guards all that changes.
 * @display: its display
 * @wire: its connection
 * @wanted: what its functions have asked for; the oscillator outlasts the rest
 * @sent: what it was last sent
 * @lighting: the glass is lit, or is about to be
 * @beeps: a buzzer is fitted, whose sounds cannot wait for a crystal to start
 * @busy: something needed the oscillator at the last vk1620_apply()
 * @rest_at: if not, when it may stop, in jiffies
 * @rest: stops it then
 * @repaired: the nibbles that refreshes have found wrong
 * @buzzer: its buzzer, while that is registered
 * @watchdog: its watchdog, if it has one
 */
struct vk1620 {
	struct vinka_display display;
	struct vinka_wire wire;
	struct vk1620_state wanted;
	struct vk1620_state sent;
	bool lighting;
	bool beeps;
	bool busy;
	unsigned long rest_at;
	struct delayed_work rest;
	u32 repaired;
	struct vk1620_buzzer *buzzer;
	struct watchdog_device watchdog;
};

static inline struct vk1620 *to_vk1620(struct vinka_display *display)
{
	return container_of(display, struct vk1620, display);
}

/* vk1620-state.c */
int vk1620_state_init(struct vk1620 *lcd);
int vk1620_apply(struct vk1620 *lcd, unsigned int flags);
int vk1620_stop(struct vk1620 *lcd, bool keep_watchdog);

#if IS_REACHABLE(CONFIG_INPUT)

int vk1620_buzzer_register(struct vk1620 *lcd);
void vk1620_buzzer_hush(struct vk1620_buzzer *buzzer);

#else

static inline int vk1620_buzzer_register(struct vk1620 *lcd)
{
	dev_warn(lcd->display.dev, "no buzzer: the kernel lacks CONFIG_INPUT\n");

	return 0;
}

static inline void vk1620_buzzer_hush(struct vk1620_buzzer *buzzer)
{
}

#endif

#if IS_REACHABLE(CONFIG_WATCHDOG_CORE)

int vk1620_watchdog_register(struct vk1620 *lcd, unsigned int timeout);

#else

static inline int vk1620_watchdog_register(struct vk1620 *lcd, unsigned int timeout)
{
	dev_warn(lcd->display.dev, "no watchdog: the kernel lacks CONFIG_WATCHDOG_CORE\n");

	return 0;
}

#endif

#endif
