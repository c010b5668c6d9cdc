// SPDX-License-Identifier: GPL-2.0-only
/* Vinka VK1620, VK1621 and VK1622: LCD glass of 32 segments by up to 8 COMs, and the time base. */
#include <linux/bitops.h>
#include <linux/debugfs.h>
#include <linux/kstrtox.h>
#include <linux/log2.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/string.h>
#include <linux/uleds.h>

#include "../property.h"
#include "vk1620.h"

#define VK1620_DEFAULT_TIMEOUT	30	/* seconds */
#define VK1620_MAX_TIMEOUT	(UINT_MAX / MSEC_PER_SEC)

/*
 * If /RD is wired, looks for the chip by writing a pattern to its RAM and reading it back. The
 * pattern has both zeros and ones, so a DATA line that is stuck or floating cannot match it.
 */
static int vk1620_detect(struct vinka_display *display, bool quiet)
{
	struct vk1620 *lcd = to_vk1620(display);
	struct device *dev = vinka_display_dev(display);
	const u8 pattern = 0xa6;
	u8 answer = 0;
	int ret;

	if (!lcd->wire.rd.desc)
		return 0;

	ret = vinka_lcd_wire_transfer(&lcd->wire, 0, 2, NULL, &pattern) ?:
	      vinka_lcd_wire_transfer(&lcd->wire, 0, 2, &answer, NULL);
	if (!ret && answer != pattern)
		ret = -ENODEV;
	if (ret && !quiet)
		dev_err_probe(dev, ret,
			      "%pfw: no chip answers: RAM reads %#04x after a write of %#04x; check its power, its wiring and rd-gpios\n",
			      dev_fwnode(dev), answer, pattern);

	return ret;
}

/*
 * After a reset, a VK1621's time base only starts with commands that a refresh leaves out.
 * Marking the time base as stopped makes the next vk1620_apply() send them.
 */
static void vk1620_invalidate_timebase(struct vk1620 *lcd)
{
	if (lcd->variant->quirks & VK1620_WDT_RUNS_TIMEBASE)
		lcd->sent.timebase_hz = 0;
}

static int vk1620_setup(struct vinka_display *display, unsigned int level, bool refresh)
{
	struct vk1620 *lcd = to_vk1620(display);

	if (!refresh) {
		vinka_wire_forget(&lcd->wire);
		vk1620_invalidate_timebase(lcd);
	}
	lcd->lit = level;

	/* Do not switch the glass on or off yet: vk1620_light() does, after the RAM is written. */
	lcd->wanted.lcd = lcd->sent.lcd;

	return vk1620_apply(lcd, VK1620_SEND_SETUP);
}

static int vk1620_write(struct vinka_display *display, const u8 *ram, struct vinka_span span)
{
	return vinka_lcd_wire_transfer(&to_vk1620(display)->wire, span.first, span.count, NULL,
				       ram);
}

/* Writes all RAM. If /RD is wired, the same frame reads it, to count what the chip has lost. */
static int vk1620_repair(struct vinka_display *display, const u8 *old, const u8 *ram)
{
	struct vk1620 *lcd = to_vk1620(display);
	u8 found[VINKA_RAM_SIZE] = { };
	int ret;

	ret = vinka_lcd_wire_transfer(&lcd->wire, 0, vinka_chip_addresses(&lcd->variant->chip),
				      lcd->wire.rd.desc ? found : NULL, ram);
	if (ret || !lcd->wire.rd.desc)
		return ret;

	for (unsigned int i = 0; i < sizeof(found); i++)
		lcd->repaired += !!((found[i] ^ old[i]) & 0x0f) + !!((found[i] ^ old[i]) & 0xf0);
	if (memcmp(found, old, sizeof(found)))
		vk1620_invalidate_timebase(lcd);

	return 0;
}

static int vk1620_light(struct vinka_display *display, unsigned int level)
{
	struct vk1620 *lcd = to_vk1620(display);

	lcd->lit = level;
	lcd->wanted.lcd = level;

	return vk1620_apply(lcd, VK1620_SEND_LCD);
}

/*
 * Stops the buzzer, time base and watchdog before suspend, shutdown or unbind. Nobody can feed
 * the watchdog afterwards, so only nowayout keeps it armed, and only past an unbind.
 *
 * The watchdog core stops it at unbind too, but that is not enough. Its stop may have failed on
 * the bus, or been undone by a ping, since the core unregisters without a lock.
 */
static int vk1620_park(struct vinka_display *display, bool unbind)
{
	struct vk1620 *lcd = to_vk1620(display);

	if (lcd->buzzer)
		vk1620_buzzer_silence(lcd->buzzer);

	return vk1620_quiesce(lcd, unbind && test_bit(WDOG_NO_WAY_OUT, &lcd->watchdog.status));
}

static void vk1620_unpowered(struct vinka_display *display)
{
	vinka_wire_unpowered(&to_vk1620(display)->wire);
}

