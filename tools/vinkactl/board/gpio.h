/* SPDX-License-Identifier: GPL-2.0-only */
/* The board's GPIO lines: their names, their place in a device tree, and who has them. */
#ifndef VINKACTL_GPIO_H
#define VINKACTL_GPIO_H

#include "dt/tree.h"

/* The controllers of a Raspberry Pi's header, newest first */
#define PI_CONTROLLERS	"raspberrypi,rp1-gpio|brcm,bcm2711-gpio|brcm,bcm2835-gpio"

/* Lines in a bank on Allwinner boards, whose trees name a line by its bank and its offset there */
#define SUNXI_BANK	32

struct pin {
	const char *controller;	/* its node's path */
	unsigned int offset;
};

bool pin_equal(struct pin a, struct pin b);
struct node *pin_pi_controller(void);
struct pin pin_parse(const char *text, const char **problem);
char *pin_name(struct pin pin);
bool pin_exists(struct pin pin);
int pin_number_cells(const struct node *controller);
int pin_to_cells(struct pin pin, uint32_t cells[2]);

const char *pin_blind_spot(void);
char *pin_function_holder(struct pin pin);
char *pin_gpio_holder(struct pin pin);

#endif
