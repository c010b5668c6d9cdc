/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's calls to a GPIO controller. */
#ifndef VSIM_WIRES_H
#define VSIM_WIRES_H

#include "lines.h"

struct vsim_wires *vsim_wires_alloc(unsigned int trace_edges);
int vsim_wires_call(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value);

#endif
