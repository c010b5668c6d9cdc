/* SPDX-License-Identifier: GPL-2.0-only */
/* The LCD chips: their frames, commands and clock, and the divider behind /IRQ. */
#ifndef VSIM_VK1620_H
#define VSIM_VK1620_H

#include <linux/bits.h>
#include <linux/types.h>

#define VSIM_LCD_NORMAL		BIT(0)
#define VSIM_LCD_SYSTEM		BIT(1)
#define VSIM_LCD_BIAS		BIT(2)
#define VSIM_LCD_IRQ		BIT(3)
#define VSIM_LCD_TIMER		BIT(4)
#define VSIM_LCD_WATCHDOG	BIT(5)
#define VSIM_LCD_TONE		BIT(6)
#define VSIM_LCD_GLASS		BIT(7)
#define VSIM_LCD_SOURCE		BIT(8)
#define VSIM_LCD_SETTINGS	GENMASK(8, 0)

struct vsim_model;

enum vsim_lcd_variant {
	VSIM_NOT_LCD,
	VSIM_VK1620,
	VSIM_VK1621,
	VSIM_VK1622,
};

/* The field that the next /WR clock belongs to */
enum vsim_lcd_field {
	VSIM_LCD_ID,
	VSIM_LCD_COMMAND,
	VSIM_LCD_ADDRESS,
	VSIM_LCD_NIBBLE,
	VSIM_LCD_IGNORED,
};

/* Numbered as in bits 3 and 2 of the commands that choose them */
enum vsim_lcd_source {
	VSIM_LCD_CRYSTAL = 1,
	VSIM_LCD_RC,
	VSIM_LCD_EXTERNAL,
};

/**
 * struct vsim_lcd_board - the clocks that the chip can choose from
 * @crystal: a crystal, which a VK1620 has whatever this says
 * @external_clock: a clock that always runs
 * @crystal_start_ms: how long the crystal takes to start
 * @rc_percent: the speed of the RC oscillator, against its nominal one
 */
struct vsim_lcd_board {
	bool crystal;
	bool external_clock;
	u32 crystal_start_ms;
	u32 rc_percent;
};

/**
 * struct vsim_lcd_timer - the divider, and the two things that it can put on /IRQ
 * @rate: n of the last Fn command: the time base runs at 2^n Hz
 * @phase: oscillator time since CLR TIMER, within a second
 * @periods: periods of the time base since CLR WDT, up to the time-out
 * @stopped: the divider does not count, as in a VK1621 until WDT EN
 * @timebase: TIMER EN
 * @watchdog: WDT EN
 * @output: IRQ EN
 * @low: /IRQ is low
 * @biting: the watchdog holds it low
 */
struct vsim_lcd_timer {
	unsigned int rate;
	u32 phase;
	unsigned int periods;
	bool stopped;
	bool timebase;
	bool watchdog;
	bool output;
	bool low;
	bool biting;
};

/**
 * struct vsim_lcd - registers, and the frame so far
 * @oscillator: SYS EN
 * @source: where the system clock comes from
 * @starting_ns: how much longer the crystal must be driven before it runs
 * @running: there is a system clock
 * @glass: LCD ON
 * @test_mode: TEST
 * @bias: 2 to 4
 * @commons: 2 to 4, or 8
 * @tone: TONE ON
 * @pitch_hz: the last pitch, or 0
 * @sounding: the buzzer is driven
 * @pitch_waits: a pitch was sent in silence, and TONE ON has not followed
 * @pitch_sent: when
 * @pinged: this frame has cleared a running watchdog
 * @restarted: bit n is set if the nth last frame had a CLR TIMER
 * @timer: the divider
 * @field: what is being received
 * @bits: bits of it so far
 * @shift: those bits, the first highest
 * @read_bits: bits sent from this address
 * @address: the current RAM address
 */
struct vsim_lcd {
	bool oscillator;
	enum vsim_lcd_source source;
	u64 starting_ns;
	bool running;
	bool glass;
	bool test_mode;
	unsigned int bias;
	unsigned int commons;
	bool tone;
	unsigned int pitch_hz;
	bool sounding;
	bool pitch_waits;
	s64 pitch_sent;
	bool pinged;
	u8 restarted;
	struct vsim_lcd_timer timer;

	enum vsim_lcd_field field;
	unsigned int bits;
	unsigned int shift;
	unsigned int read_bits;
	unsigned int address;
};

void vsim_lcd_reset(struct vsim_model *m);
void vsim_lcd_command(struct vsim_model *m, u8 command);
void vsim_lcd_frame_done(struct vsim_model *m);
void vsim_lcd_advance(struct vsim_model *m, u64 elapsed);
unsigned int vsim_lcd_tone_hz(const struct vsim_lcd *lcd);

void vsim_lcd_clock_update(struct vsim_model *m);
u64 vsim_lcd_clock_start(struct vsim_model *m, u64 elapsed);

void vsim_lcd_timer_run(struct vsim_model *m, u64 elapsed);
void vsim_lcd_timer_update(struct vsim_model *m);
unsigned int vsim_lcd_timebase_hz(const struct vsim_lcd *lcd);
unsigned int vsim_lcd_watchdog_ms(const struct vsim_lcd *lcd);

#endif
