// SPDX-License-Identifier: GPL-2.0-only
/* The LED command set: mode, data, address and display control commands, and key reads. */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/seq_buf.h>

#include "model.h"

#define COMMAND_KIND		GENMASK(7, 6)
#define COMMAND_ARGUMENT	GENMASK(5, 0)
#define MODE_NUMBER		GENMASK(1, 0)
#define DATA_READ		BIT(1)
#define DATA_FIXED		BIT(2)
#define DATA_TEST		BIT(3)
#define CONTROL_LEVEL		GENMASK(2, 0)
#define CONTROL_ON		BIT(3)
#define ADDRESS_SPARE		BIT(5)

enum { KIND_MODE, KIND_DATA, KIND_CONTROL, KIND_ADDRESS };

/* Mode 0 scans four grids. Each further grid takes a SEG pin, from RAM bit 13 down. */
#define MODE_0_GRIDS		4
#define LAST_SHARED_BIT		13

static unsigned int bytes_per_grid(const struct vsim_model *m)
{
	return m->chip->ram_size / m->chip->grids;
}

/**
 * vsim_led_reset() - take the power-on state
 * @m: the model
 */
void vsim_led_reset(struct vsim_model *m)
{
	m->led = (struct vsim_led){ .grids = m->chip->led->first_grids };
	if (m->chip->keypad)
		vsim_keys_reset(m->chip->keypad, &m->keys, m->now);
}

static bool scans_keys(const struct vsim_model *m)
{
	switch (m->chip->led->scan) {
	case VSIM_SCAN_STOPS_AT_NEW_MODE:
		return !m->led.new_mode;
	case VSIM_SCAN_WHILE_ON:
		return m->led.control & CONTROL_ON;
	default:
		return true;
	}
}

/**
 * vsim_led_advance() - let a chip with keys scan them
 * @m: the model
 * @elapsed: unused
 */
void vsim_led_advance(struct vsim_model *m, u64 elapsed)
{
	if (scans_keys(m))
		vsim_keys_scan(m->chip->keypad, &m->keys, m->now);
	else
		vsim_keys_pause(m->chip->keypad, &m->keys, m->now);
}

/* Closes the gaps that bits with no SEG pin leave in a grid's word. */
static u32 pack(u32 word, unsigned long segments)
{
	unsigned int bit, count = 0;
	u32 packed = 0;

	for_each_set_bit(bit, &segments, 32)
		packed |= (word >> bit & 1) << count++;

	return packed;
}

/**
 * vsim_led_look() - see what the chip shows
 * @m: the model
 * @picture: filled in
 *
 * Return: the parts that the light depends on.
 */
struct vsim_parts vsim_led_look(const struct vsim_model *m, struct vsim_picture *picture)
{
	struct vsim_parts parts = { .settings = m->chip->parts.settings & VSIM_LED_MODE };
	const struct vsim_led *led = &m->led;
	unsigned int width = bytes_per_grid(m);
	u32 segments = m->chip->led->segments;
	unsigned int i;

	if (m->chip->led->modes)
		segments &= GENMASK(LAST_SHARED_BIT - (led->grids - MODE_0_GRIDS), 0);

	picture->grids = led->grids;
	if (led->control & CONTROL_ON)
		picture->level = (led->control & CONTROL_LEVEL) + 1;

	for (i = 0; i < led->grids * width; i++) {
		unsigned int shift = i % width * 8;

		picture->lit[i / width] |= (m->ram[i] << shift) & segments;
		if (segments >> shift)
			parts.cells |= BIT_ULL(i);
	}
	for (i = 0; m->chip->led->packed && i < led->grids; i++)
		picture->lit[i] = pack(picture->lit[i], m->chip->led->segments);

	return parts;
}

/**
 * vsim_led_state() - print the state lines of the command set
 * @m: the model
 * @out: where
 */
void vsim_led_state(const struct vsim_model *m, struct seq_buf *out)
{
	seq_buf_printf(out, "read_mode %d\nfixed_address %d\ntest_mode %d\n",
		       !!(m->led.data & DATA_READ), !!(m->led.data & DATA_FIXED),
		       !!(m->led.data & DATA_TEST));
	if (m->chip->keypad)
		vsim_keys_state(m->chip->keypad, &m->keys, m->now, out);
}

static void forbid(struct vsim_model *m)
{
	vsim_violate(m, VSIM_FORBIDDEN_COMMAND, "command %#04x", m->led.command);
}

