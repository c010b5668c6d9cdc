/* SPDX-License-Identifier: GPL-2.0-only */
/* Calls that user-mode Linux exports. Their own header, os.h, does not mix with the kernel's. */

#ifndef VINKA_RIG_UML_HOST_H
#define VINKA_RIG_UML_HOST_H

int os_read_file(int fd, void *buf, int len);
int os_write_file(int fd, const void *buf, int count);

#endif
