// SPDX-License-Identifier: GPL-2.0-only
/* A model's power, its faults, and who is to blame for a broken rule. */

#include <linux/export.h>
#include <linux/jhash.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "model.h"

static const struct vsim_chip *const chips[] = {
	&vsim_vk1620b, &vsim_vk1q68d, &vsim_vk1640, &vsim_vk1620, &vsim_vk16d32,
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
	vsim_pins_init(m);

	return m;
}
EXPORT_SYMBOL_GPL(vsim_model_alloc);

/**
 * vsim_model_forget() - lose RAM and every setting
 * @m: the model
 */
void vsim_model_forget(struct vsim_model *m)
{
	prandom_bytes_state(&m->random, m->ram, m->chip->ram_size);
	m->unwritten = m->chip->parts;
	m->chip->reset(m);
}

/**
 * vsim_model_start() - begin a model's life
 * @m: the model
 * @now: the time
 */
void vsim_model_start(struct vsim_model *m, s64 now)
{
	m->now = now;
	vsim_model_forget(m);
	vsim_model_reset(m);
}

/**
 * vsim_model_advance() - let time pass
 * @m: the model
 * @now: the time
 */
void vsim_model_advance(struct vsim_model *m, s64 now)
{
	s64 elapsed = now - m->now;

	if (elapsed <= 0)
		return;

	m->now = now;
	if (!m->outages && m->chip->advance)
		m->chip->advance(m, elapsed);
}

/**
 * vsim_model_reset() - empty the counters, logs and violations, and leave the chip alone
 * @m: the model
 */
void vsim_model_reset(struct vsim_model *m)
{
	memset(&m->violations, 0, sizeof(m->violations));
	memset(&m->excused, 0, sizeof(m->excused));
	vsim_record_reset(m);
}

static void power_down(struct vsim_model *m)
{
	vsim_pins_release(m);
	vsim_model_forget(m);
	if (m->record.in_frame)
		vsim_frame_end(m);
	vsim_record_picture(m);
}

static void power_up(struct vsim_model *m)
{
	m->record.count[VSIM_POWER_ONS]++;
	m->chip->reset(m);
}

/**
 * vsim_model_outage() - add or remove a reason for having no power
 * @m: the model
 * @why: the reason
 * @out: whether it holds
 */
void vsim_model_outage(struct vsim_model *m, enum vsim_outage why, bool out)
{
	unsigned int before = m->outages;

	m->outages = out ? before | why : before & ~why;
	if (!before && m->outages)
		power_down(m);
	else if (before && !m->outages)
		power_up(m);
}

/**
 * vsim_model_wrote() - note that the host has written parts of the chip
 * @m: the model
 * @parts: which
 */
void vsim_model_wrote(struct vsim_model *m, u64 parts)
{
	m->unwritten &= ~parts;
	if (!m->garbled)
		m->disturbed &= ~parts;
}

/**
 * vsim_model_garble() - note that the chip may not have heard what the host said
 * @m: the model
 */
void vsim_model_garble(struct vsim_model *m)
{
	m->garbled = true;
	m->disturbed = m->chip->parts;
}

/**
 * vsim_model_brownout() - inject a power-on reset
 * @m: the model
 */
void vsim_model_brownout(struct vsim_model *m)
{
	m->brownout.armed = false;
	m->record.count[VSIM_FAULTS]++;
	if (m->outages)
		return;

	vsim_model_garble(m);
	power_down(m);
	power_up(m);
}

/**
 * vsim_model_step_brownout() - count a clock or byte that has passed towards a brown-out
 * @m: the model
 */
void vsim_model_step_brownout(struct vsim_model *m)
{
	if (m->brownout.armed && !--m->brownout.after)
		vsim_model_brownout(m);
}

/**
 * vsim_model_due() - count a clock that is arriving towards a fault
 * @m: the model
 * @fault: the fault
 *
 * Return: whether the fault strikes this clock.
 */
bool vsim_model_due(struct vsim_model *m, struct vsim_countdown *fault)
{
	if (!fault->armed || fault->after--)
		return false;

	fault->armed = false;
	m->record.count[VSIM_FAULTS]++;
	vsim_model_garble(m);

	return true;
}

/**
 * vsim_violate() - report a broken rule
 * @m: the model
 * @rule: the rule
 * @fmt: format of the detail
 * @...: its arguments
 *
 * A fault excuses anything in the frame that it struck. After that frame it excuses only what
 * comes of the host not knowing the chip's state, and only until all of that is written again.
 */
void vsim_violate(struct vsim_model *m, enum vsim_rule rule, const char *fmt, ...)
{
	bool excused = m->garbled || (m->disturbed && rule >= VSIM_FIRST_STATE_RULE);
	va_list args;

	va_start(args, fmt);
	vsim_tally_add(excused ? &m->excused : &m->violations, rule, m->now, fmt, args);
	va_end(args);
}

/**
 * vsim_check_minimum() - report a broken rule unless enough time has passed
 * @m: the model
 * @rule: the rule
 * @since: when the interval began
 * @minimum: its least length
 */
void vsim_check_minimum(struct vsim_model *m, enum vsim_rule rule, s64 since, u32 minimum)
{
	if (m->now - since < minimum)
		vsim_violate(m, rule, "%lld ns, needs %u", m->now - since, minimum);
}
