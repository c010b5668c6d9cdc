// SPDX-License-Identifier: GPL-2.0-only
/* The keys of the VK1Q68D: a polled input device. The chip scans, but does not debounce. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/jiffies.h>
#include <linux/ratelimit.h>
#include <linux/uleds.h>
#include <linux/workqueue.h>

#include "../property.h"
#include "vk1q68d-keys.h"

#define VK1Q68D_KEYS		(VK1Q68D_ROWS * VK1Q68D_COLUMNS)
#define VK1Q68D_ROW_SHIFT	4

/* A byte of the scan holds two columns: K1 and K2 in bits 0 and 1, then in 3 and 4. */
#define VK1Q68D_SCAN_BYTES	5
#define VK1Q68D_KEYS_PER_BYTE	4
#define VK1Q68D_KEY_BITS	0x1b
#define VK1Q68D_GLANCE_SKIPS	0x6464646464ULL	/* bits 2, 5 and 6 */

#define VK1Q68D_KEY_HZ		100000	/* leaves DIO 10 us to rise */
#define VK1Q68D_MAX_MS		10000
#define VK1Q68D_WATCH_MS	100
/* A contact that never settles must not keep the poller for good. */
#define VK1Q68D_MAX_ROUNDS	4

/**
 * struct vk1q68d_keys - the keys. Key n is in column n / 2 and row n % 2.
 * @led: the chip
 * @input: the input device
 * @name: its name
 * @read_hz: a ceiling for the clock while the chip answers
 * @key_hz: the same for the bits of mapped keys
 * @debounce_ms: the time between the two reads that must agree
 * @keymap: the key codes by scan code, which user space may change at any time
 * @watch: runs while a key is held, to release it if polling is turned off
 * @lock: guards the fields from here on
 * @open: the device is open and not inhibited
 * @held: the keys reported as pressed
 * @held_as: the code that each was reported with
 * @faulty: the last read was not a key scan
 * @complaints: limits the log lines about that
 */
struct vk1q68d_keys {
	struct vinka_ledcmd *led;
	struct input_dev *input;
	char name[LED_MAX_NAME_SIZE];
	u32 read_hz;
	u32 key_hz;
	u32 debounce_ms;
	unsigned short keymap[VK1Q68D_ROWS << VK1Q68D_ROW_SHIFT];
	struct delayed_work watch;

	struct mutex lock;	/* inhibiting calls close while a poll may run */
	bool open;
	unsigned long held;
	unsigned short held_as[VK1Q68D_KEYS];
	bool faulty;
	struct ratelimit_state complaints;
};

static unsigned int vk1q68d_scan_code(unsigned int key)
{
	return MATRIX_SCAN_CODE(key % VK1Q68D_ROWS, key / VK1Q68D_ROWS, VK1Q68D_ROW_SHIFT);
}

static unsigned int vk1q68d_scan_bit(unsigned int key)
{
	static const u8 bits[VK1Q68D_KEYS_PER_BYTE] = { 0, 1, 3, 4 };

	return key / VK1Q68D_KEYS_PER_BYTE * BITS_PER_BYTE + bits[key % VK1Q68D_KEYS_PER_BYTE];
}

/*
 * A read ends with the last byte that has a mapped key, and only those keys get the
 * slow clock. At the fast one, the others might be caught halfway up.
 *
 * Each sample costs an expander a transfer. So only a read that can confirm a change
 * checks all the bits that must be 0, and a glance checks the last of each byte.
 */
static struct vinka_read vk1q68d_plan_read(const struct vk1q68d_keys *keys, bool glance)
{
	struct vinka_read read = {
		.hz = keys->read_hz,
		.slow_hz = keys->key_hz,
		.ignored = glance ? VK1Q68D_GLANCE_SKIPS : 0,
	};

	for (unsigned int key = 0; key < VK1Q68D_KEYS; key++) {
		if (READ_ONCE(keys->keymap[vk1q68d_scan_code(key)])) {
			read.slow |= BIT_ULL(vk1q68d_scan_bit(key));
			read.count = key / VK1Q68D_KEYS_PER_BYTE + 1;
		} else {
			read.ignored |= BIT_ULL(vk1q68d_scan_bit(key));
		}
	}

	return read;
}

