// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller and an I2C adapter that write down what the drivers send. */
#include <kunit/device.h>
#include <kunit/resource.h>
#include <linux/gpio/machine.h>
#include <linux/platform_device.h>

#include "../drivers/compat.h"
#include "recorder.h"

enum { CLK, DATA, SELECT, RD };

#define RECORDER_LABEL	"vinka-recorder"

static void recorder_note(struct recorder *recorder, const char *text)
{
	strlcat(recorder->log, text, sizeof(recorder->log));
}

static void recorder_frame(struct recorder *recorder, bool open)
{
	if (open != recorder->in_frame)
		recorder_note(recorder, open ? "[" : "]");
	recorder->in_frame = open;
}

static int recorder_drive(struct gpio_chip *gpio, unsigned int line, int level)
{
	struct recorder *recorder = gpiochip_get_data(gpio);

	if (recorder->fail_after >= 0 && !recorder->fail_after--)
		return -EIO;

	if (line == DATA)
		recorder->released = false;
	if (recorder->levels[line] == !!level)
		return 0;
	recorder->levels[line] = level;

	if (line == SELECT || (line == DATA && recorder->two_wire && recorder->levels[CLK])) {
		recorder_frame(recorder, !level);
	} else if (line != DATA && level && recorder->in_frame) {
		if (recorder->released) {
			recorder->levels[DATA] = recorder->answer & 1;
			recorder->answer >>= 1;
		}
		recorder_note(recorder, recorder->released ? "r" :
					recorder->levels[DATA] ? "1" : "0");
	}

	return 0;
}

#if VINKA_BEFORE(6, 17)
static void recorder_set(struct gpio_chip *gpio, unsigned int line, int level)
{
	recorder_drive(gpio, line, level);
}
#else
#define recorder_set recorder_drive
#endif

static int recorder_release(struct gpio_chip *gpio, unsigned int line)
{
	struct recorder *recorder = gpiochip_get_data(gpio);

	recorder->released = true;

	return 0;
}

static int recorder_get(struct gpio_chip *gpio, unsigned int line)
{
	struct recorder *recorder = gpiochip_get_data(gpio);

	return recorder->levels[line];
}

static int recorder_direction(struct gpio_chip *gpio, unsigned int line)
{
	struct recorder *recorder = gpiochip_get_data(gpio);

	return line == DATA && recorder->released ? GPIO_LINE_DIRECTION_IN :
						    GPIO_LINE_DIRECTION_OUT;
}

KUNIT_DEFINE_ACTION_WRAPPER(remove_table, gpiod_remove_lookup_table, struct gpiod_lookup_table *);
KUNIT_DEFINE_ACTION_WRAPPER(remove_device, platform_device_unregister, struct platform_device *);

/* All that the functions here make goes away with the test. */
struct recorder *recorder_create(struct kunit *test)
{
	struct recorder *recorder = kunit_kzalloc(test, sizeof(*recorder), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, recorder);
	recorder->parent = kunit_device_register(test, RECORDER_LABEL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, recorder->parent);

	memset(recorder->levels, true, sizeof(recorder->levels));
	recorder->fail_after = -1;
	recorder->gpio = (struct gpio_chip){
		.label = RECORDER_LABEL,
		.can_sleep = true,
		.base = -1,
		.ngpio = ARRAY_SIZE(recorder->levels),
		.get = recorder_get,
		.set = recorder_set,
		.get_direction = recorder_direction,
		.direction_input = recorder_release,
		.direction_output = recorder_drive,
	};
	KUNIT_ASSERT_EQ(test, devm_gpiochip_add_data(recorder->parent, &recorder->gpio, recorder),
			0);

	return recorder;
}

/* A driver with this name, if one is loaded, binds to the device. */
struct device *recorder_add_device(struct kunit *test, struct recorder *recorder, const char *name,
				   const struct property_entry *properties)
{
	const struct gpiod_lookup lines[] = {
		GPIO_LOOKUP(RECORDER_LABEL, CLK, "clk", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(RECORDER_LABEL, DATA, "data", GPIO_ACTIVE_HIGH),
		GPIO_LOOKUP(RECORDER_LABEL, SELECT, "stb", GPIO_ACTIVE_LOW),
		GPIO_LOOKUP(RECORDER_LABEL, SELECT, "cs", GPIO_ACTIVE_LOW),
		GPIO_LOOKUP(RECORDER_LABEL, RD, "rd", GPIO_ACTIVE_HIGH),
		{ }
	};
	struct platform_device_info info = {
		.name = name,
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};
	struct gpiod_lookup_table *table;
	struct platform_device *pdev;

	table = kunit_kzalloc(test, struct_size(table, table, ARRAY_SIZE(lines)), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, table);
	table->dev_id = name;
	memcpy(table->table, lines, sizeof(lines));
	gpiod_add_lookup_table(table);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_table, table), 0);

	pdev = platform_device_register_full(&info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, pdev);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_device, pdev), 0);

	return &pdev->dev;
}

#if IS_REACHABLE(CONFIG_I2C)
static int recorder_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct recorder *recorder = container_of(adapter, struct recorder, adapter);
	char text[64];

	for (int i = 0; i < count; i++) {
		snprintf(text, sizeof(text), "[%*ph]", messages[i].len, messages[i].buf);
		recorder_note(recorder, text);
	}

	return count;
}

static u32 recorder_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm recorder_algorithm = {
	.master_xfer = recorder_transfer,
	.functionality = recorder_functionality,
};

KUNIT_DEFINE_ACTION_WRAPPER(remove_client, i2c_unregister_device, struct i2c_client *);

static struct device *recorder_add_client(struct kunit *test, struct recorder *recorder,
					  const struct property_entry *properties)
{
	struct software_node *node = kunit_kzalloc(test, sizeof(*node), GFP_KERNEL);
	struct i2c_board_info info = { I2C_BOARD_INFO("vk16d32", 0x42), .swnode = node };
	struct i2c_client *client;

	KUNIT_ASSERT_NOT_NULL(test, node);
	node->properties = properties;

	recorder->adapter.algo = &recorder_algorithm;
	strscpy(recorder->adapter.name, RECORDER_LABEL);
	KUNIT_ASSERT_EQ(test, devm_i2c_add_adapter(recorder->parent, &recorder->adapter), 0);

	client = i2c_new_client_device(&recorder->adapter, &info);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, client);
	KUNIT_ASSERT_EQ(test, kunit_add_action_or_reset(test, remove_client, client), 0);

	return &client->dev;
}
#else
static struct device *recorder_add_client(struct kunit *test, struct recorder *recorder,
					  const struct property_entry *properties)
{
	kunit_skip(test, "the kernel has no I2C");
	return NULL;
}
#endif

/* Probes one of the real drivers, whose module must be loaded. */
struct vinka_display *recorder_bind(struct kunit *test, struct recorder *recorder,
				    const char *driver, const struct property_entry *properties)
{
	struct device *dev;

	recorder->two_wire = !strcmp(driver, "vk1640");
	dev = strcmp(driver, "vk16d32") ? recorder_add_device(test, recorder, driver, properties) :
					  recorder_add_client(test, recorder, properties);
	KUNIT_ASSERT_NOT_NULL_MSG(test, dev->driver, "%s did not bind", driver);

	return dev_get_drvdata(dev);
}
