// SPDX-License-Identifier: GPL-2.0-only
/* The worker: it brings the chip to the wanted state, and keeps it there. */
#include <linux/export.h>
#include <linux/lockdep.h>
#include <linux/ratelimit.h>

#include "../compat.h"
#include "internal.h"
#include "textline.h"

#define VINKA_FIRST_RETRY_MS	10U
#define VINKA_LAST_RETRY_MS	1000U
#define VINKA_WARN_PERIOD	(60 * HZ)
#define VINKA_WARN_BURST	3

/* The workqueue is unbound, so that a long frame holds up no other work of its CPU. */
static struct workqueue_struct *vinka_workqueue;

/**
 * vinka_get_picture() - take a snapshot of the RAM image and brightness that users have asked for
 * @display: the display
 * @picture: receives it
 */
void vinka_get_picture(struct vinka_display *display, struct vinka_picture *picture)
{
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	memcpy(picture->ram, display->wanted.raw, sizeof(picture->ram));
	for (unsigned int i = 0; i < display->num_lines; i++) {
		vinka_ram_remove(picture->ram, display->lines[i]->image.covered);
		vinka_ram_merge(picture->ram, display->lines[i]->image.lit);
	}
	vinka_ram_merge(picture->ram, display->wanted.icons);
	vinka_ram_merge(picture->ram, display->wanted.gauges);
	picture->level = display->wanted.level;
	spin_unlock_irqrestore(&display->lock, flags);
}

/**
 * vinka_get_chip_picture() - take a snapshot of what the chip should be sent
 * @display: the display
 * @picture: receives it
 *
 * At brightness 0, a chip that must go on scanning its keys stays on, with nothing lit.
 */
void vinka_get_chip_picture(struct vinka_display *display, struct vinka_picture *picture)
{
	vinka_get_picture(display, picture);
	if (!picture->level && display->stays_on)
		*picture = (struct vinka_picture){ .level = 1 };
}

/* Sets the timer for the next retry, the next refresh or the second set-up, whichever is first. */
static void vinka_arm_timer(struct vinka_display *display)
{
	u32 ms = display->retry_ms;

	lockdep_assert_held(&display->io_lock);

	if (display->steady_at) {
		u32 left = max_t(s64, ktime_ms_delta(display->steady_at, ktime_get()), 0) + 1;

		ms = min_not_zero(ms, left);
	}

	spin_lock_irq(&display->lock);
	ms = min_not_zero(ms, display->wanted.refresh_ms);
	if (display->running && ms)
		hrtimer_start(&display->timer, ms_to_ktime(ms), HRTIMER_MODE_REL);
	spin_unlock_irq(&display->lock);
}

/*
 * Logs why a chip does not answer, whenever the reason changes. Nothing is said of
 * a glitch that the first retry repairs, or of a chip that may still be starting.
 */
static void vinka_diagnose(struct vinka_display *display)
{
	const char *diagnosis;

	if (!display->retry_ms || display->steady_at)
		return;

	diagnosis = display->chip->ops->diagnose(display);
	if (!diagnosis || diagnosis == display->diagnosis || !__ratelimit(&display->warn_limit))
		return;

	dev_warn(display->dev, "%s; retrying\n", diagnosis);
	display->diagnosis = diagnosis;
}

/**
 * vinka_retry_later() - log a failure, and set the chip up again after a growing wait
 * @display: the display, whose io_lock is held
 * @error: how one of the chip's ops failed
 */
void vinka_retry_later(struct vinka_display *display, int error)
{
	if (vinka_is_unplugged(display, error))
		vinka_diagnose(display);
	else if (!display->retry_ms && __ratelimit(&display->warn_limit))
		dev_warn(display->dev, "cannot reach the chip (%pe); retrying\n", ERR_PTR(error));

	display->shadow_valid = false;
	display->retry_ms = clamp(2 * display->retry_ms, VINKA_FIRST_RETRY_MS, VINKA_LAST_RETRY_MS);
	vinka_arm_timer(display);
}

/*
 * A chip may still have been starting when it was first set up. Once steady_at has
 * passed, this makes the next flush set it up from nothing. A chip with off_is_reset
 * would flicker in that, so it gets a plain refresh, which sends all of its settings.
 */
static void vinka_invalidate_early_setup(struct vinka_display *display)
{
	if (!display->steady_at || ktime_before(ktime_get(), display->steady_at))
		return;

	display->steady_at = 0;
	if (!display->chip->off_is_reset)
		display->shadow_valid = false;
}

/**
 * vinka_flush_wanted() - make the chip show the wanted state, now or by retries
 * @display: the display, whose io_lock is held
 * @refresh: send everything, and time the next refresh from now
 */
