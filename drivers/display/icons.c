// SPDX-License-Identifier: GPL-2.0-only
/* Icons and gauges, each an LED class device. */
#include <linux/of.h>
#include <linux/string.h>
#include <linux/uleds.h>

#include <dt-bindings/leds/common.h>

#include "../panel/property.h"
#include "internal.h"

/* The LED core adds such a suffix to a display's name if another LED already has that name. */
#define VINKA_NAME_SUFFIX	"_99"

/*
 * What the LED core needs to name an icon or gauge. The fallback is made from the node's name,
 * and serves if there is no label or function. Gauges need it to lose their prefix "gauge-".
 * Icons need it under ACPI, where the LED core does not fall back on a node's name itself.
 */
struct vinka_icon_name {
	struct led_init_data init;
	char fallback[LED_MAX_NAME_SIZE];
};

static struct led_init_data *vinka_icon_name(struct vinka_icon_name *name,
					     const struct vinka_icon *icon, const char *display)
{
	snprintf(name->fallback, sizeof(name->fallback), ":%s", vinka_icon_node_name(icon));
	name->init = (struct led_init_data){
		.fwnode = icon->node,
		.default_label = icon->gauge || !is_of_node(icon->node) ? name->fallback : NULL,
		.devicename = display,
		.devname_mandatory = true,
	};

	return &name->init;
}

static int vinka_icon_check_name(struct vinka_display *display, const struct vinka_icon *icon)
{
	const struct fwnode_handle *node = icon->node;
	struct vinka_icon_name parts;
	const char *label = "", *function = vinka_icon_node_name(icon);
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

	/* The LED core would name such a gauge by its colour alone, and not by its node. */
	if (icon->gauge && fwnode_property_present(node, "color") &&
	    !fwnode_property_present(node, "function") && !fwnode_property_present(node, "label"))
		return vinka_refuse(dev, node,
				    "has a color but no function; it must have one, such as \"%s\"",
				    function);

	if (led_compose_name(dev, vinka_icon_name(&parts, icon, display->led.name), name) ||
	    strlen(name) + sizeof(VINKA_NAME_SUFFIX) > sizeof(name))
		return vinka_refuse(dev, node,
				    "%s is \"%s\"; with the display's label it must make a name of %zu bytes at most",
				    *label ? "label" : "function", *label ? label : function,
				    sizeof(name) - sizeof(VINKA_NAME_SUFFIX));

	return 0;
}

/* default-state = "keep" counts as off, since the driver cannot read what the chip showed. */
static unsigned int vinka_icon_first_level(const struct vinka_icon *icon)
{
	return fwnode_property_match_string(icon->node, "default-state", "on") ?
	       0 : vinka_icon_max_level(icon);
}

static int vinka_icon_check(struct vinka_display *display, const struct vinka_icon *icon)
{
	const char *state = "off", *trigger;
	int ret;

	ret = vinka_icon_check_name(display, icon) ?:
	      vinka_property_string(display->dev, icon->node, "linux,default-trigger", &trigger) ?:
	      vinka_property_string(display->dev, icon->node, "default-state", &state);
	if (ret)
		return ret;
	if (strcmp(state, "on") && strcmp(state, "off") && strcmp(state, "keep"))
		return vinka_refuse(display->dev, icon->node,
				    "default-state is \"%s\"; it must be on, off or keep", state);

	vinka_set_icon(display, icon, vinka_icon_first_level(icon));

	return 0;
}

static void vinka_icon_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct vinka_icon_led *icon_led = container_of(cdev, struct vinka_icon_led, cdev);

	vinka_set_icon(icon_led->display, icon_led->icon, brightness);
}

static void vinka_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int vinka_icon_register(struct vinka_display *display, const struct vinka_icon *icon)
{
	struct device *dev = display->dev;
	struct vinka_icon_name parts;
	struct vinka_icon_led *icon_led;

	/*
	 * An overlay that only adds icons can be removed while the chip is bound. The LED
	 * core goes on using the node and its path, but takes no reference.
	 */
	if (devm_add_action_or_reset(dev, vinka_put_node, fwnode_get_parent(icon->node)) ||
	    devm_add_action_or_reset(dev, vinka_put_node, fwnode_handle_get(icon->node)))
		return -ENOMEM;

	icon_led = devm_kzalloc(dev, sizeof(*icon_led), GFP_KERNEL);
	if (!icon_led)
		return -ENOMEM;

	icon_led->display = display;
	icon_led->icon = icon;
	icon_led->cdev.max_brightness = vinka_icon_max_level(icon);
	icon_led->cdev.brightness = vinka_icon_first_level(icon);
	icon_led->cdev.brightness_set = vinka_icon_set;
	list_add_tail(&icon_led->link, &display->icon_leds);

	return vinka_led_register(dev, &icon_led->cdev,
				  vinka_icon_name(&parts, icon, vinka_display_name(display)));
}

/**
 * vinka_icons_check() - check the icons' nodes, and put them in the first picture
 * @display: a display with a layout and a name
 *
 * Return: 0, or -EINVAL after one log line that says what is wrong.
 */
int vinka_icons_check(struct vinka_display *display)
{
	int ret = 0;

	for (const struct vinka_icon *icon = display->layout.icons; icon && !ret; icon = icon->next)
		ret = vinka_icon_check(display, icon);

	return ret;
}

/**
 * vinka_icons_register() - make the icons' class devices
 * @display: a display whose own class device is registered
 *
 * Return: 0 or a negative errno.
 */
int vinka_icons_register(struct vinka_display *display)
{
	int ret = 0;

	for (const struct vinka_icon *icon = display->layout.icons; icon && !ret; icon = icon->next)
		ret = vinka_icon_register(display, icon);

	return ret;
}
