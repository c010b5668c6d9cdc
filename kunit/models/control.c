// SPDX-License-Identifier: GPL-2.0-only
/* The commands of the control files. A command that is refused changes nothing. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "bus.h"
#include "control.h"

static int split(char *line, struct vsim_words *words)
{
	char *word;

	words->count = 0;
	while ((word = strsep(&line, " \t\n"))) {
		if (!*word)
			continue;
		if (words->count == VSIM_MAX_WORDS)
			return -EINVAL;
		words->word[words->count++] = word;
	}

	return words->count ? 0 : -EINVAL;
}

/**
 * vsim_words_numbers() - parse a command's arguments as numbers
 * @words: the command
 * @least: the fewest that it may have
 * @most: the most
 * @n: takes @most numbers; those left out are 0
 *
 * Return: whether the arguments are good.
 */
bool vsim_words_numbers(const struct vsim_words *words, unsigned int least, unsigned int most,
			u32 *n)
{
	unsigned int i, given = words->count - 1;

	if (given < least || given > most)
		return false;

	memset(n, 0, most * sizeof(*n));
	for (i = 0; i < given; i++)
		if (kstrtou32(words->word[i + 1], 0, &n[i]))
			return false;

	return true;
}

/**
 * vsim_words_failures() - parse the arguments ``COUNT|always [N]``
 * @words: the command
 * @count: takes COUNT, or VSIM_ALWAYS
 * @after: takes N
 *
 * Return: 0, or -EINVAL with neither changed.
 */
int vsim_words_failures(const struct vsim_words *words, u32 *count, u32 *after)
{
	bool always = words->count > 1 && !strcmp(words->word[1], "always");
	struct vsim_words numeric = *words;
	u32 n[2];

	if (always)
		numeric.word[1] = "0";
	if (!vsim_words_numbers(&numeric, 1, 2, n))
		return -EINVAL;

	*count = always ? VSIM_ALWAYS : n[0];
	*after = n[1];

	return 0;
}

static int do_reset(struct vsim_model *m, const struct vsim_words *words)
{
	if (words->count != 1)
		return -EINVAL;

	vsim_model_reset(m);

	return 0;
}

static int arm(struct vsim_countdown *fault, const struct vsim_words *words)
{
	u32 after;

	if (!vsim_words_numbers(words, 0, 1, &after))
		return -EINVAL;

	*fault = (struct vsim_countdown){ .armed = true, .after = after };

	return 0;
}

static int do_brownout(struct vsim_model *m, const struct vsim_words *words)
{
	int ret = arm(&m->brownout, words);

	if (!ret && !m->brownout.after)
		vsim_model_brownout(m);

	return ret;
}

static int do_lose_clock(struct vsim_model *m, const struct vsim_words *words)
{
	return arm(&m->lose_clock, words);
}

static int do_extra_clock(struct vsim_model *m, const struct vsim_words *words)
{
	return arm(&m->extra_clock, words);
}

static void flip(struct vsim_model *m, unsigned int byte, u8 mask)
{
	unsigned int cells = hweight64(m->chip->parts.cells) / m->chip->ram_size;

	m->ram[byte] ^= mask;
	m->disturbed.cells |= VSIM_CELLS(cells) << (byte * cells);
}

static int do_corrupt(struct vsim_model *m, const struct vsim_words *words)
{
	unsigned int byte;
	u32 n[2];

	if (words->count == 1) {
		for (byte = 0; byte < m->chip->ram_size; byte++)
			flip(m, byte, U8_MAX);
	} else if (vsim_words_numbers(words, 2, 2, n) && n[0] < m->chip->ram_size &&
		   n[1] <= U8_MAX) {
		flip(m, n[0], n[1]);
	} else {
		return -EINVAL;
	}

	m->record.count[VSIM_FAULTS]++;
	vsim_record_picture(m);

	return 0;
}

static int do_plug(struct vsim_model *m, const struct vsim_words *words)
{
	bool out = !strcmp(words->word[0], "unplug");

	if (words->count != 1)
		return -EINVAL;

	if (out != !!(m->outages & VSIM_UNPLUGGED)) {
		m->record.count[VSIM_FAULTS] += out;
		vsim_model_garble(m);
		vsim_model_outage(m, VSIM_UNPLUGGED, out);
	}

	return 0;
}

/* The module is unplugged while its wires are exchanged, so it comes back reset. */
static int do_swap(struct vsim_model *m, const struct vsim_words *words)
{
	bool swapped = !strcmp(words->word[0], "swap");
	bool unplugged = m->outages & VSIM_UNPLUGGED;

	if (words->count != 1 || !vsim_is_acked(m) || !vsim_has_lines(m))
		return -EINVAL;
	if (swapped == m->pins.swapped)
		return 0;

	m->record.count[VSIM_FAULTS] += swapped;
	vsim_model_garble(m);
	vsim_model_outage(m, VSIM_UNPLUGGED, true);
	vsim_pins_swap(m);
	vsim_model_outage(m, VSIM_UNPLUGGED, unplugged);

	return 0;
}

