// SPDX-License-Identifier: GPL-2.0-only
/* What a model has seen: counters, frames and pictures. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "model.h"

/**
 * vsim_record_reset() - zero the counters, which also empties the rings
 * @m: the model
 */
void vsim_record_reset(struct vsim_model *m)
{
	struct vsim_record *r = &m->record;

	memset(r->count, 0, sizeof(r->count));
	r->count[VSIM_MAX_LEVEL] = r->picture.level;
	r->dark_since = VSIM_LONG_AGO;
}

/**
 * vsim_look() - see what the chip shows now
 * @m: the model
 * @picture: filled in
 *
 * Return: the parts that the light depends on; none while the display is off.
 */
struct vsim_parts vsim_look(const struct vsim_model *m, struct vsim_picture *picture)
{
	struct vsim_parts parts;

	memset(picture, 0, sizeof(*picture));
	picture->time = m->now;
	parts = m->chip->look(m, picture);
	if (picture->level)
		return parts;

	memset(picture->lit, 0, sizeof(picture->lit));

	return (struct vsim_parts){ };
}

static void time_darkness(struct vsim_model *m, bool on)
{
	struct vsim_record *r = &m->record;

	if (r->on && !on) {
		r->count[VSIM_DARK_COUNT]++;
		r->dark_since = m->now;
	} else if (!r->on && on && r->dark_since != VSIM_LONG_AGO) {
		u64 gap = m->now - r->dark_since;

		r->count[VSIM_DARK_NS] += gap;
		r->count[VSIM_DARK_MAX_NS] = max(r->count[VSIM_DARK_MAX_NS], gap);
	}
	r->on = on;
}

static void check_light(struct vsim_model *m, struct vsim_picture *picture)
{
	struct vsim_record *r = &m->record;
	struct vsim_parts unready = vsim_look(m, picture);

	unready.cells &= m->unwritten.cells;
	unready.settings &= m->unwritten.settings;
	if (unready.cells & ~r->unready.cells)
		vsim_violate(m, VSIM_RANDOM_RAM, "lit with addresses %#llx unwritten",
			     unready.cells);
	if (unready.settings & ~r->unready.settings)
		vsim_violate(m, VSIM_INIT_ORDER, "lit with settings %#x unwritten",
			     unready.settings);
	r->unready = unready;

	time_darkness(m, picture->level);
	r->count[VSIM_MAX_LEVEL] = max_t(u64, r->count[VSIM_MAX_LEVEL], picture->level);
}

/**
 * vsim_record_check_light() - judge what is lit after a command
 * @m: the model
 *
 * Pictures are taken only at the ends of frames, which would miss a flash inside one.
 */
void vsim_record_check_light(struct vsim_model *m)
{
	struct vsim_picture picture;

	check_light(m, &picture);
}

/**
 * vsim_record_picture() - judge the light, and add it to the history if it has changed
 * @m: the model
 */
void vsim_record_picture(struct vsim_model *m)
{
	struct vsim_record *r = &m->record;
	struct vsim_picture picture;

	check_light(m, &picture);
	if (picture.level == r->picture.level &&
	    !memcmp(picture.lit, r->picture.lit, sizeof(picture.lit)))
		return;

	r->picture = picture;
	r->history[r->count[VSIM_PICTURES]++ % VSIM_LOG_SIZE] = picture;
}

/**
 * vsim_frame_begin() - open a frame
 * @m: the model
 * @start: when it began
 */
void vsim_frame_begin(struct vsim_model *m, s64 start)
{
	m->record.frame = (struct vsim_frame){ .start = start };
	m->record.in_frame = true;
	m->caller.pid = -1;
	m->garbled = false;
	if (vsim_pins_faulty(m))
		vsim_model_garble(m);
}

/**
 * vsim_frame_add() - log an item of the open frame
 * @m: the model
 * @item: a byte, command, address or nibble
 */
void vsim_frame_add(struct vsim_model *m, u8 item)
{
	struct vsim_frame *frame = &m->record.frame;

	if (frame->length < VSIM_FRAME_ITEMS)
		frame->item[frame->length++] = item;
}

/**
 * vsim_frame_end() - close the open frame, count it and take a picture
 * @m: the model
 */
void vsim_frame_end(struct vsim_model *m)
{
	struct vsim_record *r = &m->record;

	r->in_frame = false;
	r->frame.end = m->now;
	r->count[VSIM_CLOCKS] += r->frame.clocks;
	r->count[VSIM_WIRE_NS] += r->frame.end - r->frame.start;
	r->frames[r->count[VSIM_FRAMES]++ % VSIM_LOG_SIZE] = r->frame;
	vsim_record_picture(m);
}
