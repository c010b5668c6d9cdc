// SPDX-License-Identifier: GPL-2.0-only
/* Reads the coordinates of icons and gauges. */
#include <linux/overflow.h>
#include <linux/string.h>

#include "parser.h"

#define VINKA_GAUGE_PREFIX	"gauge-"

/* A clock's panel has four digits, and its colon follows the second. */
#define VINKA_CLOCK_DIGITS	4
#define VINKA_CLOCK_COLON	1

/*
 * Of the icons whose function is "colon", the one with the lowest reg. The order of
 * the nodes cannot decide, since loading an overlay reverses it. A gauge has no reg.
 */
static const struct vinka_icon *vinka_first_colon_icon(const struct vinka_layout *layout)
{
	const struct vinka_icon *first = NULL;
	u32 lowest = U32_MAX, reg[2];

	for (const struct vinka_icon *icon = layout->icons; icon; icon = icon->next) {
		u32 address;

		if (fwnode_property_match_string(icon->node, "function", "colon") ||
		    fwnode_property_read_u32_array(icon->node, "reg", reg, ARRAY_SIZE(reg)))
			continue;

		address = reg[0] << BITS_PER_BYTE | reg[1];
		if (address < lowest) {
			lowest = address;
			first = icon;
		}
	}

	return first;
}

/*
 * Device trees for the TM16xx driver describe a clock's colon as an icon. If the main
 * line has four digits and no colon, this makes that icon its colon as well.
 */
static void vinka_use_colon_icon(struct vinka_layout *layout)
{
	const struct vinka_icon *icon = vinka_first_colon_icon(layout);
	struct vinka_field *field = layout->fields[0];
	struct vinka_mark *colon;

	if (!field || field->node || field->num_digits != VINKA_CLOCK_DIGITS)
		return;
	for (unsigned int i = 0; i < field->num_digits; i++)
		if (field->digits[i].marks[VINKA_MARK_COLON].count)
			return;

	if (!icon || icon->count > VINKA_MAX_MARK_BITS)
		return;

	colon = &field->digits[VINKA_CLOCK_COLON].marks[VINKA_MARK_COLON];
	colon->count = icon->count;
	memcpy(colon->bits, icon->bits, flex_array_size(icon, bits, icon->count));
	field->colon_is_icon = true;
}

static int vinka_icon_parse(struct vinka_parser *p, struct fwnode_handle *node,
			    struct vinka_icon **link)
{
	bool named = str_has_prefix(fwnode_get_name(node), VINKA_GAUGE_PREFIX);
	bool has_reg = fwnode_property_present(node, "reg");
	bool gauge = named && !has_reg;
	const char *list = gauge ? "vinka,bars" : "reg";
	struct vinka_icon *icon;
	int count;

	if (!gauge && fwnode_property_present(node, "vinka,bars"))
		return vinka_refuse(p->dev, node,
				    "has vinka,bars%s; a gauge must be named gauge-<name>, and have no reg",
				    has_reg ? " and reg" : "");

	count = vinka_count_pairs(p, node, list, VINKA_RAM_BITS);
	if (count < 0)
		return count;

	icon = devm_kzalloc(p->dev, struct_size(icon, bits, count), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->node = node;
	icon->gauge = gauge;
	icon->count = count;
	*link = icon;

	return vinka_claim_pairs(p, node, list, gauge ? VINKA_USE_BAR : VINKA_USE_ICON, NULL,
				 icon->bits, count);
}

/**
 * vinka_icon_node_name() - the name that an icon or gauge has without a label or function
 * @icon: the icon or gauge
 *
 * Return: the name of an icon's node, or the <name> of gauge-<name>.
 */
const char *vinka_icon_node_name(const struct vinka_icon *icon)
{
	return fwnode_get_name(icon->node) + (icon->gauge ? strlen(VINKA_GAUGE_PREFIX) : 0);
}

/**
 * vinka_parse_icons() - add the icons and gauges
 * @p: a parser that has read the fields
 * @node: the chip's node
 *
 * Return: 0 or a negative errno.
 */
int vinka_parse_icons(struct vinka_parser *p, const struct fwnode_handle *node)
{
	struct fwnode_handle *leds = fwnode_get_named_child_node(node, "leds");
	struct vinka_icon **link = &p->layout->icons;
	struct fwnode_handle *child;
	int ret = 0;

	fwnode_for_each_child_node(leds, child) {
		ret = vinka_icon_parse(p, child, link);
		if (ret) {
			fwnode_handle_put(child);
			break;
		}
		link = &(*link)->next;
	}
	fwnode_handle_put(leds);

	if (!ret)
		vinka_use_colon_icon(p->layout);

	return ret;
}
