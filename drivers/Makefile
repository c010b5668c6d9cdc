# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree Kconfig does not run: build what the kernel can support.
ifneq ($(KBUILD_EXTMOD),)
ifeq ($(CONFIG_LEDS_CLASS),)
$(error This kernel lacks CONFIG_LEDS_CLASS, which every Vinka driver needs)
endif
export CONFIG_VINKA_DISPLAY := m
export CONFIG_VINKA_KEYS := $(if $(CONFIG_INPUT_MATRIXKMAP),m)
export CONFIG_VINKA_VK16D32 := $(if $(CONFIG_I2C),m)
export CONFIG_VINKA_TM1650 := $(if $(CONFIG_I2C),m)
export CONFIG_VINKA_BITBANG := $(if $(CONFIG_GPIOLIB),m)
export CONFIG_VINKA_LEDCMD := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_VK1620 := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_VK1620B := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_VK1640 := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_VK1Q68D := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_TM1618 := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_TM1637 := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_TM1638 := $(CONFIG_VINKA_BITBANG)
export CONFIG_VINKA_FD620 := $(CONFIG_VINKA_BITBANG)
endif

obj-$(CONFIG_VINKA_BITBANG)	+= bitbang/
obj-$(CONFIG_VINKA_DISPLAY)	+= display/ chips/
