/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything in the models that depends on the kernel's version. */
#ifndef VSIM_COMPAT_H
#define VSIM_COMPAT_H

#include <linux/compiler.h>
#include <linux/spi/spi.h>
#include <linux/syscore_ops.h>
#include <linux/version.h>

struct gpio_chip;

/* Until 6.2 an SPI host is called a master. */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 2
#define devm_spi_alloc_host	devm_spi_alloc_master
#endif

/* Until 6.17 gpio_chip.set returns nothing. Going by its type survives backports. */
typedef int (*vsim_int_setter)(struct gpio_chip *gc, unsigned int line, int value);
#define vsim_gpio_setter(set, returns_int, returns_void) \
	__builtin_choose_expr(__same_type(set, vsim_int_setter), returns_int, returns_void)

/*
 * Until 6.19 syscore callbacks take no argument, and are registered by themselves. Stable kernels
 * have taken that change, so Kbuild looks for it in the header.
 */
#ifndef VSIM_HAVE_STRUCT_SYSCORE
#define VSIM_SYSCORE_ARGS	void
#define VSIM_DEFINE_SYSCORE(name, fn) \
	static struct syscore_ops name = { .shutdown = (fn) }
#define register_syscore	register_syscore_ops
#define unregister_syscore	unregister_syscore_ops
#else
#define VSIM_SYSCORE_ARGS	void *data
#define VSIM_DEFINE_SYSCORE(name, fn) \
	static struct syscore name = { .ops = &(const struct syscore_ops){ .shutdown = (fn) } }
#endif

#endif
