/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The folder linedisp.<number>, in which programs that know the kernel's linedisp
 * interface look for a line of text. VINKA_LINEDISP in the Makefile chooses whether
 * linedisp-kernel.c or linedisp-own.c provides it.
 */
#ifndef VINKA_LINEDISP_H
#define VINKA_LINEDISP_H

struct device;

/**
 * vinka_linedisp_create() - make a device called linedisp.<number>, with no files yet
 * @dev: its parent. The new device is removed when the parent is unbound.
 * @num_chars: the number of characters that the line shows
 *
 * Return: the device or an ERR_PTR().
 */
struct device *vinka_linedisp_create(struct device *dev, unsigned int num_chars);

#endif
