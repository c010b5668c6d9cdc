// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED command set on SPI, for the three-wire chips: mode 3, lowest bit first, with STB as
 * the chip select. No common controller has both spi-lsb-first and spi-3wire, so neither is
 * required. Without the first, the bits are reversed here. Without the second, keys are read
 * on MISO, and MOSI must reach DIO through a resistor.
 */
#include <linux/bitrev.h>
#include <linux/minmax.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../panel/property.h"
#include "ledcmd.h"

/**
 * struct ledcmd_spi - a chip on SPI
 * @ledcmd: the chip
 * @spi: its device
 * @tx: room for a frame, followed by LEDCMD_SPI_NO_OP; safe for DMA
 * @rx: what is received; safe for DMA
 * @clock_is_high: the last message went well, and so left the clock at its idle level
 */
struct ledcmd_spi {
	struct vinka_ledcmd ledcmd;
	struct spi_device *spi;
	u8 *tx;
	u8 *rx;
	bool clock_is_high;
};

#define LEDCMD_SPI_FRAME_SIZE	(1 + VINKA_RAM_SIZE)

/*
 * An address command does nothing if no data follows it. This one has its spare bit 5 set,
 * so that it is still an address command if a stray clock edge shifts it by one bit.
 */
#define LEDCMD_SPI_NO_OP	0xe0

static struct ledcmd_spi *to_ledcmd_spi(struct vinka_ledcmd *ledcmd)
{
	return container_of(ledcmd, struct ledcmd_spi, ledcmd);
}

/* Copies bytes to or from the controller's order of bits. */
static void ledcmd_spi_copy(const struct ledcmd_spi *chip, u8 *to, const u8 *from, size_t count)
{
	for (size_t i = 0; i < count; i++)
		to[i] = chip->spi->mode & SPI_LSB_FIRST ? from[i] : bitrev8(from[i]);
}

static int ledcmd_spi_idles_low(struct device *dev, void *unused)
{
	return dev->bus == &spi_bus_type && !(to_spi_device(dev)->mode & SPI_CPOL);
}

/*
 * The clock may be low before the first message, after one to a device in mode 0 or 1, and after
 * the controller has been powered down. Allwinner's is reset whenever it has idled for 2 s.
 */
static bool ledcmd_spi_clock_may_be_low(const struct ledcmd_spi *chip)
{
	struct spi_controller *controller = chip->spi->controller;

	return !chip->clock_is_high || controller->auto_runtime_pm ||
	       device_for_each_child(&controller->dev, NULL, ledcmd_spi_idles_low);
}

/*
 * Sends one frame. Some controllers assert the select before they raise the clock to its idle
 * level, and the chip takes that edge for a bit. So if the clock may be low, a frame that does
 * nothing goes first. That frame must assert the select too: without one, the controllers of
 * DesignWare (Raspberry Pi 5) and Rockchip never start a transfer.
 */
static int ledcmd_spi_sync(struct ledcmd_spi *chip, struct spi_transfer *transfers,
			   unsigned int count)
{
	struct spi_transfer raise_clock = {
		.tx_buf = chip->tx + LEDCMD_SPI_FRAME_SIZE,
		.len = 1,
		.cs_change = true,
		.cs_change_delay = { VINKA_THREE_WIRE_STB_HIGH_NS, SPI_DELAY_UNIT_NSECS },
	};
	struct spi_message message;
	int ret;

	spi_message_init(&message);
	if (ledcmd_spi_clock_may_be_low(chip))
		spi_message_add_tail(&raise_clock, &message);
	for (unsigned int i = 0; i < count; i++)
		spi_message_add_tail(&transfers[i], &message);

	ret = spi_sync(chip->spi, &message);
	chip->clock_is_high = !ret;

	return ret;
}

static int ledcmd_spi_send(struct vinka_ledcmd *ledcmd, const u8 *bytes, size_t count)
{
	struct ledcmd_spi *chip = to_ledcmd_spi(ledcmd);
	struct spi_transfer transfer = { .tx_buf = chip->tx, .len = count };

	ledcmd_spi_copy(chip, chip->tx, bytes, count);

	return ledcmd_spi_sync(chip, &transfer, 1);
}