static const struct vinka_chip_ops vk1620_ops = {
	.detect = vk1620_detect,
	.setup = vk1620_setup,
	.write = vk1620_write,
	.repair = vk1620_repair,
	.light = vk1620_light,
	.park = vk1620_park,
	.unpowered = vk1620_unpowered,
};

/* The RAM holds one bit for each common of SEG0, then for each common of SEG1, and so on. */
#define VK1620_FACTS						\
	.ops = &vk1620_ops,					\
	.outputs.segments = GENMASK(31, 0),			\
	.outputs.grid_stride = 1,				\
	.outputs.lcd = true,					\
	.address_bits = 4,					\
	.address_clocks = 4,					\
	.frame_clocks = 9,	/* the ID and the address */	\
	.max_level = 1

#define VK1620_UP_TO_4_COMS		\
	.outputs.min_grids = 2,		\
	.outputs.max_grids = 4,		\
	.outputs.segment_stride = 4,	\
	.outputs.ram_size = 16

/*
 * The watchdog times out at the fourth tick of a 1 Hz clock after a ping. The first tick may
 * come at once, so only three seconds are certain.
 */
#define VK1620_HEARTBEAT_MS	3000

static const struct vk1620_variant vk1620_variant = {
	.chip = { .name = "vk1620", VK1620_FACTS, VK1620_UP_TO_4_COMS },
	.min_hz = VINKA_MIN_HZ,
	.heartbeat_ms = VK1620_HEARTBEAT_MS,
};

static const struct vk1620_variant vk1621_variant = {
	.chip = { .name = "vk1621", VK1620_FACTS, VK1620_UP_TO_4_COMS },
	.quirks = VK1620_WDT_RUNS_TIMEBASE,
	.sources = BIT(VK1621_RC) | BIT(VK1621_CRYSTAL) | BIT(VK1621_EXTERNAL),
	.source_names = "\"rc\", \"crystal\" or \"external\"",
	.min_hz = VINKA_MIN_HZ,
	.heartbeat_ms = VK1620_HEARTBEAT_MS,
};

/*
 * By the HT1622's datasheet (pages 6 and 7), a phase of /WR may last 125 us at most, and in the
 * cold the RC oscillator may run half as fast again as it should.
 */
static const struct vk1620_variant vk1622_variant = {
	.chip = {
		.name = "vk1622",
		VK1620_FACTS,
		.outputs.min_grids = 8,
		.outputs.max_grids = 8,
		.outputs.segment_stride = 8,
		.outputs.ram_size = 32,
	},
	.quirks = VK1620_FIXED_BIAS | VK1620_NO_TONE_ON,
	.sources = BIT(VK1621_RC) | BIT(VK1621_EXTERNAL),
	.source_names = "\"rc\" or \"external\"",
	.min_hz = 5000,
	.heartbeat_ms = VK1620_HEARTBEAT_MS * 2 / 3,
};

static bool vk1620_timebase_is_valid(u32 hz)
{
	return !hz || (is_power_of_2(hz) && hz <= VK1620_MAX_TIMEBASE_HZ);
}

static ssize_t timebase_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vk1620 *lcd = to_vk1620(vinka_display_of_led(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(lcd->wanted.timebase_hz));
}

/* A bus error is not returned to the writer: the display retries, and sends the new rate then. */
static ssize_t timebase_hz_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct vk1620 *lcd = to_vk1620(vinka_display_of_led(dev));
	bool awake;
	u32 hz;
	int ret;

	ret = kstrtou32(buf, 10, &hz);
	if (ret)
		return ret;
	if (!vk1620_timebase_is_valid(hz))
		return -EINVAL;

	awake = vinka_display_lock(&lcd->display);
	lcd->wanted.timebase_hz = hz;
	vinka_display_unlock(&lcd->display, awake ? vk1620_apply(lcd, 0) : 0);

	return count;
}
static DEVICE_ATTR_RW(timebase_hz);

static struct attribute *vk1620_timebase_attrs[] = {
	&dev_attr_timebase_hz.attr,
	NULL
};
ATTRIBUTE_GROUPS(vk1620_timebase);

static void vk1620_debugfs_remove(void *dir)
{
	debugfs_remove_recursive(dir);
}

static int vk1620_debugfs_add(struct vk1620 *lcd)
{
	char name[sizeof("vk1620-") + LED_MAX_NAME_SIZE];
	struct dentry *dir;

	snprintf(name, sizeof(name), "vk1620-%s", vinka_display_name(&lcd->display));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_u32("repaired", 0444, dir, &lcd->repaired);

	return devm_add_action_or_reset(vinka_display_dev(&lcd->display), vk1620_debugfs_remove,
					dir);
}