static void set_mode(struct vsim_model *m, u8 argument)
{
	unsigned int mode = argument & MODE_NUMBER;
	struct vsim_led *led = &m->led;

	if (argument >= m->chip->led->modes)
		forbid(m);
	if (mode >= m->chip->led->modes)
		return;

	if (led->grids != MODE_0_GRIDS + mode) {
		led->control &= ~CONTROL_ON;
		led->new_mode = true;
	}
	led->grids = MODE_0_GRIDS + mode;
	vsim_model_wrote_settings(m, VSIM_LED_MODE);
}

static void set_data(struct vsim_model *m, u8 argument)
{
	if (argument & DATA_TEST)
		vsim_violate(m, VSIM_TEST_MODE, "command %#04x", m->led.command);
	if (argument & ~(m->chip->led->data_bits | DATA_TEST))
		forbid(m);

	m->led.data = argument;
	vsim_model_wrote_settings(m, VSIM_LED_DATA);
}

static void run_command(struct vsim_model *m, u8 command)
{
	u8 argument = command & COMMAND_ARGUMENT;

	m->led.command = command;
	switch (FIELD_GET(COMMAND_KIND, command)) {
	case KIND_MODE:
		set_mode(m, argument);
		break;
	case KIND_DATA:
		set_data(m, argument);
		break;
	case KIND_CONTROL:
		if (argument & ~(CONTROL_ON | CONTROL_LEVEL))
			forbid(m);
		m->led.control = argument;
		if (argument & CONTROL_ON)
			m->led.new_mode = false;
		vsim_model_wrote_settings(m, VSIM_LED_CONTROL);
		break;
	case KIND_ADDRESS:
		/* The datasheets call the spare bit irrelevant. Data after it is still refused. */
		if ((argument & ~ADDRESS_SPARE) >= m->chip->ram_size)
			vsim_violate(m, VSIM_ADDRESS_OVERRUN, "command %#04x", command);
		m->led.address = argument;
		break;
	}
	vsim_record_check_light(m);
}

static void write_ram(struct vsim_model *m, u8 byte)
{
	struct vsim_led *led = &m->led;
	unsigned int address = led->address;

	if (led->data & DATA_READ) {
		vsim_violate(m, VSIM_WRITE_IN_READ_MODE, "address %#04x", address);
		return;
	}
	if (address >= m->chip->ram_size) {
		vsim_violate(m, VSIM_ADDRESS_OVERRUN, "write to address %#04x", address);
		return;
	}
	if (m->unwritten.settings & VSIM_LED_DATA)
		vsim_violate(m, VSIM_INIT_ORDER, "RAM written before any data command");
	if (byte & ~(m->chip->led->segments >> (address % bytes_per_grid(m) * 8)))
		vsim_violate(m, VSIM_UNUSED_BIT, "%#04x at address %#04x", byte, address);

	m->ram[address] = byte;
	vsim_model_wrote_cell(m, address);
	if (!(led->data & DATA_FIXED))
		led->address++;
	else if (led->bits > 16)
		vsim_violate(m, VSIM_EXTRA_BYTES, "a burst to a fixed address");
}

/**
 * vsim_led_reading() - tell whether the rest of this frame is key data
 * @m: the model
 *
 * Return: true once a chip with keys has taken a read command.
 */
bool vsim_led_reading(const struct vsim_model *m)
{
	const struct vsim_led *led = &m->led;

	return m->chip->keypad && led->bits >= 8 &&
	       FIELD_GET(COMMAND_KIND, led->command) == KIND_DATA && (led->command & DATA_READ);
}

/**
 * vsim_led_begin() - expect a command
 * @m: the model
 */
void vsim_led_begin(struct vsim_model *m)
{
	m->led.bits = 0;
}

/**
 * vsim_led_bit() - take the next bit of a frame, and act on each whole byte
 * @m: the model
 * @bit: the host's bit, or the chip's own in a key read
 */
void vsim_led_bit(struct vsim_model *m, bool bit)
{
	struct vsim_led *led = &m->led;

	led->shift = led->shift >> 1 | bit << 7;
	if (!led->bits++)
		m->record.frame.kind = VSIM_FRAME_WRITE;
	if (led->bits % 8)
		return;

	m->record.count[VSIM_BYTES]++;
	vsim_frame_add(m, led->shift);
	if (led->bits == 8)
		run_command(m, led->shift);
	else if (vsim_led_reading(m))
		m->record.count[VSIM_KEY_BYTES]++;
	else if (FIELD_GET(COMMAND_KIND, led->command) == KIND_ADDRESS)
		write_ram(m, led->shift);
	else
		vsim_violate(m, VSIM_EXTRA_BYTES, "%#04x after command %#04x", led->shift,
			     led->command);
}