/* Returns the mapped keys that are down. A chip that cannot be read has none. */
static unsigned long vk1q68d_read(struct vk1q68d_keys *keys, bool glance)
{
	struct vinka_display *display = &keys->led->display;
	struct vinka_read read = vk1q68d_plan_read(keys, glance);
	unsigned int count = read.count;
	u8 bytes[VK1Q68D_SCAN_BYTES] = { };
	unsigned long down = 0;
	bool faulty = false;
	int ret = 0;

	/* A failing bus is left to the display's retries, which back off. */
	if (vinka_display_lock(display) && count && !vinka_display_is_failing(display))
		ret = vinka_ledcmd_read_keys(keys->led, &read, bytes);
	vinka_display_unlock(display, ret);
	if (ret)
		return 0;

	for (unsigned int i = 0; i < count; i++)
		faulty |= bytes[i] & ~VK1Q68D_KEY_BITS;
	for (unsigned int key = 0; key < VK1Q68D_KEYS; key++) {
		unsigned int bit = vk1q68d_scan_bit(key);

		if (bytes[bit / BITS_PER_BYTE] & BIT(bit % BITS_PER_BYTE))
			down |= BIT(key);
	}

	if (faulty && !keys->faulty && __ratelimit(&keys->complaints))
		dev_warn(vinka_display_dev(display),
			 "keys read as %*ph; check the chip, the data line and its pull-up\n",
			 count, bytes);
	keys->faulty = faulty;

	return faulty ? 0 : down;
}

/* Several keys may have one code, which is down while any of them is. */
static bool vk1q68d_code_is_held(const struct vk1q68d_keys *keys, unsigned int code)
{
	unsigned int key;

	for_each_set_bit(key, &keys->held, VK1Q68D_KEYS)
		if (keys->held_as[key] == code)
			return true;

	return false;
}

static void vk1q68d_report(struct vk1q68d_keys *keys, unsigned long down)
{
	unsigned long changed = down ^ keys->held;
	unsigned int key;

	for_each_set_bit(key, &changed, VK1Q68D_KEYS) {
		unsigned int scan_code = vk1q68d_scan_code(key);

		/* A key that is remapped while down must still release its old code. */
		if (down & BIT(key))
			keys->held_as[key] = READ_ONCE(keys->keymap[scan_code]);
		keys->held ^= BIT(key);

		input_event(keys->input, EV_MSC, MSC_SCAN, scan_code);
		input_report_key(keys->input, keys->held_as[key],
				 vk1q68d_code_is_held(keys, keys->held_as[key]));
	}
	input_sync(keys->input);
}

/*
 * The input core releases all keys at suspend, and drops what the first poll
 * after an inhibit reports. A key that is still down must be pressed again.
 */
static void vk1q68d_forget_dropped(struct vk1q68d_keys *keys)
{
	for (unsigned int key = 0; key < VK1Q68D_KEYS; key++) {
		unsigned int code = READ_ONCE(keys->keymap[vk1q68d_scan_code(key)]);

		if (code && code == keys->held_as[key] && !test_bit(code, keys->input->key))
			keys->held &= ~BIT(key);
	}
}

/* A key changes once two reads agree, the debounce delay apart. */
static void vk1q68d_settle(struct vk1q68d_keys *keys)
{
	unsigned long us = keys->debounce_ms * USEC_PER_MSEC;
	unsigned long down = vk1q68d_read(keys, true);

	for (int round = 0; round < VK1Q68D_MAX_ROUNDS && down != keys->held; round++) {
		unsigned long moved = down;

		if (us)
			usleep_range(us, us + us / 16);
		down = vk1q68d_read(keys, false);
		moved ^= down;
		vk1q68d_report(keys, (down & ~moved) | (keys->held & moved));
	}
}

static void vk1q68d_keep_watch(struct vk1q68d_keys *keys)
{
	if (keys->held)
		schedule_delayed_work(&keys->watch, msecs_to_jiffies(VK1Q68D_WATCH_MS));
}

/* The input core does not tell a driver that a 0 in its poll file has stopped the polls. */
static void vk1q68d_watch(struct work_struct *work)
{
	struct vk1q68d_keys *keys = container_of(work, struct vk1q68d_keys, watch.work);

	mutex_lock(&keys->lock);
	if (!input_get_poll_interval(keys->input))
		vk1q68d_report(keys, 0);
	vk1q68d_keep_watch(keys);
	mutex_unlock(&keys->lock);
}

static void vk1q68d_poll(struct input_dev *input)
{
	struct vk1q68d_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	if (keys->open) {
		vk1q68d_forget_dropped(keys);
		vk1q68d_settle(keys);
		vk1q68d_keep_watch(keys);
	}
	mutex_unlock(&keys->lock);
}

static int vk1q68d_open(struct input_dev *input)
{
	struct vk1q68d_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	keys->open = true;
	mutex_unlock(&keys->lock);

	return 0;
}

/* A key left down would repeat for good, with no poll to see its release. */
static void vk1q68d_close(struct input_dev *input)
{
	struct vk1q68d_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	keys->open = false;
	vk1q68d_report(keys, 0);
	mutex_unlock(&keys->lock);

	cancel_delayed_work_sync(&keys->watch);
}

