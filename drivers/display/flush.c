// SPDX-License-Identifier: GPL-2.0-only
/* Sends a picture to the chip: only what differs from the shadow, or all of it. */
#include <linux/lockdep.h>
#include <linux/string.h>

#include "internal.h"
#include "plan.h"

static int vinka_send_changes(struct vinka_display *display, const struct vinka_picture *picture)
{
	const struct vinka_chip *chip = display->chip;
	struct vinka_picture *shadow = &display->shadow;
	int ret = 0;

	/* At brightness 0 nobody sees the RAM, so its changes wait until the panel is lit. */
	if (picture->level) {
		struct vinka_span span = { };

		while (!ret && vinka_plan_next(chip, shadow->ram, picture->ram, &span))
			ret = chip->ops->write(display, picture->ram, span);
		memcpy(shadow->ram, picture->ram, sizeof(shadow->ram));
	}

	if (!ret && picture->level != shadow->level)
		ret = chip->ops->light(display, picture->level);
	shadow->level = picture->level;

	return ret;
}

/* The chip is lit last, so that its power-on RAM is never seen. */
static int vinka_send_all(struct vinka_display *display, const struct vinka_picture *picture,
			  bool refresh)
{
	const struct vinka_chip *chip = display->chip;
	struct vinka_span all = { .count = vinka_chip_addresses(chip) };
	int ret = 0;

	if (picture->level || !chip->off_is_reset) {
		ret = chip->ops->setup(display, picture->level, refresh);
		if (ret)
			return ret;

		if (refresh && chip->ops->repair)
			ret = chip->ops->repair(display, display->shadow.ram, picture->ram);
		else
			ret = chip->ops->write(display, picture->ram, all);
	}
	display->shadow = *picture;

	return ret ?: chip->ops->light(display, picture->level);
}

/**
 * vinka_flush() - make the chip show a picture
 * @display: the display, whose io_lock is held
 * @picture: the picture
 * @refresh: send everything, in case the chip was disturbed
 *
 * Return: 0, or a negative errno after which the shadow counts as unknown.
 */
int vinka_flush(struct vinka_display *display, const struct vinka_picture *picture, bool refresh)
{
	bool waking = display->chip->off_is_reset && !display->shadow.level && picture->level;
	int ret;

	lockdep_assert_held(&display->io_lock);

	if (!display->shadow_valid || waking)
		ret = vinka_send_all(display, picture, false);
	else if (refresh)
		ret = vinka_send_all(display, picture, true);
	else
		ret = vinka_send_changes(display, picture);
	display->shadow_valid = !ret;

	return ret;
}
