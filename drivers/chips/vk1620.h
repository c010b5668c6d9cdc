/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the driver for the VK1620, VK1621 and VK1622 share. */
#ifndef VINKA_VK1620_H
#define VINKA_VK1620_H

#include <linux/watchdog.h>

#include "../bitbang/bitbang.h"
#include "../display/display.h"
#include "vk1620-commands.h"

struct vk1620_buzzer;

/**
 * struct vk1620_variant - the facts of one chip of the family
 * @chip: those that the display core needs
 * @quirks: how its commands differ from the VK1620's, as in &struct vk1620_state
 * @sources: bit n is set if it takes &enum vk1620_source n; 0 if it has no choice
 * @source_names: the same as text, for the log
 * @min_hz: its lowest /WR clock
 * @heartbeat_ms: how long its watchdog is certain to last after a ping, at the slowest setting
 */
struct vk1620_variant {
	struct vinka_chip chip;
	u8 quirks;
	u8 sources;
	const char *source_names;
	u32 min_hz;
	u32 heartbeat_ms;
};

/**
 * struct vk1620 - the chip. vinka_display_lock() guards the fields that change.
 * @display: its display
 * @variant: its facts
 * @wire: its connection
 * @wanted: the settings that the display, buzzer, watchdog and time base have asked for
 * @sent: the settings that the chip was last sent
 * @lit: the glass is lit, or is about to be
 * @has_buzzer: a buzzer is fitted, so the oscillator keeps running: a beep cannot wait for it
 * @busy: something needed the oscillator at the last vk1620_apply()
 * @stop_at: when an idle oscillator may stop, in jiffies
 * @stop_work: stops the oscillator at @stop_at
 * @repaired: how many nibbles of RAM the refreshes have read back wrong
 * @buzzer: its buzzer, while that is registered
 * @watchdog: its watchdog, if it has one
 */
struct vk1620 {
	struct vinka_display display;
	const struct vk1620_variant *variant;
	struct vinka_wire wire;
	struct vk1620_state wanted;
	struct vk1620_state sent;
	bool lit;
	bool has_buzzer;
	bool busy;
	unsigned long stop_at;
	struct delayed_work stop_work;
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
int vk1620_quiesce(struct vk1620 *lcd, bool keep_watchdog);

#if IS_REACHABLE(CONFIG_INPUT)

int vk1620_buzzer_register(struct vk1620 *lcd);
void vk1620_buzzer_silence(struct vk1620_buzzer *buzzer);

#else

static inline int vk1620_buzzer_register(struct vk1620 *lcd)
{
	dev_warn(lcd->display.dev, "no buzzer: the kernel lacks CONFIG_INPUT\n");

	return 0;
}

static inline void vk1620_buzzer_silence(struct vk1620_buzzer *buzzer)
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
