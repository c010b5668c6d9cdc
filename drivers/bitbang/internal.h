/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the bit-bang transport share. */
#ifndef VINKA_BITBANG_INTERNAL_H
#define VINKA_BITBANG_INTERNAL_H

#include <linux/math.h>
#include <linux/time64.h>

#include "bitbang.h"

/* line.c */
int vinka_line_request(struct vinka_line *line, struct device *dev, const char *name,
		       bool required);
int vinka_line_in_use(struct device *dev, const char *name);
int vinka_line_move(struct vinka_line *line, int level);
void vinka_line_set(struct vinka_wire *wire, struct vinka_line *line, bool level);
void vinka_line_release(struct vinka_wire *wire, struct vinka_line *line);
bool vinka_line_get(struct vinka_wire *wire, struct vinka_line *line);
void vinka_wait(struct vinka_wire *wire, u32 ns);

static inline bool vinka_line_is(const struct vinka_line *line, int level)
{
	return line->known && line->level == level;
}

/* selects.c */
int vinka_selects_gather(struct vinka_bus *bus, struct device *bus_dev);
struct vinka_line *vinka_selects_borrow(struct vinka_bus *bus, struct device *dev,
					const char *name);
void vinka_selects_forget(struct vinka_bus *bus);
bool vinka_selects_are_idle(const struct vinka_bus *bus);
int vinka_selects_idle(struct vinka_bus *bus);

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