static int vk1620_parse_source(struct vk1620 *lcd)
{
	static const char *const sources[] = { "crystal", "rc", "external" };
	struct device *dev = vinka_display_dev(&lcd->display);
	const char *source = NULL;
	int ret;

	ret = vinka_property_string(dev, dev_fwnode(dev), "vinka,clock-source", &source);
	if (ret)
		return ret;

	if (!lcd->variant->sources) {
		if (source)
			return vinka_refuse(dev, dev_fwnode(dev),
					    "vinka,clock-source is \"%s\", but a VK1620 has no choice; drop it, or make compatible \"vinka,vk1621\"",
					    source);
		return 0;
	}

	ret = match_string(sources, ARRAY_SIZE(sources), source ?: "rc");
	if (ret < 0 || !(lcd->variant->sources & BIT(VK1621_CRYSTAL + ret)))
		return vinka_refuse(dev, dev_fwnode(dev),
				    "vinka,clock-source is \"%s\"; it must be %s",
				    source, lcd->variant->source_names);
	lcd->wanted.source = VK1621_CRYSTAL + ret;

	return 0;
}

static int vk1620_parse_bias(struct vk1620 *lcd)
{
	struct device *dev = vinka_display_dev(&lcd->display);
	u32 bias = 3;
	int ret;

	if (lcd->variant->quirks & VK1620_FIXED_BIAS && device_property_present(dev, "vinka,bias"))
		return vinka_refuse(dev, dev_fwnode(dev),
				    "has vinka,bias, but this chip's bias is always 1/4; drop it");

	ret = vinka_property_u32(dev, dev_fwnode(dev), "vinka,bias", 2, 3, &bias);
	if (ret)
		return ret;

	lcd->wanted.coms = vinka_display_grids(&lcd->display);
	lcd->wanted.bias = bias;

	return 0;
}

static int vk1620_parse(struct vk1620 *lcd, bool watchdog, u32 *timeout)
{
	struct device *dev = vinka_display_dev(&lcd->display);
	const struct fwnode_handle *node = dev_fwnode(dev);
	u32 clock_hz, hz = 0;
	int ret;

	ret = vk1620_parse_bias(lcd) ?:
	      vinka_property_u32(dev, node, "clock-frequency", lcd->variant->min_hz,
				 vinka_lcd_wire.max_hz, &clock_hz) ?:
	      vinka_property_u32(dev, node, "timeout-sec", 1, VK1620_MAX_TIMEOUT, timeout) ?:
	      vinka_property_u32(dev, node, "vinka,timebase-hz", 0, U32_MAX, &hz);
	if (ret)
		return ret;
	if (!vk1620_timebase_is_valid(hz))
		return vinka_refuse(dev, node,
				    "vinka,timebase-hz is %u; it must be 0, 1, 2, 4, 8, 16, 32, 64 or 128",
				    hz);
	if (hz && watchdog)
		return vinka_refuse(dev, node,
				    "vinka,timebase-hz is %u beside vinka,watchdog; they share /IRQ, so it must be 0",
				    hz);

	lcd->wanted.quirks = lcd->variant->quirks;
	lcd->wanted.timebase_hz = hz;
	lcd->has_buzzer = device_property_present(dev, "vinka,buzzer");

	return vk1620_parse_source(lcd);
}

static int vk1620_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool watchdog = device_property_present(dev, "vinka,watchdog");
	u32 timeout = VK1620_DEFAULT_TIMEOUT;
	struct vk1620 *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->variant = device_get_match_data(dev) ?: &vk1620_variant;
	if (!watchdog)
		vinka_display_set_groups(&lcd->display, vk1620_timebase_groups);

	ret = vinka_display_init(&lcd->display, dev, &lcd->variant->chip) ?:
	      vk1620_parse(lcd, watchdog, &timeout) ?:
	      vinka_wire_init(&lcd->wire, dev, &vinka_lcd_wire) ?:
	      vk1620_state_init(lcd) ?:
	      vinka_display_register(&lcd->display);

	if (!ret && lcd->wire.rd.desc)
		ret = vk1620_debugfs_add(lcd);
	if (!ret && lcd->has_buzzer)
		ret = vk1620_buzzer_register(lcd);
	if (!ret && watchdog)
		ret = vk1620_watchdog_register(lcd, timeout);

	return ret;
}

static void vk1620_shutdown(struct platform_device *pdev)
{
	vinka_display_shutdown(platform_get_drvdata(pdev));
}

static const struct of_device_id vk1620_of_match[] = {
	{ .compatible = "vinka,vk1620", .data = &vk1620_variant },
	{ .compatible = "vinka,vk1621", .data = &vk1621_variant },
	{ .compatible = "vinka,vk1622", .data = &vk1622_variant },
	{ .compatible = "holtek,ht1620", .data = &vk1620_variant },
	{ .compatible = "holtek,ht1621", .data = &vk1621_variant },
	{ .compatible = "holtek,ht1622", .data = &vk1622_variant },
	{ }
};
MODULE_DEVICE_TABLE(of, vk1620_of_match);

static struct platform_driver vk1620_driver = {
	.driver = {
		.name = "vk1620",
		.of_match_table = vk1620_of_match,
		.pm = pm_sleep_ptr(&vinka_display_pm_ops),
	},
	.probe = vk1620_probe,
	.shutdown = vk1620_shutdown,
};
module_platform_driver(vk1620_driver);

MODULE_DESCRIPTION("Vinka VK1620, VK1621 and VK1622 LCD controllers");
MODULE_LICENSE("GPL");
