// SPDX-License-Identifier: GPL-2.0-only
/* vinkactl clock */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <time.h>

#include "base/wait.h"
#include "display/clock-text.h"
#include "display/message.h"
#include "display/snapshot.h"
#include "command.h"

#define HALF_SECOND_NS	500000000L
#define LONGEST_SLEEP_S	600

static struct {
	const char *format;
	int hold_ms;
	bool steady;
} opts = { .hold_ms = 5000 };

static const struct command_option options[] = {
	{ "--format", "FORMAT", "as for date; the default is %H:%M", .value = &opts.format },
	{ "--hold", "SECONDS", "leave others' messages this long; default 5", .ms = &opts.hold_ms },
	{ "--steady", NULL, "do not blink the colon", .flag = &opts.steady },
	{}
};

/**
 * struct clock - a running clock
 * @display: the display
 * @format: as for strftime()
 * @steady: the colons do not blink
 * @timer: a timerfd
 * @watch: the line that shows the time
 * @shown: the texts for the current time
 */
struct clock {
	const struct display *display;
	const char *format;
	bool steady;
	int timer;
	struct watch watch;
	struct clock_text shown;
};

static void format_time(const char *fmt, time_t when, char *text)
{
	struct tm tm;

	if (!strftime(text, TIME_SIZE, fmt, localtime_r(&when, &tm)))
		die("the format must give 1 to %d bytes. Try --format %%H:%%M.", TIME_SIZE - 1);
}

/* The first second after @now at which @fmt no longer gives @text, within LONGEST_SLEEP_S. */
static time_t next_change(const char *fmt, time_t now, const char *text)
{
	char later[TIME_SIZE];
	time_t when = now;

	do {
		format_time(fmt, ++when, later);
	} while (when < now + LONGEST_SLEEP_S && !strcmp(later, text));
	return when;
}

/* Show the time, and return when the picture will next change. */
static struct timespec tick(struct clock *clock)
{
	struct clock_text *shown = &clock->shown;
	char text[TIME_SIZE];
	struct timespec now;
	const char *wanted;

	tzset();
	clock_gettime(CLOCK_REALTIME, &now);
	format_time(clock->format, now.tv_sec, text);
	clock_text_make(shown, clock->display, clock->watch.line, text);
	if (clock->steady)
		memcpy(shown->second, shown->first, CLOCK_TEXT_SIZE);

	wanted = now.tv_nsec < HALF_SECOND_NS ? shown->first : shown->second;
	if (!watch_shows(&clock->watch, wanted))
		message_write(clock->watch.line, wanted);

	if (!strcmp(shown->first, shown->second))
		return (struct timespec){ .tv_sec = next_change(clock->format, now.tv_sec, text) };
	if (now.tv_nsec < HALF_SECOND_NS)
		return (struct timespec){ .tv_sec = now.tv_sec, .tv_nsec = HALF_SECOND_NS };
	return (struct timespec){ .tv_sec = now.tv_sec + 1 };
}

/*
 * Whether the line's message is the clock's own. The text of either half of the second
 * counts, because "vinkactl text --once" restores whichever it found.
 */
static bool shows_time(struct clock *clock)
{
	watch_read(&clock->watch);
	return watch_shows(&clock->watch, clock->shown.first) ||
	       watch_shows(&clock->watch, clock->shown.second);
}

/* Sleep until @when, a signal or a new message, or until the system's time is set. */
static void sleep_until(struct clock *clock, struct timespec when)
{
	struct itimerspec setting = { .it_value = when };

	if (!timerfd_settime(clock->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &setting,
			     NULL))
		wait_for_change(clock->watch.fd, clock->timer, FOREVER);
	else if (errno != ECANCELED)
		die("cannot set a timer: %s.", strerror(errno));
}

static int run(const char * const *operands)
{
	const struct line *named;
	const struct display *display = display_find_line(operands[0], &named);
	const struct line *line = display_text_line(display, named);
	struct clock clock = {
		.display = display,
		.format = opts.format ?: "%H:%M",
		.steady = opts.steady,
		.timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC),
	};

	if (clock.timer < 0)
		die("cannot make a timer: %s.", strerror(errno));
	watch_open(&clock.watch, line);
	watch_read(&clock.watch);
	snapshot_line(display, line);

	do {
		struct timespec next = tick(&clock);

		if (shows_time(&clock))
			sleep_until(&clock, next);
		/* Every new message from another program gets the full hold time. */
		while (!caught_signal() && !shows_time(&clock))
			if (watch_hold(&clock.watch, opts.hold_ms))
				break;
	} while (!caught_signal());

	if (!shows_time(&clock))
		snapshot_discard();
	return EXIT_SUCCESS;
}

const struct command clock_command = {
	.name = "clock",
	.operands = "[NAME[/LINE]]",
	.summary = "show the time",
	.help = "Show the time until the command is stopped. A message that another program\n"
		"writes stays for a while, and then the time comes back.",
	.options = options,
	.max_operands = 1,
	.run = run,
};
