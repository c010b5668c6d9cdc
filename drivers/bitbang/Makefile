# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_VINKA_BITBANG)	+= vinka-bitbang.o
vinka-bitbang-y			:= gpio.o selects.o bus.o wire.o three-wire.o two-wire.o \
				   ack-wire.o lcd-wire.o
