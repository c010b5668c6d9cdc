/* SPDX-License-Identifier: GPL-2.0-only */
/* Taking a display or one line over, and putting back what it showed however the program ends. */
#ifndef VINKACTL_BORROW_H
#define VINKACTL_BORROW_H

#include "display.h"

void borrow_line(const struct display *display, const struct line *line);
void borrow_all(const struct display *display);
void borrow_return(void);
void borrow_forget(void);

#endif
