// SPDX-License-Identifier: GPL-2.0-only
/* The keys of any chip: polling, debouncing, the keymap and the input device. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/module.h>
#include <linux/ratelimit.h>
#include <linux/uleds.h>
#include <linux/workqueue.h>

#include "../property.h"
#include "keys.h"

#define VINKA_MAX_POLL_MS	10000
#define VINKA_MAX_DEBOUNCE_MS	1000
#define VINKA_RELEASE_CHECK_MS	100
/* A poll gives up on a contact that still bounces after this many further reads. */
#define VINKA_MAX_ROUNDS	4

/**
 * struct vinka_keys - a chip's keys. Key n is bit n of a set of keys: see vinka_key().
 * @display: the chip's display
 * @scan: reads the chip's key matrix
 * @rows: the rows of that matrix
 * @columns: its columns
 * @input: the input device
 * @name: the input device's name
 * @debounce_ms: the time between the two reads that must agree
 * @release_check: runs while a key is held, to release it if polling is turned off
 * @lock: guards the fields from here to @log_limit
 * @open: the input device is open and not inhibited
 * @held: the keys reported as pressed
 * @held_as: the code that each of them was reported with
 * @invalid: the last read gave bytes that no working chip sends
 * @log_limit: limits the log lines about such reads
 * @keymap: the key codes by scan code, which user space may change at any time
 */
struct vinka_keys {
	struct vinka_display *display;
	vinka_scan_fn scan;
	unsigned int rows;
	unsigned int columns;
	struct input_dev *input;
	char name[LED_MAX_NAME_SIZE];
	u32 debounce_ms;
	struct delayed_work release_check;

	struct mutex lock;	/* an inhibit calls ->close() while a poll may be running */
	bool open;
	unsigned long held;
	unsigned short held_as[VINKA_MAX_KEYS];
	bool invalid;
	struct ratelimit_state log_limit;

	unsigned short keymap[];
};

static unsigned int vinka_keys_scan_code(const struct vinka_keys *keys, unsigned int key)
{
	return MATRIX_SCAN_CODE(key % keys->rows, key / keys->rows, get_count_order(keys->columns));
}

static unsigned int vinka_keys_code(const struct vinka_keys *keys, unsigned int key)
{
	return READ_ONCE(keys->keymap[vinka_keys_scan_code(keys, key)]);
}

/* Returns the mapped keys that are down. A chip that cannot be read has none. */
static unsigned long vinka_keys_read(struct vinka_keys *keys, bool quick)
{
	struct vinka_display *display = keys->display;
	struct vinka_scan scan = { .quick = quick };
	int ret = 0;

	for (unsigned int key = 0; key < keys->rows * keys->columns; key++)
		if (vinka_keys_code(keys, key))
			scan.mapped |= BIT(key);

	/* While the bus fails, only the display's retries use it, since they back off. */
	if (vinka_display_lock(display) && scan.mapped && !vinka_display_is_failing(display))
		ret = keys->scan(display, &scan);
	vinka_display_unlock(display, ret);
	if (ret)
		return 0;

	if (scan.invalid && !keys->invalid && __ratelimit(&keys->log_limit))
		dev_warn(vinka_display_dev(display),
			 "keys read as %*ph; check the chip, the data line and its pull-up\n",
			 scan.count, scan.bytes);
	keys->invalid = scan.invalid;

	return scan.invalid ? 0 : scan.down & scan.mapped;
}

/* Several keys may have one code, which is down while any of them is. */
static bool vinka_keys_code_is_held(const struct vinka_keys *keys, unsigned int code)
{
	unsigned int key;

	for_each_set_bit(key, &keys->held, VINKA_MAX_KEYS)
		if (keys->held_as[key] == code)
			return true;

	return false;
}

static void vinka_keys_report(struct vinka_keys *keys, unsigned long down)
{
	unsigned long changed = down ^ keys->held;
	unsigned int key;

	for_each_set_bit(key, &changed, VINKA_MAX_KEYS) {
		/* A key that is remapped while down must still release its old code. */
		if (down & BIT(key))
			keys->held_as[key] = vinka_keys_code(keys, key);
		keys->held ^= BIT(key);

		input_event(keys->input, EV_MSC, MSC_SCAN, vinka_keys_scan_code(keys, key));
		input_report_key(keys->input, keys->held_as[key],
				 vinka_keys_code_is_held(keys, keys->held_as[key]));
	}
	input_sync(keys->input);
}

