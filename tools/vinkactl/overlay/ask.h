/* SPDX-License-Identifier: GPL-2.0-only */
/* Asking at a terminal for the words of "vinkactl add". */
#ifndef VINKACTL_ASK_H
#define VINKACTL_ASK_H

const char **ask_for_overlay(void);

#endif
