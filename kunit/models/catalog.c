// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of chip, and a new model of one. */

#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

static const struct vsim_chip *const chips[] = {
	&vsim_vk1620b, &vsim_vk1q68d, &vsim_vk1640, &vsim_vk1620, &vsim_vk1621, &vsim_vk16d32,
	&vsim_vk1622, &vsim_tm1638, &vsim_tm1618, &vsim_fd620,
	&vsim_tm1637, &vsim_tm1650, &vsim_fd6551, &vsim_fd655,
};

static const struct vsim_chip *find_chip(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, name))
			return chips[i];

	return NULL;
}

/**
 * vsim_model_alloc() - make a model with default settings
 * @chip: the kind, as in ``vinka,model``
 * @name: its folder
 * @seed: seed of the power-on RAM
 *
 * Return: a model for vsim_bus_attach() and at last kvfree(), or an ERR_PTR().
 */
struct vsim_model *vsim_model_alloc(const char *chip, const char *name, u32 seed)
{
	const struct vsim_chip *kind = find_chip(chip);
	struct vsim_model *m;

	if (!kind || strlen(name) >= sizeof(m->name))
		return ERR_PTR(-EINVAL);

	m = kvzalloc(sizeof(*m), GFP_KERNEL);
	if (!m)
		return ERR_PTR(-ENOMEM);

	m->chip = kind;
	strscpy(m->name, name, sizeof(m->name));
	/* A small seed would start the generator on bytes that are mostly zero. */
	prandom_seed_state(&m->random, jhash_1word(seed, 0));
	m->i2c.address = VSIM_VK16D32_ADDRESS;
	m->start_ms = vsim_start_ms(kind);
	m->lcd_board.rc_percent = 100;
	m->max_phase_ns = kind->serial ? kind->serial->longest_phase : 0;
	vsim_pins_init(m);

	return m;
}
EXPORT_SYMBOL_GPL(vsim_model_alloc);