/*
 * The input core releases all keys at suspend, and drops what the first poll after an inhibit
 * reports. Mark such keys as not held, so that one which is still down is reported again.
 */
static void vinka_keys_forget_dropped(struct vinka_keys *keys)
{
	for (unsigned int key = 0; key < keys->rows * keys->columns; key++) {
		unsigned int code = vinka_keys_code(keys, key);

		if (code && code == keys->held_as[key] && !test_bit(code, keys->input->key))
			keys->held &= ~BIT(key);
	}
}

/* A key changes once two reads agree, the debounce delay apart. */
static void vinka_keys_debounce(struct vinka_keys *keys)
{
	unsigned long us = keys->debounce_ms * USEC_PER_MSEC;
	unsigned long down = vinka_keys_read(keys, true);

	for (int round = 0; round < VINKA_MAX_ROUNDS && down != keys->held; round++) {
		unsigned long moved = down;

		if (us)
			usleep_range(us, us + us / 16);
		down = vinka_keys_read(keys, false);
		moved ^= down;
		vinka_keys_report(keys, (down & ~moved) | (keys->held & moved));
	}
}

static void vinka_keys_schedule_check(struct vinka_keys *keys)
{
	if (keys->held)
		schedule_delayed_work(&keys->release_check,
				      msecs_to_jiffies(VINKA_RELEASE_CHECK_MS));
}

/*
 * Writing 0 to the input device's poll file stops the polls, and the input core does not
 * tell the driver. Keys that were down at that moment are released here.
 */
static void vinka_keys_check_release(struct work_struct *work)
{
	struct vinka_keys *keys = container_of(work, struct vinka_keys, release_check.work);

	mutex_lock(&keys->lock);
	if (!input_get_poll_interval(keys->input))
		vinka_keys_report(keys, 0);
	vinka_keys_schedule_check(keys);
	mutex_unlock(&keys->lock);
}

static void vinka_keys_poll(struct input_dev *input)
{
	struct vinka_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	if (keys->open) {
		vinka_keys_forget_dropped(keys);
		vinka_keys_debounce(keys);
		vinka_keys_schedule_check(keys);
	}
	mutex_unlock(&keys->lock);
}

static int vinka_keys_open(struct input_dev *input)
{
	struct vinka_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	keys->open = true;
	mutex_unlock(&keys->lock);

	return 0;
}

/* Releases all keys: one left down would repeat for ever, with no poll to see it go up. */
static void vinka_keys_close(struct input_dev *input)
{
	struct vinka_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	keys->open = false;
	vinka_keys_report(keys, 0);
	mutex_unlock(&keys->lock);

	cancel_delayed_work_sync(&keys->release_check);
}

/* matrix_keypad_build_keymap() does not check key codes, and its errors name no limits. */
static int vinka_keys_check_keymap(struct device *dev, const struct vinka_chip *chip)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	unsigned int size = vinka_property_size(node, "linux,keymap");
	unsigned int max = chip->key_rows * chip->key_columns;
	unsigned int count = size / sizeof(u32);
	u32 entries[VINKA_MAX_KEYS];
	u32 seen = 0;
	int ret;

	if (!count || count > max)
		return vinka_refuse(dev, node, "linux,keymap has %u entries; it must have 1 to %u",
				    count, max);

	ret = vinka_property_cells(dev, node, "linux,keymap", entries, count);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);
		u32 code = KEY_VAL(entries[i]);

		if (row >= chip->key_rows || column >= chip->key_columns || code > KEY_MAX)
			return vinka_refuse(dev, node,
					    "linux,keymap has MATRIX_KEY(%u, %u, %u); the row must be 0-%d, the column 0-%d and the code 0-%d",
					    row, column, code, chip->key_rows - 1,
					    chip->key_columns - 1, KEY_MAX);
		if (seen & vinka_key(chip, row, column))
			return vinka_refuse(dev, node,
					    "linux,keymap has row %u, column %u twice; a key must have one code",
					    row, column);
		seen |= vinka_key(chip, row, column);
	}

	return 0;
}

