// SPDX-License-Identifier: GPL-2.0-only
/* Makes a display from a device's properties, and registers it. */
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../panel/property.h"
#include "internal.h"
#include "textline.h"

#define VINKA_DEFAULT_REFRESH_MS	2000
#define VINKA_MAX_LABEL			48	/* leaves room for the names of icons */

static void vinka_led_set(struct led_classdev *led, enum led_brightness brightness)
{
	vinka_set_level(container_of(led, struct vinka_display, led), brightness);
}

static int vinka_parse_name(struct vinka_display *display)
{
	struct device *dev = display->dev;
	const struct fwnode_handle *node = dev_fwnode(dev);
	const char *label = NULL;
	int ret;

	ret = vinka_property_string(dev, node, "label", &label);
	if (ret)
		return ret;

	if (!label) {
		const char *name = fwnode_get_name(node) ?: dev_name(dev);

		label = devm_kasprintf(dev, GFP_KERNEL, "%.*s", (int)strcspn(name, "@"), name);
		if (!label)
			return -ENOMEM;
	}

	if (!*label || *label == '.' || strchr(label, '/') || strlen(label) > VINKA_MAX_LABEL)
		return vinka_refuse(dev, node,
				    "label is \"%s\"; it must have 1 to %d bytes, no slash and no leading dot",
				    label, VINKA_MAX_LABEL);
	display->led.name = label;

	return 0;
}

static int vinka_parse_brightness(struct vinka_display *display)
{
	struct led_classdev *led = &display->led;
	struct device *dev = display->dev;
	u32 cap = display->chip->max_level;
	u32 level;
	int ret;

	ret = vinka_property_u32(dev, dev_fwnode(dev), "max-brightness", 1, cap, &cap);
	if (ret)
		return ret;

	level = cap;
	if (!device_property_present(dev, "max-brightness"))
		level = min_not_zero(cap, display->chip->levels_per_grid *
					  vinka_display_grids(display));

	ret = vinka_property_u32(dev, dev_fwnode(dev), "default-brightness", 0, cap, &level);
	if (ret)
		return ret;

	led->max_brightness = cap;
	led->brightness = level;
	led->brightness_set = vinka_led_set;
	display->wanted.level = level;

	return 0;
}

static int vinka_parse_refresh(struct vinka_display *display)
{
	struct device *dev = display->dev;
	u32 ms = VINKA_DEFAULT_REFRESH_MS;
	int ret;

	ret = vinka_property_u32(dev, dev_fwnode(dev), "vinka,refresh-ms", 0, U32_MAX, &ms);
	if (ret)
		return ret;
	if (ms && ms < VINKA_MIN_REFRESH_MS)
		return vinka_refuse(dev, dev_fwnode(dev),
				    "vinka,refresh-ms is %u; it must be 0, or %d or more",
				    ms, VINKA_MIN_REFRESH_MS);
	display->wanted.refresh_ms = ms;

	return 0;
}

/* Reads a line's first alignment. If @line is NULL, the property is only checked. */
static int vinka_parse_align(struct device *dev, const struct fwnode_handle *node,
			     struct vinka_textline *line)
{
	const char *name = vinka_sides[false];
	int side, ret;

	ret = vinka_property_string(dev, node, "vinka,align", &name);
	if (ret)
		return ret;

	side = match_string(vinka_sides, ARRAY_SIZE(vinka_sides), name);
	if (side < 0)
		return vinka_refuse(dev, node, "vinka,align is \"%s\"; it must be left or right",
				    name);
	if (line)
		line->right = side;

	return 0;
}

/* Reads a line's first message. If @line is NULL, the property is only checked. */
static int vinka_parse_message(struct device *dev, const struct fwnode_handle *node,
			       struct vinka_textline *line)
{
	const char *message = NULL;
	int ret;

	ret = vinka_property_string(dev, node, "vinka,default-message", &message);
	if (ret || !message || !line)
		return ret;

