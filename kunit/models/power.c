// SPDX-License-Identifier: GPL-2.0-only
/* A model's time and power, and the faults that wait for their moment. */

#include <linux/string.h>
#include <linux/time64.h>

#include "model.h"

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
	s64 ready = m->supplied + (s64)m->start_ms * NSEC_PER_MSEC;
	s64 elapsed;

	if (m->outages & VSIM_STARTING && now >= ready) {
		m->now = ready;
		vsim_model_outage(m, VSIM_STARTING, false);
	}

	elapsed = now - m->now;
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
 * vsim_model_supply() - switch the supply, after which the chip takes time to start
 * @m: the model
 * @on: on or off
 */
void vsim_model_supply(struct vsim_model *m, bool on)
{
	if (on && m->outages & VSIM_SUPPLY_OFF) {
		m->supplied = m->now;
		vsim_model_outage(m, VSIM_STARTING, true);
	}
	vsim_model_outage(m, VSIM_SUPPLY_OFF, !on);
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
 * vsim_model_refuses() - count a frame that is beginning towards the injected NAKs
 * @m: the model
 *
 * Return: whether the chip refuses this frame, after &vsim_model.nak_after bytes.
 */
bool vsim_model_refuses(struct vsim_model *m)
{
	if (!m->naks)
		return false;

	if (m->naks != VSIM_ALWAYS)
		m->naks--;
	m->refused_at = m->now;
	m->record.count[VSIM_FAULTS]++;

	return true;
}