static int do_stick(struct vsim_model *m, const struct vsim_words *words)
{
	static const char *const pins[] = {
		[VSIM_CLK] = "clk", [VSIM_RD] = "rd",
		[VSIM_DATA] = "data", [VSIM_SELECT] = "select",
	};
	static const char *const levels[] = {
		[VSIM_STUCK_NONE] = "none", [VSIM_STUCK_LOW] = "low", [VSIM_STUCK_HIGH] = "high",
	};
	int pin, stuck;

	if (words->count != 3)
		return -EINVAL;

	pin = match_string(pins, ARRAY_SIZE(pins), words->word[1]);
	stuck = match_string(levels, ARRAY_SIZE(levels), words->word[2]);
	if (pin < 0 || stuck < 0 || !(m->chip->pins & BIT(pin)))
		return -EINVAL;
	if (stuck == m->pins.stuck[pin])
		return 0;

	m->record.count[VSIM_FAULTS] += stuck != VSIM_STUCK_NONE;
	m->pins.stuck[pin] = stuck;
	vsim_model_garble(m);
	if (vsim_has_lines(m)) {
		vsim_pins_input(m, pin, m->pins.wire[pin]);
		/* That edge may have begun a frame and so cleared the excuse: set it again. */
		vsim_model_garble(m);
	}

	return 0;
}

static int do_nak(struct vsim_model *m, const struct vsim_words *words)
{
	if (!m->chip->receive && !vsim_is_acked(m))
		return -EINVAL;

	return vsim_words_failures(words, &m->naks, &m->nak_after);
}

static bool is_key(const struct vsim_model *m, u32 row, u32 column)
{
	const struct vsim_keypad *keypad = m->chip->keypad;

	return keypad && row < keypad->rows && column < keypad->columns;
}

static int do_key(struct vsim_model *m, const struct vsim_words *words)
{
	u32 n[3];

	if (!vsim_words_numbers(words, 3, 3, n) || !is_key(m, n[0], n[1]) || n[2] > 1)
		return -EINVAL;

	vsim_keys_hold(&m->keys, n[0], n[1], n[2], m->now);

	return 0;
}

static int do_press(struct vsim_model *m, const struct vsim_words *words)
{
	struct vsim_press press;
	u32 n[5];

	if (!vsim_words_numbers(words, 3, 5, n) || !is_key(m, n[0], n[1]))
		return -EINVAL;

	press.closes = m->now + (s64)n[4] * NSEC_PER_MSEC;
	press.opens = press.closes + (s64)n[2] * NSEC_PER_MSEC;
	press.bounce = (s64)n[3] * NSEC_PER_MSEC;
	vsim_keys_press(&m->keys, n[0], n[1], &press, m->now);

	return 0;
}

static int set_number(u32 *setting, const struct vsim_words *words)
{
	u32 value;

	if (!vsim_words_numbers(words, 1, 1, &value))
		return -EINVAL;

	*setting = value;

	return 0;
}

static int do_rise_ns(struct vsim_model *m, const struct vsim_words *words)
{
	if (!m->chip->keypad && !vsim_is_acked(m))
		return -EINVAL;

	return set_number(&m->pins.rise_ns, words);
}

static int do_key_noise(struct vsim_model *m, const struct vsim_words *words)
{
	return m->chip->keypad ? set_number(&m->keys.noise, words) : -EINVAL;
}

static int do_max_clock_hz(struct vsim_model *m, const struct vsim_words *words)
{
	return set_number(&m->max_clock_hz, words);
}

static int do_max_read_hz(struct vsim_model *m, const struct vsim_words *words)
{
	return set_number(&m->max_read_hz, words);
}

static const struct {
	const char *name;
	int (*run)(struct vsim_model *m, const struct vsim_words *words);
} commands[] = {
	{ "reset", do_reset },
	{ "brownout", do_brownout },
	{ "lose-clock", do_lose_clock },
	{ "extra-clock", do_extra_clock },
	{ "corrupt", do_corrupt },
	{ "unplug", do_plug },
	{ "plug", do_plug },
	{ "swap", do_swap },
	{ "unswap", do_swap },
	{ "stick", do_stick },
	{ "nak", do_nak },
	{ "key", do_key },
	{ "press", do_press },
	{ "key-noise", do_key_noise },
	{ "rise-ns", do_rise_ns },
	{ "max-clock-hz", do_max_clock_hz },
	{ "max-read-hz", do_max_read_hz },
};

/**
 * vsim_model_control() - carry out a command for a model
 * @m: the model
 * @line: the command, which is cut up
 *
 * Return: 0 or -EINVAL.
 */
int vsim_model_control(struct vsim_model *m, char *line)
{
	struct vsim_bus *bus = m->bus;
	struct vsim_words words;
	int ret = -EINVAL;
	unsigned int i;

	if (split(line, &words))
		return -EINVAL;

	vsim_bus_lock(bus);
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(words.word[0], commands[i].name))
			ret = commands[i].run(m, &words);
	vsim_bus_unlock(bus);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_model_control);

/**
 * vsim_bus_control() - carry out a command for a controller
 * @bus: the controller
 * @line: the command, which is cut up
 *
 * Return: 0 or -EINVAL.
 */
int vsim_bus_control(struct vsim_bus *bus, char *line)
{
	struct vsim_words words;
	int ret = 0;

	if (split(line, &words))
		return -EINVAL;

	vsim_bus_lock(bus);
	if (words.count == 1 && !strcmp(words.word[0], "reset"))
		vsim_bus_reset(bus);
	else
		ret = bus->ops->control ? bus->ops->control(bus, &words) : -EINVAL;
	vsim_bus_unlock(bus);

	return ret;
}
EXPORT_SYMBOL_GPL(vsim_bus_control);
