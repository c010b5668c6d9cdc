# SPDX-License-Identifier: GPL-2.0-only

# The kernel's linedisp core is usable from 6.9, and only with the source tree
# at hand, since its header is private. VINKA_LINEDISP=own or kernel overrides.
linedisp-dir := $(srctree)/drivers/auxdisplay
linedisp-usable := $(and $(CONFIG_LINEDISP),$(shell grep -ls linedisp_ops $(linedisp-dir)/line-display.h))
VINKA_LINEDISP ?= $(if $(linedisp-usable),kernel,own)

obj-$(CONFIG_VINKA_DISPLAY)	+= vinka-display.o
vinka-display-y			:= animation.o budget.o core.o describe.o flush.o icons.o led.o \
				   plan.o power.o state.o supply.o sysfs.o textline.o \
				   textline-files.o worker.o
vinka-display-y			+= $(addprefix ../panel/,chars.o claims.o digits.o font.o kinds.o \
				   layout.o maps.o matrix.o parse-fields.o parse-icons.o \
				   parse-matrix.o property.o text.o)
vinka-display-y			+= linedisp-$(VINKA_LINEDISP).o
CFLAGS_linedisp-kernel.o	:= -I$(linedisp-dir)

ifeq ($(filter own kernel,$(VINKA_LINEDISP)),)
$(error VINKA_LINEDISP is "$(VINKA_LINEDISP)"; it must be own or kernel)
endif