	ret = vinka_set_message(line, message, strlen(message));
	if (ret == -EMSGSIZE || ret == -EILSEQ)
		return vinka_refuse(dev, node,
				    "vinka,default-message has %zu bytes%s; it must be UTF-8, of %d bytes at most",
				    strlen(message), ret == -EILSEQ ? " of UTF-16" : "",
				    VINKA_MAX_TEXT);

	return ret;
}

static int vinka_parse_line(struct device *dev, const struct fwnode_handle *node,
			    struct vinka_textline *line)
{
	return vinka_parse_align(dev, node, line) ?: vinka_parse_message(dev, node, line);
}

static int vinka_create_lines(struct vinka_display *display)
{
	struct device *dev = display->dev;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < display->layout.num_fields; i++)
		ret = vinka_textline_create(display, display->layout.fields[i]);

	/* The chip's node has the main line's properties, which are checked even without one. */
	ret = ret ?: vinka_parse_line(dev, dev_fwnode(dev), NULL);
	for (unsigned int i = 0; !ret && i < display->num_lines; i++)
		ret = vinka_parse_line(dev, display->lines[i]->field->node ?: dev_fwnode(dev),
				       display->lines[i]);

	return ret;
}

/**
 * vinka_display_init() - make a display from a device's properties
 * @display: the zeroed display, which becomes the device's driver data
 * @dev: the chip's device
 * @chip: its facts
 *
 * Nothing is sent to the chip, so a wrong device tree leaves it alone.
 *
 * Return: 0 or a negative errno. A wrong property has been logged.
 */
int vinka_display_init(struct vinka_display *display, struct device *dev,
		       const struct vinka_chip *chip)
{
	display->dev = dev;
	display->chip = chip;
	INIT_LIST_HEAD(&display->icon_leds);
	vinka_worker_init(display);
	vinka_animation_init(display);
	dev_set_drvdata(dev, display);

	return vinka_layout_parse(&display->layout, &chip->outputs, dev) ?:
	       vinka_parse_name(display) ?:
	       vinka_parse_brightness(display) ?:
	       vinka_property_string(dev, dev_fwnode(dev), "linux,default-trigger",
				     &display->led.default_trigger) ?:
	       vinka_parse_refresh(display) ?:
	       vinka_create_lines(display) ?:
	       vinka_icons_check(display) ?:
	       vinka_power_init(display);
}
EXPORT_SYMBOL_GPL(vinka_display_init);

/**
 * vinka_display_register() - light a display, and offer it to user space
 * @display: a display from vinka_display_init(), whose chip's ops are ready
 *
 * All of it is undone when the device is unbound.
 *
 * Return: 0 or a negative errno.
 */
int vinka_display_register(struct vinka_display *display)
{
	int ret;

	ret = vinka_power_up(display) ?:
	      vinka_led_register(display->dev, &display->led, NULL) ?:
	      vinka_icons_register(display);
	for (unsigned int i = 0; !ret && i < display->num_lines; i++)
		ret = vinka_textline_add_files(display->lines[i]);

	/* The layout file is added last, so that all the files and LEDs that it names exist. */
	ret = ret ?: vinka_sysfs_add(display);
	if (ret)
		return ret;

	/* udev saw the class device before it had all of its files, so have it look again. */
	kobject_uevent(&display->led.dev->kobj, KOBJ_CHANGE);

	return 0;
}
EXPORT_SYMBOL_GPL(vinka_display_register);

static int __init vinka_display_module_init(void)
{
	return vinka_workqueue_create();
}
subsys_initcall(vinka_display_module_init);

static void __exit vinka_display_module_exit(void)
{
	vinka_workqueue_destroy();
}
module_exit(vinka_display_module_exit);

MODULE_DESCRIPTION("Display core for Vinka display controllers");
MODULE_LICENSE("GPL");
