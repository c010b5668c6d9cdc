/* SPDX-License-Identifier: GPL-2.0-only */
/* Handing the wizard's result to "vinkactl add". */
#ifndef VINKACTL_OFFER_H
#define VINKACTL_OFFER_H

void offer_to_add(const char *path);

#endif
