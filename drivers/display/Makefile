# SPDX-License-Identifier: GPL-2.0-only

# The kernel's linedisp core is usable from 6.9, and only with the source tree
# at hand, since its header is private. VINKA_LINEDISP=own or kernel overrides.
linedisp-dir := $(srctree)/drivers/auxdisplay
linedisp-usable := $(and $(CONFIG_LINEDISP),$(shell grep -ls linedisp_ops $(linedisp-dir)/line-display.h))
VINKA_LINEDISP ?= $(if $(linedisp-usable),kernel,own)

obj-$(CONFIG_VINKA_DISPLAY)	+= vinka-display.o
vinka-display-y			:= core.o flush.o icons.o led.o plan.o power.o state.o sysfs.o \
				   worker.o linedisp-$(VINKA_LINEDISP).o
vinka-display-y			+= $(addprefix ../panel/,digits.o layout.o matrix.o text.o)

CFLAGS_linedisp-kernel.o	:= -I$(linedisp-dir)