/* Reads keys at their slow clock, or as near to it as the controller can go. */
static int ledcmd_spi_read(struct vinka_ledcmd *ledcmd, u8 command, const struct vinka_read *read,
			   u8 *bytes)
{
	struct ledcmd_spi *chip = to_ledcmd_spi(ledcmd);
	struct spi_device *spi = chip->spi;
	u32 hz = clamp(read->slow_hz, spi->controller->min_speed_hz, spi->max_speed_hz);
	struct spi_transfer transfers[] = {
		{
			.tx_buf = chip->tx,
			.len = 1,
			.speed_hz = hz,
			.delay = { VINKA_THREE_WIRE_TURN_NS, SPI_DELAY_UNIT_NSECS },
		}, {
			.rx_buf = chip->rx,
			.len = read->count,
			.speed_hz = hz,
		},
	};
	int ret;

	ledcmd_spi_copy(chip, chip->tx, &command, 1);

	/* On four wires MOSI is the pull-up of DIO, so it must stay high while the chip answers. */
	if (!(spi->mode & SPI_3WIRE) && !(spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX)) {
		memset(chip->tx + 1, 0xff, read->count);
		transfers[1].tx_buf = chip->tx + 1;
	}

	ret = ledcmd_spi_sync(chip, transfers, ARRAY_SIZE(transfers));
	if (!ret)
		ledcmd_spi_copy(chip, bytes, chip->rx, read->count);

	return ret;
}

static void ledcmd_spi_invalidate(struct vinka_ledcmd *ledcmd)
{
	to_ledcmd_spi(ledcmd)->clock_is_high = false;
}

static const struct vinka_ledcmd_transport ledcmd_spi_transport = {
	.send = ledcmd_spi_send,
	.read = ledcmd_spi_read,
	.invalidate = ledcmd_spi_invalidate,
};

/* Makes one of the select's delays long enough. The device tree may have asked for more. */
static void ledcmd_spi_at_least(struct spi_delay *delay, u16 ns)
{
	if (spi_delay_to_ns(delay, NULL) < ns)
		*delay = (struct spi_delay){ ns, SPI_DELAY_UNIT_NSECS };
}

static int ledcmd_spi_setup(struct ledcmd_spi *chip)
{
	struct spi_device *spi = chip->spi;
	struct device *dev = &spi->dev;
	u32 read_hz = chip->ledcmd.read_hz;
	u32 slowest = spi->controller->min_speed_hz;
	u32 hz = vinka_three_wire.default_hz;
	int ret;

	ret = vinka_property_u32(dev, dev_fwnode(dev), "spi-max-frequency", VINKA_MIN_HZ, U32_MAX,
				 &hz);
	if (ret)
		return ret;
	hz = min(hz, vinka_three_wire.max_hz);

	if (hz < slowest)
		return vinka_refuse(dev, dev_fwnode(dev),
				    "spi-max-frequency allows %u Hz; the controller needs %u or more",
				    hz, slowest);
	if (read_hz && read_hz < slowest)
		return vinka_refuse(dev, dev_fwnode(dev),
				    "vinka,read-frequency-hz is %u; the controller needs %u or more",
				    read_hz, slowest);

	spi->max_speed_hz = hz;
	spi->mode |= SPI_MODE_3;
	spi->bits_per_word = BITS_PER_BYTE;
	ledcmd_spi_at_least(&spi->cs_setup, VINKA_THREE_WIRE_STB_SETUP_NS);
	ledcmd_spi_at_least(&spi->cs_hold, VINKA_THREE_WIRE_STB_HOLD_NS);
	ledcmd_spi_at_least(&spi->cs_inactive, VINKA_THREE_WIRE_STB_HIGH_NS);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "%pfw: the SPI controller must offer mode 3\n",
				     dev_fwnode(dev));

	return 0;
}

/**
 * vinka_ledcmd_spi_probe() - the whole probe of a three-wire chip on SPI
 * @spi: the chip's device
 * @facts: its facts
 *
 * Return: 0 or a negative errno.
 */
int vinka_ledcmd_spi_probe(struct spi_device *spi, const struct vinka_ledcmd_chip *facts)
{
	const u8 no_op = LEDCMD_SPI_NO_OP;
	struct device *dev = &spi->dev;
	struct ledcmd_spi *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->spi = spi;
	chip->tx = devm_kmalloc(dev, LEDCMD_SPI_FRAME_SIZE + 1, GFP_KERNEL);
	chip->rx = devm_kmalloc(dev, VINKA_MAX_SCAN_BYTES, GFP_KERNEL);
	if (!chip->tx || !chip->rx)
		return -ENOMEM;
	ledcmd_spi_copy(chip, chip->tx + LEDCMD_SPI_FRAME_SIZE, &no_op, 1);

	return vinka_ledcmd_init(&chip->ledcmd, dev, facts, &ledcmd_spi_transport) ?:
	       ledcmd_spi_setup(chip) ?:
	       vinka_ledcmd_register(&chip->ledcmd);
}
