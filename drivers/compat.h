/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that depends on the kernel's version. Each shim names the version that
 * ends the need for it. They have names of their own because distributions
 * backport new calls into old versions.
 */
#ifndef VINKA_COMPAT_H
#define VINKA_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/version.h>

#define VINKA_BEFORE(major, minor) \
	(KERNEL_VERSION(major, minor, 0) > \
	 KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0))

/* Until 6.3: the I2C probe that takes one argument has another name. */
#if VINKA_BEFORE(6, 3)
#define vinka_i2c_probe probe_new
#else
#define vinka_i2c_probe probe
#endif

/* Until 6.13: symbol namespaces are bare words. */
#if VINKA_BEFORE(6, 13)
#define VINKA_IMPORT_LINEDISP() MODULE_IMPORT_NS(LINEDISP)
#else
#define VINKA_IMPORT_LINEDISP() MODULE_IMPORT_NS("LINEDISP")
#endif

/* Until 6.13: there is no hrtimer_setup(). */
static inline void vinka_hrtimer_setup(struct hrtimer *timer,
				       enum hrtimer_restart (*function)(struct hrtimer *))
{
#if VINKA_BEFORE(6, 13)
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	timer->function = function;
#else
	hrtimer_setup(timer, function, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
#endif
}

/* Until 6.16: the callbacks of a binary attribute take it without const. */
#if VINKA_BEFORE(6, 16)
#define vinka_bin_attribute struct bin_attribute
#else
#define vinka_bin_attribute const struct bin_attribute
#endif

#endif