static int vinka_keys_make_input(struct vinka_keys *keys, struct device *dev, u32 poll_ms)
{
	unsigned int tick_ms = jiffies_to_msecs(1);
	struct input_dev *input = keys->input;
	int ret;

	input->id.bustype = BUS_HOST;
	input->open = vinka_keys_open;
	input->close = vinka_keys_close;
	input_set_drvdata(input, keys);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = matrix_keypad_build_keymap(NULL, NULL, keys->rows, keys->columns, keys->keymap,
					 input) ?:
	      input_setup_polling(input, vinka_keys_poll);
	if (ret)
		return ret;

	/* The poller's timer fires a tick late: at HZ=100, enough to miss a short press. */
	input_set_poll_interval(input, poll_ms > tick_ms ? poll_ms - tick_ms : 1);
	input_set_max_poll_interval(input, VINKA_MAX_POLL_MS);

	return 0;
}

/**
 * vinka_keys_create() - read the properties of a chip's keys
 * @display: the chip's display, from vinka_display_init(). Its device owns the result.
 * @scan: reads the key matrix; NULL if the chip has none
 *
 * Call it before vinka_display_register(), so that a wrong keymap leaves the chip alone.
 *
 * Return: the keys, NULL if there is no matrix or no keymap, or an ERR_PTR().
 */
struct vinka_keys *vinka_keys_create(struct vinka_display *display, vinka_scan_fn scan)
{
	const struct vinka_chip *chip = vinka_display_chip(display);
	struct device *dev = vinka_display_dev(display);
	const struct fwnode_handle *node = dev_fwnode(dev);
	u32 poll_ms = 30, debounce_ms = 10;
	struct vinka_keys *keys;
	unsigned int scan_codes;
	int ret;

	if (!scan)
		return NULL;

	ret = vinka_property_u32(dev, node, "poll-interval", 1, VINKA_MAX_POLL_MS, &poll_ms) ?:
	      vinka_property_u32(dev, node, "debounce-delay-ms", 0, VINKA_MAX_DEBOUNCE_MS,
				 &debounce_ms);
	if (ret || !fwnode_property_present(node, "linux,keymap"))
		return ERR_PTR(ret);

	ret = vinka_keys_check_keymap(dev, chip);
	if (ret)
		return ERR_PTR(ret);

	scan_codes = chip->key_rows << get_count_order(chip->key_columns);
	keys = devm_kzalloc(dev, struct_size(keys, keymap, scan_codes), GFP_KERNEL);
	if (!keys)
		return ERR_PTR(-ENOMEM);

	keys->input = devm_input_allocate_device(dev);
	if (!keys->input)
		return ERR_PTR(-ENOMEM);

	keys->display = display;
	keys->scan = scan;
	keys->rows = chip->key_rows;
	keys->columns = chip->key_columns;
	keys->debounce_ms = debounce_ms;
	INIT_DELAYED_WORK(&keys->release_check, vinka_keys_check_release);
	mutex_init(&keys->lock);
	ratelimit_state_init(&keys->log_limit, 60 * HZ, 3);

	ret = vinka_keys_make_input(keys, dev, poll_ms);

	return ret ? ERR_PTR(ret) : keys;
}
EXPORT_SYMBOL_GPL(vinka_keys_create);

/**
 * vinka_keys_register() - offer the keys to user space, under the display's name
 * @keys: the keys of a display that is now registered, or NULL if there are none
 *
 * Return: 0 or a negative errno.
 */
int vinka_keys_register(struct vinka_keys *keys)
{
	if (!keys)
		return 0;

	snprintf(keys->name, sizeof(keys->name), "%s keys", vinka_display_name(keys->display));
	keys->input->name = keys->name;

	return input_register_device(keys->input);
}
EXPORT_SYMBOL_GPL(vinka_keys_register);

MODULE_DESCRIPTION("Keys of Vinka display controllers and their relatives");
MODULE_LICENSE("GPL");
