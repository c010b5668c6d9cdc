/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the bit-bang transport share. */
#ifndef VINKA_BITBANG_INTERNAL_H
#define VINKA_BITBANG_INTERNAL_H

#include <linux/math.h>
#include <linux/time64.h>

#include "bitbang.h"

/* gpio.c */
int vinka_gpio_request(struct vinka_gpio *gpio, struct device *dev, const char *name,
		       bool required);
int vinka_gpio_in_use(struct device *dev, const char *name);
int vinka_gpio_move(struct vinka_gpio *gpio, int level);
void vinka_gpio_set(struct vinka_wire *wire, struct vinka_gpio *gpio, bool level);
void vinka_gpio_release(struct vinka_wire *wire, struct vinka_gpio *gpio);
bool vinka_gpio_get(struct vinka_wire *wire, struct vinka_gpio *gpio);
void vinka_wait(struct vinka_wire *wire, u32 ns);

static inline bool vinka_gpio_is(const struct vinka_gpio *gpio, int level)
{
	return gpio->known && gpio->level == level;
}

/* selects.c */
int vinka_selects_request(struct vinka_bus *bus);
void vinka_selects_free(struct vinka_bus *bus);
struct vinka_gpio *vinka_selects_claim(struct vinka_bus *bus, struct device *dev,
				       const char *name);
void vinka_selects_forget(struct vinka_bus *bus);
bool vinka_selects_are_idle(const struct vinka_bus *bus);
int vinka_selects_set_idle(struct vinka_bus *bus);

/* bus.c */
void vinka_bus_init(struct vinka_bus *bus);
struct vinka_bus *vinka_bus_of(struct device *dev);

/* wire.c */
void vinka_wire_begin(struct vinka_wire *wire);
int vinka_wire_end(struct vinka_wire *wire);
void vinka_wire_guard(struct vinka_wire *wire, u32 ns);
void vinka_wire_put_bit(struct vinka_wire *wire, bool bit);
void vinka_wire_select(struct vinka_wire *wire, u32 setup_ns);
void vinka_wire_deselect(struct vinka_wire *wire, u32 gap_ns);

static inline u32 vinka_phase_ns(u32 hz)
{
	return DIV_ROUND_UP((u32)NSEC_PER_SEC / 2, hz);
}

#endif