void vinka_flush_wanted(struct vinka_display *display, bool refresh)
{
	struct vinka_picture picture;
	int ret;

	if (refresh)
		vinka_invalidate_early_setup(display);

	vinka_get_chip_picture(display, &picture);
	ret = vinka_flush(display, &picture, refresh);
	if (ret) {
		vinka_retry_later(display, ret);
	} else if (refresh) {
		if (display->diagnosis)
			dev_info(display->dev, "the chip answers now\n");
		display->diagnosis = NULL;
		display->retry_ms = 0;
		vinka_arm_timer(display);
	}
}

static void vinka_work(struct work_struct *work)
{
	struct vinka_display *display = container_of(work, struct vinka_display, work);
	bool due;

	mutex_lock(&display->io_lock);

	spin_lock_irq(&display->lock);
	due = display->refresh_due;
	display->refresh_due = false;
	spin_unlock_irq(&display->lock);

	/* While the bus is failing, a write sends nothing: the next retry sends its changes. */
	if (due || !display->retry_ms)
		vinka_flush_wanted(display, due);

	mutex_unlock(&display->io_lock);
}

/**
 * vinka_queue_work() - queue one of a display's jobs, unless the display has been stopped
 * @display: the display, whose lock is held
 * @work: the job
 */
void vinka_queue_work(struct vinka_display *display, struct work_struct *work)
{
	lockdep_assert_held(&display->lock);

	if (display->running)
		queue_work(vinka_workqueue, work);
}

/**
 * vinka_queue_update() - have the worker send the wanted state
 * @display: the display, whose lock is held
 */
void vinka_queue_update(struct vinka_display *display)
{
	vinka_queue_work(display, &display->work);
}

static enum hrtimer_restart vinka_timer_fired(struct hrtimer *timer)
{
	struct vinka_display *display = container_of(timer, struct vinka_display, timer);
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	display->refresh_due = true;
	vinka_queue_update(display);
	spin_unlock_irqrestore(&display->lock, flags);

	return HRTIMER_NORESTART;
}

/**
 * vinka_set_refresh() - change the period of the refresh, counted from now; may sleep
 * @display: the display
 * @ms: the period, or 0 for none
 */
void vinka_set_refresh(struct vinka_display *display, u32 ms)
{
	mutex_lock(&display->io_lock);
	hrtimer_cancel(&display->timer);

	spin_lock_irq(&display->lock);
	display->wanted.refresh_ms = ms;
	spin_unlock_irq(&display->lock);

	vinka_arm_timer(display);
	mutex_unlock(&display->io_lock);
}

/**
 * vinka_display_lock() - lock the chip, to use its keys, buzzer or other functions
 * @display: the display
 *
 * The lock is taken whatever the result.
 *
 * Return: true if the chip may be talked to; false in suspend and after shutdown.
 */
bool vinka_display_lock(struct vinka_display *display)
{
	mutex_lock(&display->io_lock);

	return display->awake;
}
EXPORT_SYMBOL_GPL(vinka_display_lock);

/**
 * vinka_display_unlock() - unlock the chip
 * @display: the display
 * @error: 0, or how the bus failed. The chip may have read a broken frame as
 *	any command, so after an error it is set up again.
 */
void vinka_display_unlock(struct vinka_display *display, int error)
{
	if (error && !display->retry_ms)
		vinka_retry_later(display, error);

	mutex_unlock(&display->io_lock);
}
EXPORT_SYMBOL_GPL(vinka_display_unlock);

/**
 * vinka_worker_start() - let writers and timers start the worker
 * @display: the display, whose io_lock is held
 */
void vinka_worker_start(struct vinka_display *display)
{
	spin_lock_irq(&display->lock);
	display->running = true;
	display->refresh_due = false;
	spin_unlock_irq(&display->lock);

	display->retry_ms = 0;
	vinka_arm_timer(display);
}

/**
 * vinka_worker_stop() - stop all that can queue the worker, and then the worker
 * @display: the display
 */
void vinka_worker_stop(struct vinka_display *display)
{
	spin_lock_irq(&display->lock);
	display->running = false;
	spin_unlock_irq(&display->lock);

	hrtimer_cancel(&display->timer);
	cancel_work_sync(&display->work);
}

/**
 * vinka_worker_init() - prepare a display's worker, stopped
 * @display: the zeroed display
 */
void vinka_worker_init(struct vinka_display *display)
{
	spin_lock_init(&display->lock);
	mutex_init(&display->io_lock);
	INIT_WORK(&display->work, vinka_work);
	vinka_hrtimer_setup(&display->timer, vinka_timer_fired);
	ratelimit_state_init(&display->warn_limit, VINKA_WARN_PERIOD, VINKA_WARN_BURST);
}

int __init vinka_workqueue_create(void)
{
	vinka_workqueue = alloc_workqueue("vinka", WQ_UNBOUND, 0);

	return vinka_workqueue ? 0 : -ENOMEM;
}

void __exit vinka_workqueue_destroy(void)
{
	destroy_workqueue(vinka_workqueue);
}
