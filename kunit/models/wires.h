/* SPDX-License-Identifier: GPL-2.0-only */
/* The host's calls to a GPIO controller, and to the SPI controller on its lines. */
#ifndef VSIM_WIRES_H
#define VSIM_WIRES_H

#include "lines.h"

struct vsim_wires *vsim_wires_alloc(unsigned int trace_edges);
int vsim_wires_call(struct vsim_wires *w, enum vsim_call call, unsigned int line, bool value);
void vsim_wires_spi_connect(struct vsim_wires *w, unsigned int clk, unsigned int data,
			    bool resistor);
void vsim_wires_spi_message(struct vsim_wires *w, bool cpol);
void vsim_wires_spi_clock(struct vsim_wires *w, bool cpol);
int vsim_wires_spi_transfer(struct vsim_wires *w, const struct vsim_spi_transfer *transfer);

#endif
