// SPDX-License-Identifier: GPL-2.0-only
/* The simulated SPI controller, as the SPI core sees it. The core works the selects, as GPIOs. */

#include <linux/delay.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "compat.h"
#include "sim.h"
#include "wires.h"

/* Half a clock is then 5 ns. */
#define MAX_HZ			100000000

/* Allwinner's controller is reset while it idles, and its clock is then low until a transfer. */
static bool resets_when_idle(const struct spi_controller *host)
{
	return host->auto_runtime_pm;
}

static int sim_spi_prepare(struct spi_controller *host, struct spi_message *message)
{
	vsim_wires_spi_message(spi_controller_get_devdata(host),
			       message->spi->mode & SPI_CPOL && !resets_when_idle(host));

	return 0;
}

static int sim_spi_transfer(struct spi_controller *host, struct spi_device *spi,
			    struct spi_transfer *xfer)
{
	const struct vsim_spi_transfer transfer = {
		.tx = xfer->tx_buf,
		.rx = xfer->rx_buf,
		.length = xfer->len,
		.hz = xfer->speed_hz,
		.cpol = spi->mode & SPI_CPOL,
		.cpha = spi->mode & SPI_CPHA,
		.lsb_first = spi->mode & SPI_LSB_FIRST,
		.three_wire = spi->mode & SPI_3WIRE,
	};

	/* DesignWare's and Rockchip's controllers shift no bit while no select is asserted. */
	if (xfer->cs_off)
		return -ETIMEDOUT;

	if (resets_when_idle(host)) {
		vsim_wires_spi_clock(spi_controller_get_devdata(host), transfer.cpol);
		udelay(1);
	}

	xfer->effective_speed_hz = xfer->speed_hz;

	return vsim_wires_spi_transfer(spi_controller_get_devdata(host), &transfer);
}

static void put_node(void *np)
{
	fwnode_handle_put(np);
}

/**
 * vsim_spi_add() - register an SPI controller on two lines of a GPIO controller
 * @dev: the GPIO controller's device
 * @np: the SPI controller's node; this takes over the reference
 * @w: the GPIO controller
 * @lines: the number of its lines
 *
 * Return: 0 or an errno.
 */
int vsim_spi_add(struct device *dev, struct fwnode_handle *np, struct vsim_wires *w, u32 lines)
{
	struct spi_controller *host;
	u32 clk, data;
	int ret;

	ret = devm_add_action_or_reset(dev, put_node, np);
	if (ret)
		return ret;

	if (fwnode_property_read_u32(np, "vinka,clk-line", &clk) ||
	    fwnode_property_read_u32(np, "vinka,data-line", &data) ||
	    clk >= lines || data >= lines || clk == data)
		return dev_err_probe(dev, -EINVAL, "%pfwP: needs a clock line and a data line\n",
				     np);

	host = devm_spi_alloc_host(dev, 0);
	if (!host)
		return -ENOMEM;

	vsim_wires_spi_connect(w, clk, data, fwnode_property_present(np, "vinka,mosi-resistor"));
	spi_controller_set_devdata(host, w);
	device_set_node(&host->dev, np);
	host->bus_num = -1;
	host->use_gpio_descriptors = true;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = MAX_HZ;
	fwnode_property_read_u32(np, "vinka,min-hz", &host->min_speed_hz);
	host->mode_bits = SPI_CPOL | SPI_CPHA;
	if (fwnode_property_present(np, "vinka,has-lsb-first"))
		host->mode_bits |= SPI_LSB_FIRST;
	if (fwnode_property_present(np, "vinka,has-3wire"))
		host->mode_bits |= SPI_3WIRE;
	if (fwnode_property_present(np, "vinka,resets-when-idle")) {
		host->auto_runtime_pm = true;
		pm_runtime_no_callbacks(dev);
		ret = devm_pm_runtime_enable(dev);
		if (ret)
			return ret;
	}
	host->prepare_message = sim_spi_prepare;
	host->transfer_one = sim_spi_transfer;

	return devm_spi_register_controller(dev, host);
}
