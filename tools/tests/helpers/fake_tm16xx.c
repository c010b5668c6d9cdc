// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for the TM16xx driver: it has that driver's names and takes its devices, but sends
 * nothing. Built with ON_SPI it is tm16xx_spi, and otherwise tm16xx_i2c.
 */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#ifdef ON_SPI

static int tm16xx_spi_probe(struct spi_device *spi)
{
	return 0;
}

static const struct of_device_id tm16xx_of_match[] = { { .compatible = "titanmec,tm1628" }, { } };
static const struct spi_device_id tm16xx_ids[] = { { .name = "tm1628" }, { } };
MODULE_DEVICE_TABLE(spi, tm16xx_ids);

static struct spi_driver tm16xx_spi_driver = {
	.driver = { .name = "tm16xx-spi", .of_match_table = tm16xx_of_match },
	.probe = tm16xx_spi_probe,
	.id_table = tm16xx_ids,
};
module_spi_driver(tm16xx_spi_driver);

#else

static int tm16xx_i2c_probe(struct i2c_client *client)
{
	return 0;
}

static const struct of_device_id tm16xx_of_match[] = { { .compatible = "titanmec,tm1650" }, { } };

static struct i2c_driver tm16xx_i2c_driver = {
	.driver = { .name = "tm16xx-i2c", .of_match_table = tm16xx_of_match },
	.probe = tm16xx_i2c_probe,
};
module_i2c_driver(tm16xx_i2c_driver);

#endif

MODULE_DEVICE_TABLE(of, tm16xx_of_match);
MODULE_DESCRIPTION("Stand-in for the TM16xx driver");
MODULE_LICENSE("GPL");
