/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes a module of a chip with the LED command set, which binds on GPIOs and perhaps on SPI. */
#ifndef VINKA_LEDCMD_DRIVER_H
#define VINKA_LEDCMD_DRIVER_H

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "ledcmd.h"

/**
 * struct vinka_ledcmd_driver - the drivers of one chip
 * @chip: its facts
 * @of_match: its compatibles
 * @spi_ids: the same without their vendors; NULL if the chip does not fit SPI
 * @platform: the driver for GPIOs, which is filled in at registration
 * @spi: the same for SPI
 */
struct vinka_ledcmd_driver {
	const struct vinka_ledcmd_chip *chip;
	const struct of_device_id *of_match;
	const struct spi_device_id *spi_ids;
	struct platform_driver platform;
	struct spi_driver spi;
};

void vinka_ledcmd_fill_driver(struct vinka_ledcmd_driver *driver);

static inline bool vinka_ledcmd_has_spi(const struct vinka_ledcmd_driver *driver)
{
	return IS_ENABLED(CONFIG_SPI_MASTER) && driver->spi_ids;
}

/* This is inline so that the drivers belong to the chip's module, and not to vinka-ledcmd. */
static inline int vinka_ledcmd_add_driver(struct vinka_ledcmd_driver *driver)
{
	int ret;

	vinka_ledcmd_fill_driver(driver);
	ret = platform_driver_register(&driver->platform);
	if (ret || !vinka_ledcmd_has_spi(driver))
		return ret;

	ret = spi_register_driver(&driver->spi);
	if (ret)
		platform_driver_unregister(&driver->platform);

	return ret;
}

static inline void vinka_ledcmd_remove_driver(struct vinka_ledcmd_driver *driver)
{
	if (vinka_ledcmd_has_spi(driver))
		spi_unregister_driver(&driver->spi);
	platform_driver_unregister(&driver->platform);
}

#define module_vinka_ledcmd_driver(driver) \
	module_driver(driver, vinka_ledcmd_add_driver, vinka_ledcmd_remove_driver)

/*
 * For MODULE_SOFTDEP() of the chips on SPI. Some distributions ship another driver for the same
 * compatibles, under one of these names. It is loaded first, and so keeps its displays.
 */
#define VINKA_LEDCMD_SPI_SOFTDEP	"pre: tm16xx tm16xx_spi tm1628"

#endif
