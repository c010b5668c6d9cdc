// SPDX-License-Identifier: GPL-2.0-only
/* Who is to blame for a broken rule: the host, or a fault that it cannot know of. */

#include <linux/time64.h>

#include "model.h"

/**
 * vsim_pins_faulty() - tell whether a lasting fault stands between the host and the chip
 * @m: the model
 *
 * Return: true if a pin is stuck, the wires are swapped, or a failed call has left a line wrong.
 */
bool vsim_pins_faulty(const struct vsim_model *m)
{
	unsigned int pin;

	for (pin = 0; pin < VSIM_PINS; pin++)
		if (m->pins.stuck[pin])
			return true;

	return m->pins.failed || m->pins.swapped;
}

/**
 * vsim_model_wrote_cell() - note that the host has written a RAM address
 * @m: the model
 * @address: the address
 */
void vsim_model_wrote_cell(struct vsim_model *m, unsigned int address)
{
	m->record.count[VSIM_RAM_WRITES]++;
	m->unwritten.cells &= ~BIT_ULL(address);
	if (!m->garbled)
		m->disturbed.cells &= ~BIT_ULL(address);
}

/**
 * vsim_model_wrote_settings() - note that the host has written settings
 * @m: the model
 * @settings: a bit for each
 */
void vsim_model_wrote_settings(struct vsim_model *m, u32 settings)
{
	m->unwritten.settings &= ~settings;
	if (!m->garbled)
		m->disturbed.settings &= ~settings;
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

/*
 * A fault excuses anything in the frame that it struck. After that frame it excuses only what
 * comes of the host not knowing the chip's state, and only until all of that is written again.
 */
static bool is_excused(const struct vsim_model *m, enum vsim_rule rule)
{
	if (m->garbled)
		return true;
	if (rule == VSIM_CLOCK_IDLE || rule == VSIM_PARTIAL_FRAME)
		return m->pins.stray_edge;

	return rule >= VSIM_FIRST_STATE_RULE && vsim_parts_any(m->disturbed);
}

/**
 * vsim_violate() - report a broken rule
 * @m: the model
 * @rule: the rule
 * @fmt: format of the detail
 * @...: its arguments
 */
void vsim_violate(struct vsim_model *m, enum vsim_rule rule, const char *fmt, ...)
{
	bool excused = is_excused(m, rule);
	va_list args;

	va_start(args, fmt);
	vsim_tally_add(excused ? &m->excused : &m->violations, rule, m->now, fmt, args);
	va_end(args);
}

/**
 * vsim_blame_unheard() - judge a frame that came while the chip had no power
 * @m: the model
 * @start: when the frame began
 *
 * The host is not blamed if the chip is unplugged, or is slower to start than its datasheet says.
 */
void vsim_blame_unheard(struct vsim_model *m, s64 start)
{
	if (m->outages & VSIM_UNPLUGGED)
		return;

	m->garbled = vsim_pins_faulty(m);
	if (m->outages != VSIM_STARTING)
		vsim_violate(m, VSIM_UNPOWERED, "a frame began");
	else if (start - m->supplied < vsim_start_ms(m->chip) * NSEC_PER_MSEC)
		vsim_violate(m, VSIM_TOO_EARLY, "%lld ns after the supply", start - m->supplied);
	else
		vsim_model_garble(m);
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
