/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading a message from a file, in whatever encoding it was saved. */
#ifndef VINKACTL_TEXTFILE_H
#define VINKACTL_TEXTFILE_H

char *textfile_read(const char *path);

#endif
