// SPDX-License-Identifier: GPL-2.0-only
/* The VK1620's commands: section 12 of its datasheet. */

#include <linux/bitfield.h>
#include <linux/time64.h>

#include "model.h"

#define BIAS_COMMONS		GENMASK(3, 2)
#define BIAS_THIRD		BIT(0)
#define PITCH_2K		BIT(5)
#define IRQ_ENABLE		BIT(3)
#define RATE			GENMASK(2, 0)

/* How long a pitch may wait for its TONE ON on a quiet bus */
#define PITCH_PATIENCE_NS	NSEC_PER_SEC

/**
 * vsim_lcd_tone_hz() - find what the buzzer plays
 * @lcd: the chip
 *
 * Return: the pitch, or 0 for silence.
 */
unsigned int vsim_lcd_tone_hz(const struct vsim_lcd *lcd)
{
	if (!lcd->oscillator || !lcd->tone)
		return 0;

	return lcd->pitch_hz ?: 4000;
}

static void update_tone(struct vsim_model *m)
{
	bool sounding = vsim_lcd_tone_hz(&m->lcd);

	if (sounding != m->lcd.sounding)
		m->record.count[sounding ? VSIM_TONE_STARTS : VSIM_TONE_CUTS]++;
	m->lcd.sounding = sounding;
}

/* The host has shown that it wants silence, so it should have sent no pitch. */
static void expect_silence(struct vsim_model *m)
{
	if (m->lcd.pitch_waits)
		vsim_violate(m, VSIM_SILENT_PITCH, "%u Hz, and no TONE ON", m->lcd.pitch_hz);
	m->lcd.pitch_waits = false;
}

/**
 * vsim_lcd_reset() - take the power-on state
 * @m: the model
 */
void vsim_lcd_reset(struct vsim_model *m)
{
	m->lcd.tone = false;
	update_tone(m);
	m->lcd = (struct vsim_lcd){ .bias = 2, .commons = 4, .timer.rate = 7 };
}

static u64 set_tone(struct vsim_model *m, bool on)
{
	if (!on)
		expect_silence(m);
	else if (!m->lcd.pitch_hz)
		vsim_violate(m, VSIM_INIT_ORDER, "TONE ON before any pitch");

	m->lcd.pitch_waits = false;
	m->lcd.tone = on;

	return VSIM_LCD_TONE;
}

/* Returns the setting that the command wrote, if any. */
static u64 execute(struct vsim_model *m, u8 command)
{
	struct vsim_lcd *lcd = &m->lcd;
	struct vsim_lcd_timer *timer = &lcd->timer;

	switch (command) {
	case 0x00:		/* SYS DIS */
		expect_silence(m);
		lcd->oscillator = false;
		return VSIM_LCD_SYSTEM;
	case 0x01:		/* SYS EN */
		lcd->oscillator = true;
		return VSIM_LCD_SYSTEM;
	case 0x02:		/* LCD OFF */
	case 0x03:		/* LCD ON */
		lcd->glass = command & 1;
		return VSIM_LCD_GLASS;
	case 0x04:		/* TIMER DIS */
	case 0x06:		/* TIMER EN */
		timer->timebase = command & 2;
		return VSIM_LCD_TIMER;
	case 0x05:		/* WDT DIS, which on the HT1621 stops the time base too */
		timer->watchdog = false;
		timer->timebase = false;
		return VSIM_LCD_WATCHDOG;
	case 0x07:		/* WDT EN */
		timer->watchdog = true;
		return VSIM_LCD_WATCHDOG;
	case 0x08:		/* TONE OFF */
	case 0x09:		/* TONE ON */
		return set_tone(m, command & 1);
	case 0x0d:		/* CLR TIMER */
		m->record.count[VSIM_TIMEBASE_RESTARTS]++;
		lcd->restarted |= 1;
		timer->phase = 0;
		return 0;
	case 0x0e ... 0x0f:	/* CLR WDT */
		m->record.count[VSIM_WATCHDOG_PINGS]++;
		lcd->pinged = vsim_lcd_watchdog_ms(lcd);
		timer->periods = 0;
		return 0;
	case 0x20 ... 0x2b:	/* BIAS and COM */
		lcd->bias = command & BIAS_THIRD ? 3 : 2;
		lcd->commons = 2 + FIELD_GET(BIAS_COMMONS, command);
		return VSIM_LCD_BIAS;
	case 0x40 ... 0x7f:	/* TONE 4K, TONE 2K */
		lcd->pitch_hz = command & PITCH_2K ? 2000 : 4000;
		lcd->pitch_waits = !lcd->tone;
		lcd->pitch_sent = m->now;
		return 0;
	case 0x80 ... 0x9f:	/* IRQ DIS, IRQ EN */
		timer->output = command & IRQ_ENABLE;
		return VSIM_LCD_IRQ;
	case 0xa0 ... 0xa7:	/* F1 to F128 */
	case 0xb0 ... 0xb7:
		timer->rate = command & RATE;
		return 0;
	case 0xe0:		/* TEST */
		vsim_violate(m, VSIM_TEST_MODE, "command %#04x", command);
		lcd->test_mode = true;
		return 0;
	case 0xe3:		/* NORMAL */
		lcd->test_mode = false;
		return VSIM_LCD_NORMAL;
	default:
		vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "command %#04x", command);
		return 0;
	}
}

static bool irq_has_two_sources(const struct vsim_lcd_timer *timer)
{
	return timer->output && timer->timebase && timer->watchdog;
}

/**
 * vsim_lcd_command() - carry out a command
 * @m: the model
 * @command: its eight bits
 */
void vsim_lcd_command(struct vsim_model *m, u8 command)
{
	bool conflict = irq_has_two_sources(&m->lcd.timer);
	u64 setting = execute(m, command);

	if (!conflict && irq_has_two_sources(&m->lcd.timer))
		vsim_violate(m, VSIM_TIMER_CONFLICT, "command %#04x", command);

	vsim_model_wrote(m, setting);
	update_tone(m);
	vsim_lcd_timer_update(m);
	vsim_record_glance(m);
}

/**
 * vsim_lcd_frame_done() - judge the commands that must come in pairs
 * @m: the model
 */
void vsim_lcd_frame_done(struct vsim_model *m)
{
	enum vsim_frame_kind kind = m->record.frame.kind;
	struct vsim_lcd *lcd = &m->lcd;

	if (kind != VSIM_FRAME_CMD && kind != VSIM_FRAME_EMPTY)
		expect_silence(m);
	if (lcd->pinged && !(lcd->restarted & GENMASK(1, 0)))
		vsim_violate(m, VSIM_HALF_PING, "CLR WDT without CLR TIMER");

	lcd->pinged = false;
	lcd->restarted <<= 1;
}

/**
 * vsim_lcd_advance() - let time pass
 * @m: the model
 * @elapsed: how much
 */
void vsim_lcd_advance(struct vsim_model *m, u64 elapsed)
{
	if (m->now - m->lcd.pitch_sent > PITCH_PATIENCE_NS)
		expect_silence(m);
	if (m->lcd.oscillator)
		vsim_lcd_timer_run(m, elapsed);
}
