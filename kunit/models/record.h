/* SPDX-License-Identifier: GPL-2.0-only */
/* What a model has seen: counters, frames and pictures. */
#ifndef VSIM_RECORD_H
#define VSIM_RECORD_H

#include <linux/types.h>

#include "parts.h"

#define VSIM_MAX_GRIDS		16
#define VSIM_LOG_SIZE		256

/* The longest legal frame is a read-modify-write of a whole VK1622: 129 items. */
#define VSIM_FRAME_ITEMS	136

struct vsim_model;

enum vsim_counter {
	VSIM_FRAMES,
	VSIM_CLOCKS,
	VSIM_BYTES,
	VSIM_WIRE_NS,
	VSIM_RAM_WRITES,
	VSIM_RAM_READS,
	VSIM_KEY_READS,
	VSIM_KEY_BYTES,
	VSIM_PICTURES,
	VSIM_DARK_COUNT,
	VSIM_DARK_NS,
	VSIM_DARK_MAX_NS,
	VSIM_MAX_LEVEL,
	VSIM_MIN_PERIOD_NS,
	VSIM_MIN_READ_PERIOD_NS,
	VSIM_MAX_PHASE_NS,
	VSIM_POWER_ONS,
	VSIM_SHUTDOWNS,
	VSIM_NAKS,
	VSIM_IRQ_FALLS,
	VSIM_WATCHDOG_PINGS,
	VSIM_WATCHDOG_BITES,
	VSIM_TIMEBASE_RESTARTS,
	VSIM_TONE_STARTS,
	VSIM_TONE_CUTS,
	VSIM_FAULTS,
	VSIM_COUNTERS
};

enum vsim_frame_kind {
	VSIM_FRAME_EMPTY,
	VSIM_FRAME_WRITE,
	VSIM_FRAME_READ,
	VSIM_FRAME_CMD,
	VSIM_FRAME_RMW,
	VSIM_FRAME_NAK,
};

/**
 * struct vsim_frame - one frame or I2C transfer
 * @start: when it began
 * @end: when it ended
 * @clocks: clocks on the wire
 * @kind: what it was
 * @length: items kept
 * @item: its bytes, or the VK1620's commands, address and nibbles
 */
struct vsim_frame {
	s64 start;
	s64 end;
	u32 clocks;
	enum vsim_frame_kind kind;
	unsigned int length;
	u8 item[VSIM_FRAME_ITEMS];
};

/**
 * struct vsim_picture - what an eye would see
 * @time: since when
 * @level: brightness; 0 while off
 * @grids: the number scanned
 * @lit: a word of segments for each grid
 */
struct vsim_picture {
	s64 time;
	unsigned int level;
	unsigned int grids;
	u32 lit[VSIM_MAX_GRIDS];
};

/**
 * struct vsim_record - what a model has seen since its last reset
 * @count: by &enum vsim_counter
 * @in_frame: a frame is open
 * @frame: that frame
 * @frames: ring of the frames that have ended
 * @picture: the last one taken
 * @history: ring of the pictures
 * @on: the display was on at the last check
 * @dark_since: when it went off, or VSIM_LONG_AGO if that was not counted
 * @unready: the unwritten parts that it depended on at the last check
 */
struct vsim_record {
	u64 count[VSIM_COUNTERS];
	bool in_frame;
	struct vsim_frame frame;
	struct vsim_frame frames[VSIM_LOG_SIZE];
	struct vsim_picture picture;
	struct vsim_picture history[VSIM_LOG_SIZE];
	bool on;
	s64 dark_since;
	struct vsim_parts unready;
};

void vsim_record_reset(struct vsim_model *m);
struct vsim_parts vsim_look(const struct vsim_model *m, struct vsim_picture *picture);
void vsim_record_check_light(struct vsim_model *m);
void vsim_record_picture(struct vsim_model *m);
void vsim_frame_begin(struct vsim_model *m, s64 start);
void vsim_frame_add(struct vsim_model *m, u8 item);
void vsim_frame_end(struct vsim_model *m);

#endif
