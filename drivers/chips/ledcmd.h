/* SPDX-License-Identifier: GPL-2.0-only */
/* The command set that the VK1620B, VK1Q68D, VK1640 and their relatives share. */
#ifndef VINKA_LEDCMD_H
#define VINKA_LEDCMD_H

#include "../bitbang/bitbang.h"
#include "../display/display.h"
#include "keys.h"

struct platform_device;
struct spi_device;
struct vinka_ledcmd;

/* The facts that follow from the command set, for a struct vinka_chip. */
#define VINKA_LEDCMD_FACTS				\
	.ops = &vinka_ledcmd_ops,			\
	.address_bits = 8,				\
	.address_clocks = 8,				\
	.frame_clocks = 9,				\
	.max_level = 8

#define VINKA_LEDCMD_DATA_WRITE		0x40	/* write RAM, with the address counting up */
#define VINKA_LEDCMD_MAX_KEY_ROWS	3

/**
 * struct vinka_ledcmd_chip - the facts of a chip with this command set
 * @facts: those that the display needs
 * @protocol: how its bytes are framed on GPIOs
 * @diagnose: optional; for a chip that acknowledges, as in struct vinka_chip_ops
 * @scan: reads its keys; NULL if it has none
 * @key_bits: for vinka_ledcmd_scan_bitmap(). Byte n of the key data holds columns 2n and
 *	2n + 1. A key's bit in its byte is key_bits[row][column % 2].
 */
struct vinka_ledcmd_chip {
	struct vinka_chip facts;
	const struct vinka_protocol *protocol;
	const char *(*diagnose)(struct vinka_ledcmd *ledcmd);
	vinka_scan_fn scan;
	u8 key_bits[VINKA_LEDCMD_MAX_KEY_ROWS][2];
};

/**
 * struct vinka_ledcmd_transport - how commands reach the chip
 * @send: send one frame, which is a command and its data
 * @read: send a command, and read the chip's answer in the same frame
 * @invalidate: the chip may be in the middle of a frame, or have lost power
 * @unpowered: optional; the chip's supply is off, or may go off
 *
 * All may sleep. Those with a result return 0 or a negative errno.
 */
struct vinka_ledcmd_transport {
	int (*send)(struct vinka_ledcmd *ledcmd, const u8 *bytes, size_t count);
	int (*read)(struct vinka_ledcmd *ledcmd, u8 command, const struct vinka_read *read,
		    u8 *bytes);
	void (*invalidate)(struct vinka_ledcmd *ledcmd);
	void (*unpowered)(struct vinka_ledcmd *ledcmd);
};

/**
 * struct vinka_ledcmd - a chip with this command set, which its transport embeds
 * @display: its display
 * @chip: its facts
 * @transport: how commands reach it
 * @read_hz: its vinka,read-frequency-hz, or 0
 * @write_mode: the last data command that it got was the one for writing RAM
 */
struct vinka_ledcmd {
	struct vinka_display display;
	const struct vinka_ledcmd_chip *chip;
	const struct vinka_ledcmd_transport *transport;
	u32 read_hz;
	bool write_mode;
};

static inline struct vinka_ledcmd *to_vinka_ledcmd(struct vinka_display *display)
{
	return container_of(display, struct vinka_ledcmd, display);
}

/* ledcmd.c */
extern const struct vinka_chip_ops vinka_ledcmd_ops;

int vinka_ledcmd_set_write_mode(struct vinka_ledcmd *ledcmd);
int vinka_ledcmd_read_keys(struct vinka_ledcmd *ledcmd, struct vinka_read *read,
			   struct vinka_scan *scan);
int vinka_ledcmd_scan_bitmap(struct vinka_display *display, struct vinka_scan *scan);
int vinka_ledcmd_init(struct vinka_ledcmd *ledcmd, struct device *dev,
		      const struct vinka_ledcmd_chip *chip,
		      const struct vinka_ledcmd_transport *transport);
int vinka_ledcmd_register(struct vinka_ledcmd *ledcmd);

/* ledcmd-gpio.c */
int vinka_ledcmd_gpio_probe(struct platform_device *pdev, const struct vinka_ledcmd_chip *chip);
struct vinka_wire *vinka_ledcmd_wire(struct vinka_ledcmd *ledcmd);

/* ledcmd-spi.c */
int vinka_ledcmd_spi_probe(struct spi_device *spi, const struct vinka_ledcmd_chip *facts);

#endif
