/* SPDX-License-Identifier: GPL-2.0-only */
/* The shift register of an SPI controller, which drives two lines of a GPIO controller. */
#ifndef VSIM_SHIFTER_H
#define VSIM_SHIFTER_H

#include "lines.h"

void vsim_shifter_idle(struct vsim_wires *w, bool cpol);
s64 vsim_shifter_start(struct vsim_wires *w, const struct vsim_spi_transfer *transfer);
void vsim_shifter_run(struct vsim_wires *w);

#endif
