# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_VINKA_KEYS)		+= vinka-keys.o
vinka-keys-y				:= keys.o

obj-$(CONFIG_VINKA_LEDCMD)		+= vinka-ledcmd.o
vinka-ledcmd-y				:= ledcmd.o ledcmd-driver.o ledcmd-gpio.o
vinka-ledcmd-$(CONFIG_SPI_MASTER)	+= ledcmd-spi.o

obj-$(CONFIG_VINKA_VK1620B)		+= vk1620b.o
obj-$(CONFIG_VINKA_VK1640)		+= vk1640.o
obj-$(CONFIG_VINKA_VK16D32)		+= vk16d32.o
obj-$(CONFIG_VINKA_VK1Q68D)		+= vk1q68d.o
obj-$(CONFIG_VINKA_TM1618)		+= tm1618.o
obj-$(CONFIG_VINKA_TM1637)		+= tm1637.o
obj-$(CONFIG_VINKA_TM1638)		+= tm1638.o
obj-$(CONFIG_VINKA_TM1650)		+= tm1650.o
obj-$(CONFIG_VINKA_FD620)		+= fd620.o

obj-$(CONFIG_VINKA_VK1620)		+= vk1620.o
vk1620-y				:= vk1620-core.o vk1620-state.o vk1620-commands.o
vk1620-$(CONFIG_INPUT)			+= vk1620-buzzer.o
vk1620-$(CONFIG_WATCHDOG_CORE)		+= vk1620-watchdog.o
