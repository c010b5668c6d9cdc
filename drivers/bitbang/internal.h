/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the bit-bang transport share. */
#ifndef VINKA_BITBANG_INTERNAL_H
#define VINKA_BITBANG_INTERNAL_H

#include <linux/math.h>
#include <linux/time64.h>

#include "bitbang.h"

/* bus.c */
struct vinka_bus *vinka_bus_of(struct device *dev);

/* line.c */
int vinka_line_request(struct vinka_line *line, struct device *dev, const char *name,
		       bool required);
void vinka_line_set(struct vinka_wire *wire, struct vinka_line *line, bool level);
void vinka_line_release(struct vinka_wire *wire, struct vinka_line *line);
bool vinka_line_get(struct vinka_wire *wire, struct vinka_line *line);
void vinka_wait(struct vinka_wire *wire, u32 ns);

/* wire.c */
void vinka_wire_begin(struct vinka_wire *wire);
int vinka_wire_end(struct vinka_wire *wire);
void vinka_wire_put_bit(struct vinka_wire *wire, bool bit);
void vinka_wire_deselect(struct vinka_wire *wire, u32 gap_ns);

static inline u32 vinka_phase_ns(u32 hz)
{
	return DIV_ROUND_UP((u32)NSEC_PER_SEC / 2, hz);
}

#endif
