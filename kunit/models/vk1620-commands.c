// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD chips' commands: section 12 of the VK1620's datasheet. The VK1621 and VK1622 follow
 * the datasheets of Holtek's HT1621 and HT1622.
 */

#include <linux/bitfield.h>
#include <linux/time64.h>

#include "model.h"

#define BIAS_COMMONS		GENMASK(3, 2)
#define BIAS_THIRD		BIT(0)
#define SOURCE			GENMASK(3, 2)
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
	if (!lcd->running || !lcd->tone)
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

/* Blames a pitch that no TONE ON followed: on some chips the pitch alone starts the tone. */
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
	m->lcd = (struct vsim_lcd){ .commons = m->chip->grids, .timer.rate = 7 };
	m->lcd.bias = m->chip->lcd == VSIM_VK1622 ? 4 : 2;
	m->lcd.source = m->chip->lcd == VSIM_VK1620 ? VSIM_LCD_CRYSTAL : VSIM_LCD_RC;
	m->lcd.timer.stopped = m->chip->lcd == VSIM_VK1621;
	vsim_lcd_clock_update(m);
}

static u32 set_tone(struct vsim_model *m, bool on)
{
	if (!on)
		expect_silence(m);
	else if (!m->lcd.pitch_hz)
		vsim_violate(m, VSIM_INIT_ORDER, "TONE ON before any pitch");

	m->lcd.pitch_waits = false;
	m->lcd.tone = on;

	return VSIM_LCD_TONE;
}

static u32 forbid(struct vsim_model *m, u8 command)
{
	vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "command %#04x", command);

	return 0;
}

/* Returns the setting that the command wrote, if any. */
static u32 execute(struct vsim_model *m, u8 command)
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
	case 0x05:		/* WDT DIS, which may stop the time base too, as on the VK1621 */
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
		return forbid(m, command);
	}
}

static bool just_restarted(const struct vsim_lcd *lcd)
{
	return lcd->restarted & GENMASK(1, 0);
}

static void expect_restart(struct vsim_model *m, const char *command)
{
	if (!just_restarted(&m->lcd))
		vsim_violate(m, VSIM_INIT_ORDER, "%s without CLR TIMER", command);
}

/* Where the VK1621 differs. /IRQ shows the watchdog or the time base, whichever was named last. */
static u32 execute_vk1621(struct vsim_model *m, u8 command)
{
	struct vsim_lcd_timer *timer = &m->lcd.timer;

	switch (command) {
	case 0x05:		/* WDT DIS */
		timer->stopped = true;
		break;
	case 0x06:		/* TIMER EN */
		if (!timer->timebase)
			expect_restart(m, "TIMER EN");
		timer->watchdog = false;
		break;
	case 0x07:		/* WDT EN */
		timer->stopped = false;
		timer->timebase = false;
		break;
	case 0x0e ... 0x0f:	/* CLR WDT */
		timer->phase = 0;
		break;
	case 0x14 ... 0x1f:	/* XTAL 32K, RC 256K, EXT 256K */
		m->lcd.source = FIELD_GET(SOURCE, command);
		return VSIM_LCD_SOURCE;
	case 0x88 ... 0x8f:	/* IRQ EN */
	case 0x98 ... 0x9f:
		if (!timer->output)
			expect_restart(m, "IRQ EN");
		break;
	}

	return execute(m, command);
}

/* Where the VK1622 differs: pages 8, 9 and 12 of the HT1622's datasheet */
static u32 execute_vk1622(struct vsim_model *m, u8 command)
{
	switch (command) {
	case 0x05:		/* WDT DIS, which leaves the time base alone */
		m->lcd.timer.watchdog = false;
		return VSIM_LCD_WATCHDOG;
	case 0x18 ... 0x1f:	/* RC 32K, EXT 32K */
		m->lcd.source = FIELD_GET(SOURCE, command);
		return VSIM_LCD_SOURCE;
	case 0x40 ... 0x6f:	/* TONE 4K, TONE 2K, which also start the tone */
		execute(m, command);
		return set_tone(m, true);
	case 0x09:		/* Codes that only its relatives have */
	case 0x0e:
	case 0x20 ... 0x2b:
	case 0x70 ... 0x7f:
		return forbid(m, command);
	default:
		return execute(m, command);
	}
}

static u32 (*const executors[])(struct vsim_model *m, u8 command) = {
	[VSIM_VK1620] = execute,
	[VSIM_VK1621] = execute_vk1621,
	[VSIM_VK1622] = execute_vk1622,
};

/* Lets the outputs follow the registers and the clock. */
static void update_outputs(struct vsim_model *m)
{
	update_tone(m);
	vsim_lcd_timer_update(m);
	vsim_record_check_light(m);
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
	u32 setting = executors[m->chip->lcd](m, command);

	if (!conflict && irq_has_two_sources(&m->lcd.timer))
		vsim_violate(m, VSIM_TIMER_CONFLICT, "command %#04x", command);

	vsim_model_wrote_settings(m, setting);
	vsim_lcd_clock_update(m);
	update_outputs(m);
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
	if (lcd->pinged && !just_restarted(lcd))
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

	if (!m->lcd.running) {
		elapsed = vsim_lcd_clock_start(m, elapsed);
		if (!m->lcd.running)
			return;

		/* The picture is dated when the clock started, which was @elapsed ago. */
		m->now -= elapsed;
		update_outputs(m);
		vsim_record_picture(m);
		m->now += elapsed;
	}
	vsim_lcd_timer_run(m, elapsed);
}
