// SPDX-License-Identifier: GPL-2.0-only
/*
 * The changes of the picture that no program writes: scrolling, blinking, the
 * end of a notice, and LED triggers. One timer serves them all, and its job
 * runs no more often than budget.c allows.
 */
#include <linux/lockdep.h>

#include "../compat.h"
#include "budget.h"
#include "internal.h"
#include "textline.h"

/* Stops vinka_lit_time() while nobody can see the panel, and restarts it after. */
static void vinka_update_lit_time(struct vinka_display *display)
{
	struct vinka_animation *animation = &display->animation;
	bool lit = display->running && display->wanted.level;

	if (lit == animation->lit)
		return;

	if (lit)
		animation->dark_for = ktime_sub(ktime_get(), animation->lit_time);
	else
		animation->lit_time = vinka_lit_time(display);
	animation->lit = lit;
}

/* When the job should run next, by ktime_get(); KTIME_MAX for never. */
static ktime_t vinka_next_run(const struct vinka_display *display)
{
	const struct vinka_animation *animation = &display->animation;
	ktime_t move = animation->triggered ? ktime_get() : KTIME_MAX;
	ktime_t notice_end = KTIME_MAX;

	for (unsigned int i = 0; i < display->num_lines; i++) {
		ktime_t next = vinka_textline_next_move(display->lines[i]);

		if (animation->lit && next != KTIME_MAX)
			move = min(move, ktime_add(next, animation->dark_for));
		notice_end = min(notice_end, vinka_textline_notice_end(display->lines[i]));
	}

	/* Only moves wait for the budget. A notice's end costs just one update for each write. */
	move = max(move, animation->allowed_at);

	return min(move, notice_end);
}

/**
 * vinka_animation_update() - set the timer, after any change of the wanted state
 * @display: the display, whose lock is held
 */
void vinka_animation_update(struct vinka_display *display)
{
	struct vinka_animation *animation = &display->animation;
	ktime_t next;

	lockdep_assert_held(&display->lock);

	vinka_update_lit_time(display);

	/* A job that is under way sets the timer itself, once it knows what it has cost. */
	if (animation->busy)
		return;

	next = display->running ? vinka_next_run(display) : KTIME_MAX;
	if (next == KTIME_MAX)
		hrtimer_try_to_cancel(&animation->timer);
	else
		hrtimer_start(&animation->timer, next, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart vinka_animation_timer_fired(struct hrtimer *timer)
{
	struct vinka_display *display = container_of(timer, struct vinka_display, animation.timer);
	unsigned long flags;

	spin_lock_irqsave(&display->lock, flags);
	if (!display->animation.busy) {
		display->animation.busy = true;
		vinka_queue_work(display, &display->animation.work);
	}
	spin_unlock_irqrestore(&display->lock, flags);

	return HRTIMER_NORESTART;
}

static void vinka_animation_work(struct work_struct *work)
{
	struct vinka_display *display = container_of(work, struct vinka_display, animation.work);
	struct vinka_animation *animation = &display->animation;
	struct vinka_stopwatch start;
	ktime_t allowed_at;

	mutex_lock(&display->io_lock);
	start = vinka_budget_start();

	spin_lock_irq(&display->lock);
	animation->triggered = false;
	for (unsigned int i = 0; i < display->num_lines; i++)
		vinka_textline_advance(display->lines[i]);
	spin_unlock_irq(&display->lock);

	/* While the bus is failing, the next retry sends the changes. */
	if (!vinka_display_is_failing(display))
		vinka_flush_wanted(display, false);

	allowed_at = vinka_budget_charge(start);
	mutex_unlock(&display->io_lock);

	spin_lock_irq(&display->lock);
	animation->allowed_at = allowed_at;
	animation->busy = false;
	vinka_animation_update(display);
	spin_unlock_irq(&display->lock);
}

/**
 * vinka_animation_start() - let text scroll and blink
 * @display: a display whose worker has been started
 */
void vinka_animation_start(struct vinka_display *display)
{
	spin_lock_irq(&display->lock);
	display->animation.busy = false;
	vinka_animation_update(display);
	spin_unlock_irq(&display->lock);
}

/**
 * vinka_animation_stop() - stop the timer and its job, and leave each line showing its message
 * @display: a display whose worker has been stopped
 */
void vinka_animation_stop(struct vinka_display *display)
{
	hrtimer_cancel(&display->animation.timer);
	cancel_work_sync(&display->animation.work);

	spin_lock_irq(&display->lock);
	vinka_update_lit_time(display);
	for (unsigned int i = 0; i < display->num_lines; i++)
		vinka_textline_freeze(display->lines[i]);
	spin_unlock_irq(&display->lock);
}

/**
 * vinka_animation_init() - prepare a display's timer and job, stopped
 * @display: the zeroed display
 */
void vinka_animation_init(struct vinka_display *display)
{
	INIT_WORK(&display->animation.work, vinka_animation_work);
	vinka_hrtimer_setup(&display->animation.timer, vinka_animation_timer_fired);
}
