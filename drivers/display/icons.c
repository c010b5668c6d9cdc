// SPDX-License-Identifier: GPL-2.0-only
/* Icons: single segments, each an LED class device. */
#include <linux/string.h>
#include <linux/uleds.h>

#include <dt-bindings/leds/common.h>

#include "../property.h"
#include "internal.h"

/* What the LED core may add to a display's name, to tell it from a namesake. */
#define VINKA_NAME_SUFFIX	"_99"

struct vinka_icon {
	struct led_classdev led;
	struct vinka_display *display;
	u8 bit;
};

static int vinka_walk_icons(struct vinka_display *display,
			    int (*fn)(struct vinka_display *display, struct fwnode_handle *node))
{
	struct fwnode_handle *leds = device_get_named_child_node(display->dev, "leds");
	struct fwnode_handle *node;
	int ret = 0;

	fwnode_for_each_available_child_node(leds, node) {
		ret = fn(display, node);
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
	}
	fwnode_handle_put(leds);

	return ret;
}

/* The layout has checked the coordinate. */
static unsigned int vinka_icon_bit(struct vinka_display *display, struct fwnode_handle *node)
{
	u32 reg[2] = { };

	fwnode_property_read_u32_array(node, "reg", reg, ARRAY_SIZE(reg));

	return vinka_output_bit(&display->chip->outputs, reg[0], reg[1]);
}

static int vinka_icon_check_name(struct vinka_display *display, struct fwnode_handle *node)
{
	struct led_init_data init = {
		.fwnode = node,
		.devicename = display->led.name,
		.devname_mandatory = true,
	};
	const char *label = "", *function = "";
	struct device *dev = display->dev;
	char name[LED_MAX_NAME_SIZE];
	u32 number;
	int ret;

	ret = vinka_property_string(dev, node, "label", &label) ?:
	      vinka_property_string(dev, node, "function", &function) ?:
	      vinka_property_u32(dev, node, "function-enumerator", 0, INT_MAX, &number) ?:
	      vinka_property_u32(dev, node, "color", 0, LED_COLOR_ID_MAX - 1, &number);
	if (ret)
		return ret;

	if (led_compose_name(dev, &init, name) ||
	    strlen(name) + sizeof(VINKA_NAME_SUFFIX) > sizeof(name))
		return vinka_refuse(dev, node,
				    "%s is \"%s\"; with the display's label it must make a name of %zu bytes at most",
				    *label ? "label" : "function", *label ? label : function,
				    sizeof(name) - sizeof(VINKA_NAME_SUFFIX));

	return 0;
}

static int vinka_icon_check(struct vinka_display *display, struct fwnode_handle *node)
{
	const char *state = "off", *trigger;
	int ret;

	ret = vinka_icon_check_name(display, node) ?:
	      vinka_property_string(display->dev, node, "linux,default-trigger", &trigger) ?:
	      vinka_property_string(display->dev, node, "default-state", &state);
	if (ret)
		return ret;

	/* What the chip showed before cannot be read, so there is nothing to keep. */
	if (!strcmp(state, "on"))
		vinka_set_icon(display, vinka_icon_bit(display, node), true);
	else if (strcmp(state, "off") && strcmp(state, "keep"))
		return vinka_refuse(display->dev, node,
				    "default-state is \"%s\"; it must be on, off or keep", state);

	return 0;
}

static void vinka_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct vinka_icon *icon = container_of(led, struct vinka_icon, led);

	vinka_set_icon(icon->display, icon->bit, brightness);
}

static int vinka_icon_register(struct vinka_display *display, struct fwnode_handle *node)
{
	struct led_init_data init = {
		.fwnode = node,
		.devicename = vinka_display_name(display),
		.devname_mandatory = true,
	};
	struct vinka_icon *icon;

	icon = devm_kzalloc(display->dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->display = display;
	icon->bit = vinka_icon_bit(display, node);
	icon->led.max_brightness = 1;
	icon->led.brightness = !fwnode_property_match_string(node, "default-state", "on");
	icon->led.brightness_set = vinka_icon_set;

	return vinka_led_register(display->dev, &icon->led, &init);
}

/**
 * vinka_icons_check() - check the icons' nodes, and put them in the first picture
 * @display: a display with a layout and a name
 *
 * Return: 0, or -EINVAL after one log line that says what is wrong.
 */
int vinka_icons_check(struct vinka_display *display)
{
	return vinka_walk_icons(display, vinka_icon_check);
}

/**
 * vinka_icons_register() - make the icons' class devices
 * @display: a display whose own class device is registered
 *
 * Return: 0 or a negative errno.
 */
int vinka_icons_register(struct vinka_display *display)
{
	return vinka_walk_icons(display, vinka_icon_register);
}
