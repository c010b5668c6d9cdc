/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking a display over, and putting back what it showed. */
#ifndef VINKACTL_BORROW_H
#define VINKACTL_BORROW_H

#include "display.h"

void borrow_content(const struct display *display);
void borrow_all(const struct display *display);

#endif