/* The kernel's helper trusts key codes, and does not say what would be right. */
static int vk1q68d_check_keymap(struct device *dev)
{
	const struct fwnode_handle *node = dev_fwnode(dev);
	unsigned int size = vinka_property_size(node, "linux,keymap");
	unsigned int count = size / sizeof(u32);
	u32 entries[VK1Q68D_KEYS];
	u32 seen = 0;
	int ret;

	if (!count || count > VK1Q68D_KEYS)
		return vinka_refuse(dev, node, "linux,keymap has %u entries; it must have 1 to %d",
				    count, VK1Q68D_KEYS);

	ret = vinka_property_cells(dev, node, "linux,keymap", entries, count);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);
		u32 code = KEY_VAL(entries[i]);

		if (row >= VK1Q68D_ROWS || column >= VK1Q68D_COLUMNS || code > KEY_MAX)
			return vinka_refuse(dev, node,
					    "linux,keymap has MATRIX_KEY(%u, %u, %u); the row must be 0-1, the column 0-9 and the code 0-%d",
					    row, column, code, KEY_MAX);
		if (seen & BIT(column * VK1Q68D_ROWS + row))
			return vinka_refuse(dev, node,
					    "linux,keymap has row %u, column %u twice; a key must have one code",
					    row, column);
		seen |= BIT(column * VK1Q68D_ROWS + row);
	}

	return 0;
}

static int vk1q68d_make_input(struct vk1q68d_keys *keys, struct device *dev, u32 poll_ms)
{
	unsigned int tick_ms = jiffies_to_msecs(1);
	struct input_dev *input = keys->input;
	int ret;

	input->id.bustype = BUS_HOST;
	input->open = vk1q68d_open;
	input->close = vk1q68d_close;
	input_set_drvdata(input, keys);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = matrix_keypad_build_keymap(NULL, NULL, VK1Q68D_ROWS, VK1Q68D_COLUMNS, keys->keymap,
					 input) ?:
	      input_setup_polling(input, vk1q68d_poll);
	if (ret)
		return ret;

	/* The poller's timer fires a tick late: at HZ=100, enough to miss a short press. */
	input_set_poll_interval(input, poll_ms > tick_ms ? poll_ms - tick_ms : 1);
	input_set_max_poll_interval(input, VK1Q68D_MAX_MS);

	return 0;
}

/**
 * vk1q68d_keys_create() - read the properties of the keys
 * @led: the chip, whose device owns the result
 *
 * Return: the keys, NULL if there is no keymap, or an ERR_PTR().
 */
struct vk1q68d_keys *vk1q68d_keys_create(struct vinka_ledcmd *led)
{
	u32 poll_ms = 30, debounce_ms = 10, read_hz = 0;
	struct device *dev = vinka_display_dev(&led->display);
	const struct fwnode_handle *node = dev_fwnode(dev);
	struct vk1q68d_keys *keys;
	int ret;

	ret = vinka_property_u32(dev, node, "poll-interval", 1, VK1Q68D_MAX_MS, &poll_ms) ?:
	      vinka_property_u32(dev, node, "debounce-delay-ms", 0, VK1Q68D_MAX_MS / 10,
				 &debounce_ms) ?:
	      vinka_property_u32(dev, node, "vinka,read-frequency-hz", VINKA_MIN_HZ,
				 vinka_three_wire.max_hz, &read_hz);
	if (ret || !fwnode_property_present(node, "linux,keymap"))
		return ERR_PTR(ret);

	ret = vk1q68d_check_keymap(dev);
	if (ret)
		return ERR_PTR(ret);

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return ERR_PTR(-ENOMEM);

	keys->input = devm_input_allocate_device(dev);
	if (!keys->input)
		return ERR_PTR(-ENOMEM);

	keys->led = led;
	keys->read_hz = read_hz ?: vinka_three_wire.max_hz;
	keys->key_hz = read_hz ?: VK1Q68D_KEY_HZ;
	keys->debounce_ms = debounce_ms;
	INIT_DELAYED_WORK(&keys->watch, vk1q68d_watch);
	mutex_init(&keys->lock);
	ratelimit_state_init(&keys->complaints, 60 * HZ, 3);

	ret = vk1q68d_make_input(keys, dev, poll_ms);

	return ret ? ERR_PTR(ret) : keys;
}

/**
 * vk1q68d_keys_register() - offer the keys to user space, under the display's name
 * @keys: the keys of a registered display
 *
 * Return: 0 or a negative errno.
 */
int vk1q68d_keys_register(struct vk1q68d_keys *keys)
{
	snprintf(keys->name, sizeof(keys->name), "%s keys",
		 vinka_display_name(&keys->led->display));
	keys->input->name = keys->name;

	return input_register_device(keys->input);
}
