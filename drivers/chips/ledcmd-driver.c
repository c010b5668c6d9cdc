// SPDX-License-Identifier: GPL-2.0-only
/* The callbacks of the platform and SPI drivers, which all chips of the LED command set share. */
#include <linux/export.h>

#include "ledcmd-driver.h"

static int ledcmd_platform_probe(struct platform_device *pdev)
{
	struct vinka_ledcmd_driver *driver =
		container_of(pdev->dev.driver, struct vinka_ledcmd_driver, platform.driver);

	return vinka_ledcmd_gpio_probe(pdev, driver->chip);
}

static void ledcmd_platform_shutdown(struct platform_device *pdev)
{
	vinka_display_shutdown(platform_get_drvdata(pdev));
}

static int ledcmd_spi_probe(struct spi_device *spi)
{
	struct vinka_ledcmd_driver *driver =
		container_of(spi->dev.driver, struct vinka_ledcmd_driver, spi.driver);

	return IS_ENABLED(CONFIG_SPI_MASTER) ? vinka_ledcmd_spi_probe(spi, driver->chip) : -ENODEV;
}

static void ledcmd_spi_shutdown(struct spi_device *spi)
{
	vinka_display_shutdown(spi_get_drvdata(spi));
}

/**
 * vinka_ledcmd_fill_driver() - fill in a chip's two drivers, which are named after the chip
 * @driver: the chip and its tables of names
 */
void vinka_ledcmd_fill_driver(struct vinka_ledcmd_driver *driver)
{
	const struct device_driver common = {
		.name = driver->chip->facts.name,
		.of_match_table = driver->of_match,
		.pm = pm_sleep_ptr(&vinka_display_pm_ops),
	};

	driver->platform.driver = common;
	driver->platform.probe = ledcmd_platform_probe;
	driver->platform.shutdown = ledcmd_platform_shutdown;

	if (!vinka_ledcmd_has_spi(driver))
		return;

	driver->spi.driver = common;
	driver->spi.id_table = driver->spi_ids;
	driver->spi.probe = ledcmd_spi_probe;
	driver->spi.shutdown = ledcmd_spi_shutdown;
}
EXPORT_SYMBOL_GPL(vinka_ledcmd_fill_driver);
